//! Makes every Rust block of the README and the manual a doctest.

macro_rules! pages {
    ($($(#[$attribute:meta])* $name:ident = $path:literal,)*) => {
        $(
            $(#[$attribute])*
            #[cfg(doctest)]
            #[doc = include_str!(concat!("../../", $path))]
            mod $name {}
        )*

        #[test]
        fn every_page_is_listed_here_and_in_the_readme() {
            for page in std::fs::read_dir("../docs").unwrap() {
                let path = format!("docs/{}", page.unwrap().file_name().display());
                assert!(!path.ends_with(".md") || ([$($path),*].contains(&&*path) && include_str!("../../README.md").contains(&path)), "{path}");
            }
        }
    };
}

pages! {
    readme = "README.md",
    architecture = "docs/architecture.md",
    calls = "docs/calls.md",
    decisions = "docs/decisions.md",
    // Its blocks need drivers, so `tests/backends` compiles them.
    #[cfg(any())]
    drivers = "docs/drivers.md",
    from_php = "docs/from-php.md",
    glossary = "docs/glossary.md",
    #[cfg(feature = "integrations")]
    grants = "docs/grants.md",
    language = "docs/language.md",
    #[cfg(feature = "integrations")]
    lists = "docs/lists.md",
    performance = "docs/performance.md",
    proofs = "docs/proofs.md",
    recipes = "docs/recipes.md",
    #[cfg(feature = "integrations")]
    tutorial = "docs/tutorial.md",
    user_types = "docs/user-types.md",
    #[cfg(feature = "integrations")]
    web = "docs/web.md",
}
