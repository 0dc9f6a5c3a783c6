//! The compile errors that the docs quote are those that their programs give.

use super::program::errors_of;

fn block<'a>(page: &'a str, kind: &str) -> &'a str {
    let (_, rest) = page.split_once(&format!("```{kind}\n")).unwrap();
    rest.split_once("```").unwrap().0
}

fn assert_quoted(name: &str, program: &str, page: &str) {
    let errors = errors_of(name, "check", program);
    assert!(
        errors.contains(block(page, "text")) && errors.contains("due to 1 previous error"),
        "{errors}"
    );
}

#[test]
fn the_readme() {
    let readme = include_str!("../../README.md");
    assert_quoted(
        "readme",
        &block(readme, "rust").replace("Ban: Member", "Ban: Admin"),
        readme,
    );
}

#[test]
fn the_page_on_proofs() {
    let page = include_str!("../../docs/proofs.md");
    let sections: Vec<_> = page
        .match_indices("```rust,compile_fail")
        .map(|(at, _)| &page[at..])
        .collect();
    assert_eq!(sections.len(), 2);
    for section in sections {
        assert_quoted(
            "proofs",
            &format!("{}fn main() {{}}", block(section, "rust,compile_fail")),
            section,
        );
    }
}
