//! The compiler's errors. After a change, bless with `TRYBUILD=overwrite` and read every `.stderr` that differs.

use std::path::PathBuf;
use std::process::Command;

/// The compiler words the errors in `ui/rustc` and `ui/sqlx`, so they are compared only on the release that wrote them.
const BLESSED_ON: &str = "rustc 1.95.";

fn topics() -> Vec<PathBuf> {
    std::fs::read_dir("ui")
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .collect()
}

#[test]
fn errors_read_as_blessed() {
    let rustc = Command::new(std::env::var("RUSTC").unwrap_or("rustc".into()))
        .arg("-V")
        .output()
        .unwrap();
    let blessed = rustc.stdout.starts_with(BLESSED_ON.as_bytes());
    let cases = trybuild::TestCases::new();
    for topic in topics() {
        let needs_sqlx = topic.ends_with("sqlx");
        if (needs_sqlx || topic.ends_with("rustc")) && !blessed {
            eprintln!(
                "skipped {}: its wording is that of {BLESSED_ON}x",
                topic.display()
            );
        } else if !needs_sqlx || cfg!(feature = "integrations") {
            cases.compile_fail(topic.join("*.rs"));
        }
    }
}

#[test]
fn one_mistake_gives_one_error() {
    let files = topics()
        .into_iter()
        .flat_map(|topic| std::fs::read_dir(topic).unwrap())
        .map(|entry| entry.unwrap().path());
    let counts: Vec<(String, usize)> = files
        .filter(|file| {
            file.extension()
                .is_some_and(|extension| extension == "stderr")
        })
        .map(|file| {
            let errors = std::fs::read_to_string(&file)
                .unwrap()
                .lines()
                .filter(|line| line.starts_with("error"))
                .count();
            (file.file_stem().unwrap().to_string_lossy().into(), errors)
        })
        .collect();
    assert!(counts.len() > 100);
    let mut others: Vec<_> = counts
        .iter()
        .filter(|(_, errors)| *errors != 1)
        .map(|(name, errors)| (&**name, *errors))
        .collect();
    others.sort_unstable();
    // A macro cannot see an enum that is declared elsewhere, so the compiler reports a fault in one at each use.
    let expected = [
        ("adopted_without_the_derive_in_a_policy", 5),
        ("role_enum_without_the_derive", 3),
        ("roles_without_copy", 5),
        ("several_independent_mistakes", 4),
    ];
    assert_eq!(others, expected);
}
