//! One program as a crate of its own.

use std::path::Path;
use std::process::{Command, Output};

/// What `cargo check` or `cargo build` says of it.
pub fn errors_of(name: &str, command: &str, program: &str) -> String {
    text(cargo(name, command, program).stderr)
}

/// What it prints. It must build without a warning, and succeed.
pub fn output_of(name: &str, program: &str) -> String {
    let output = cargo(name, "run", program);
    let log = text(output.stderr);
    assert!(
        output.status.success() && !log.contains("src/main.rs"),
        "{log}"
    );
    text(output.stdout)
}

fn text(bytes: Vec<u8>) -> String {
    String::from_utf8(bytes)
        .unwrap()
        .replace("src\\main", "src/main")
}

fn cargo(name: &str, command: &str, program: &str) -> Output {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR"))
        .join("programs")
        .join(name);
    let core = Path::new(env!("CARGO_MANIFEST_DIR")).join("../gate-core");
    std::fs::create_dir_all(folder.join("src")).unwrap();
    let manifest = format!(
        "[package]\nname = {name:?}\nedition = \"2024\"\n[workspace]\n[dependencies]\ngate-core.path = {core:?}"
    );
    std::fs::write(folder.join("Cargo.toml"), manifest).unwrap();
    std::fs::write(folder.join("src/main.rs"), program).unwrap();
    Command::new(env!("CARGO"))
        .args([command, "--color=never"])
        .current_dir(folder)
        .env("CARGO_TARGET_DIR", super::TARGET)
        .output()
        .unwrap()
}
