//! Writes the two 128 × 128 policies that the `checks` benchmark includes.

mod generate;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let out: std::path::PathBuf = std::env::var("OUT_DIR")?.into();
    for (file, every) in [("dense.rs", 1), ("sparse.rs", 50)] {
        let rules = generate::cells(128, 128, every, 4) + "* -> self { A0: allow, A1: deny }\n";
        std::fs::write(
            out.join(file),
            generate::policy(128, &generate::abilities(128), &rules),
        )?;
    }
    println!("cargo::rerun-if-changed=src/generate.rs");
    Ok(())
}
