//! The compiler's errors. After a change, bless with `TRYBUILD=overwrite` and read every `.stderr` that differs.

use std::io::Write;
use std::path::PathBuf;
use std::process::Command;

/// The compiler words the errors of these topics, so they are compared only on the release that wrote them.
const WORDED_BY_RUSTC: [&str; 4] = ["rustc", "sqlx", "strict_constants", "warrants"];
const BLESSED_ON: &str = "rustc 1.95.";

/// Each case with a `// Compiles as:` comment, with that text in place of the line below it.
#[allow(dead_code)]
mod neighbours {
    include!(concat!(env!("OUT_DIR"), "/neighbours.rs"));
}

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
    let mut skipped = Vec::new();
    for topic in topics() {
        let needs_sqlx = topic.ends_with("sqlx");
        if WORDED_BY_RUSTC.iter().any(|name| topic.ends_with(name)) && !blessed {
            skipped.push(topic);
        } else if !needs_sqlx || cfg!(feature = "integrations") {
            cases.compile_fail(topic.join("*.rs"));
        }
    }
    // This runs them.
    drop(cases);
    if !skipped.is_empty() {
        report_skipped(&skipped, String::from_utf8_lossy(&rustc.stdout).trim());
    }
}

fn report_skipped(topics: &[PathBuf], rustc: &str) {
    let cases = topics
        .iter()
        .flat_map(|topic| std::fs::read_dir(topic).unwrap())
        .filter(|file| file.as_ref().unwrap().path().extension() == Some("rs".as_ref()))
        .count();
    let notice = format!(
        "SKIPPED {cases} UI cases in {topics:?}: they are worded by {BLESSED_ON}x, and this is {rustc}"
    );
    // The harness hides `eprintln!` when a test passes, but not this.
    let mut stderr = std::io::stderr();
    writeln!(stderr, "\n{notice}").unwrap();
    assert!(
        !std::env::var("CI").is_ok_and(|ci| ci == "true"),
        "CI may skip no case: use that release, or change BLESSED_ON and bless them again"
    );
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
    // A macro cannot see an enum that is declared elsewhere, so the compiler reports a fault in one for each macro.
    let expected = [
        ("adopted_without_the_derive_in_a_policy", 2),
        ("several_independent_mistakes", 4),
    ];
    assert_eq!(others, expected);
}

#[test]
fn every_strict_case_has_a_neighbour_that_compiles() {
    for topic in ["ui/strict", "ui/strict_constants"] {
        for file in std::fs::read_dir(topic)
            .unwrap()
            .map(|entry| entry.unwrap().path())
        {
            let name = file.file_stem().unwrap().to_str().unwrap();
            assert!(neighbours::ALL.contains(&name), "{name}");
        }
    }
}
