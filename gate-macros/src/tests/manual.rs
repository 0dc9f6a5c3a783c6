//! The `match` that the manual shows is the one that the macro writes.

use crate::pipeline;

/// The first code block of that language, on a page of the repository.
fn block(page: &str, language: &str) -> String {
    let page =
        std::fs::read_to_string(format!("{}/../{page}", env!("CARGO_MANIFEST_DIR"))).unwrap();
    let (_, rest) = page.split_once(&format!("```{language}\n")).unwrap();
    rest.split_once("```").unwrap().0.into()
}

#[test]
fn the_quoted_match_is_that_of_the_readme() {
    let program = syn::parse_file(&block("README.md", "rust")).unwrap();
    let policy = program.items.into_iter().find_map(|item| match item {
        syn::Item::Macro(call) => Some(call.mac.tokens),
        _ => None,
    });
    let expansion = prettyplease::unparse(&syn::parse2(pipeline::policy(policy.unwrap())).unwrap());
    let start = expansion.find("    const fn on_others").unwrap();
    let end = expansion.find("    const fn on_self").unwrap();
    let function = expansion[start..end].lines();
    let written: String = function.map(|line| format!("{}\n", &line[4..])).collect();
    assert!(
        block("docs/decisions.md", "rs") == written,
        "docs/decisions.md should quote:\n{written}"
    );
}
