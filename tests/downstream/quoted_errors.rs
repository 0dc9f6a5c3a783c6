//! The compile errors and the output that the docs quote are those that their programs give.

use super::program::{errors_of, output_of};

const README: &str = include_str!("../../README.md");

/// The language and the text of each code block.
fn blocks(page: &str) -> Vec<(&str, &str)> {
    let fenced = page.split("```").skip(1).step_by(2);
    fenced
        .map(|block| block.split_once('\n').unwrap())
        .collect()
}

fn assert_error(name: &str, program: &str, quoted: &str) {
    let errors = errors_of(name, "check", program);
    assert!(
        errors.contains(quoted) && errors.contains("due to 1 previous error"),
        "{errors}"
    );
}

/// Compares each program with the `text` block that follows it, and counts those pairs.
fn compare(name: &str, page: &str) -> usize {
    let mut pairs = 0;
    for pair in blocks(page).windows(2) {
        match *pair {
            [("rust", program), ("text", quoted)] => assert_eq!(output_of(name, program), quoted),
            [("rust,compile_fail", program), ("text", quoted)] => {
                assert_error(name, program, quoted)
            }
            _ => continue,
        }
        pairs += 1;
    }
    pairs
}

#[test]
fn the_readme() {
    let [("rust", program), ("text", error), ..] = blocks(README)[..] else {
        panic!("the README starts with a program and its error");
    };
    assert_error(
        "readme",
        &program.replace("Ban: Member", "Ban: Admin"),
        error,
    );
    assert!(program.contains(&format!("// {}", output_of("readme", program))));
}

#[test]
fn the_front_page_of_the_crate_has_the_program_of_the_readme() {
    let source = include_str!("../../gate-core/src/lib.rs").lines();
    let lines = source.filter_map(|line| line.strip_prefix("//!"));
    let page: Vec<&str> = lines
        .map(|line| line.strip_prefix(' ').unwrap_or(line))
        .collect();
    assert_eq!(blocks(&page.join("\n"))[0].1, blocks(README)[0].1);
}

#[test]
fn the_tutorial() {
    assert_eq!(
        compare("tutorial", include_str!("../../docs/tutorial.md")),
        8
    );
}

#[test]
fn the_page_on_calls() {
    assert_eq!(compare("calls", include_str!("../../docs/calls.md")), 1);
}

#[test]
fn the_page_on_proofs() {
    assert_eq!(compare("proofs", include_str!("../../docs/proofs.md")), 3);
}
