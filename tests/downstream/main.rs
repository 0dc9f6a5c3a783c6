//! Builds the crates in this folder, which is a workspace of its own.

mod late_errors;
mod program;
mod quoted_errors;

use std::process::Command;

const TARGET: &str = concat!(env!("CARGO_TARGET_TMPDIR"), "/downstream");

fn cargo(arguments: &[&str]) -> String {
    let output = Command::new(env!("CARGO"))
        .args(arguments)
        .current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/downstream"))
        .env("CARGO_TARGET_DIR", TARGET)
        .output()
        .unwrap();
    let log = String::from_utf8_lossy(&[output.stderr, output.stdout].concat()).into_owned();
    assert!(
        output.status.success() && !log.contains("warning:"),
        "{log}"
    );
    log
}

#[test]
fn older_editions_a_renamed_dependency_a_facade_and_layered_crates() {
    let log = cargo(&["test", "--workspace", "--exclude", "no-std"]);
    assert_eq!(log.matches("test result: ok. 1 passed").count(), 6, "{log}");
}

#[test]
fn no_std_and_no_allocator() {
    cargo(&["build", "--package", "no-std"]);
}

#[test]
fn every_lint() {
    let has_clippy = Command::new(env!("CARGO"))
        .args(["clippy", "-V"])
        .output()
        .unwrap()
        .status
        .success();
    assert!(
        has_clippy || std::env::var_os("CI").is_none(),
        "CI needs clippy"
    );
    cargo(&[
        if has_clippy { "clippy" } else { "check" },
        "--package",
        "lints",
    ]);
    cargo(&["doc", "--no-deps", "--package", "lints"]);
}

#[test]
fn default_features_need_only_the_macro_crates_and_thiserror() {
    let tree = cargo(&[
        "tree",
        "--quiet",
        "--package",
        "facade",
        "--prefix",
        "none",
        "--edges",
        "normal,build",
    ]);
    let crates: std::collections::BTreeSet<&str> = tree
        .lines()
        .filter_map(|line| line.split(' ').next())
        .collect();
    let expected = [
        "facade",
        "gate-core",
        "gate-macros",
        "proc-macro2",
        "quote",
        "syn",
        "thiserror",
        "thiserror-impl",
        "unicode-ident",
    ];
    assert_eq!(crates, expected.into());
}
