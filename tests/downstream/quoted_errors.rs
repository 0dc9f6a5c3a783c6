//! The compile errors that the docs quote are those that their programs give.

use std::process::Command;

fn block<'a>(page: &'a str, kind: &str) -> &'a str {
    page.split_once(&format!("```{kind}\n"))
        .unwrap()
        .1
        .split_once("```")
        .unwrap()
        .0
}

fn errors_of(program: &str) -> String {
    let folder = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("quoted");
    let core = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("../gate-core");
    std::fs::create_dir_all(folder.join("src")).unwrap();
    let manifest = format!(
        "[package]\nname = \"quoted\"\nedition = \"2024\"\n[workspace]\n[dependencies]\ngate-core.path = {core:?}"
    );
    std::fs::write(folder.join("Cargo.toml"), manifest).unwrap();
    std::fs::write(folder.join("src/main.rs"), program).unwrap();
    let mut cargo = Command::new(env!("CARGO"));
    let output = cargo
        .args(["check", "--color=never"])
        .current_dir(folder)
        .env("CARGO_TARGET_DIR", super::TARGET)
        .output()
        .unwrap();
    String::from_utf8(output.stderr)
        .unwrap()
        .replace("src\\main", "src/main")
}

#[test]
fn the_readme_and_the_page_on_proofs() {
    let (readme, proofs) = (
        include_str!("../../README.md"),
        include_str!("../../docs/proofs.md"),
    );
    let escalating = block(readme, "rust").replace("Ban: Member", "Ban: Admin");
    for (page, program) in [
        (readme, escalating),
        (
            proofs,
            format!("{}fn main() {{}}", block(proofs, "rust,compile_fail")),
        ),
    ] {
        let errors = errors_of(&program);
        assert!(
            errors.contains(block(page, "text")) && errors.contains("due to 1 previous error"),
            "{errors}"
        );
    }
}
