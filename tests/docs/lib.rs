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
        fn every_page_is_listed_here_and_in_its_index() {
            for (folder, index, link) in [("docs", "README.md", "(docs/"), ("docs/how-to", "docs/how-to/README.md", "(")] {
                let links = std::fs::read_to_string(format!("../{index}")).unwrap();
                for page in std::fs::read_dir(format!("../{folder}")).unwrap() {
                    let name = page.unwrap().file_name().into_string().unwrap();
                    let path = format!("{folder}/{name}");
                    let linked = path == index || links.contains(&format!("{link}{name}"));
                    assert!(!name.ends_with(".md") || ([$($path),*].contains(&&*path) && linked), "{path}");
                }
            }
        }
    };
}

pages! {
    how_to = "docs/how-to/README.md",
    columns = "docs/how-to/columns.md",
    custom_roles = "docs/how-to/custom-roles.md",
    #[cfg(feature = "integrations")]
    front_end = "docs/how-to/front-end.md",
    #[cfg(feature = "integrations")]
    invitations = "docs/how-to/invitations.md",
    #[cfg(feature = "integrations")]
    lists = "docs/how-to/lists.md",
    #[cfg(feature = "integrations")]
    organisations = "docs/how-to/organisations.md",
    owners = "docs/how-to/owners.md",
    strict_2 = "docs/how-to/strict-2.md",
    testing = "docs/how-to/testing.md",
    tokens_and_jobs = "docs/how-to/tokens-and-jobs.md",
    #[cfg(feature = "integrations")]
    web = "docs/how-to/web.md",
    // The blocks of these two need drivers, so `tests/backends` compiles them.
    #[cfg(any())]
    drivers = "docs/how-to/drivers.md",
    #[cfg(any())]
    storing_roles = "docs/how-to/storing-roles.md",

    readme = "README.md",
    architecture = "docs/architecture.md",
    calls = "docs/calls.md",
    decisions = "docs/decisions.md",
    from_php = "docs/from-php.md",
    glossary = "docs/glossary.md",
    #[cfg(feature = "integrations")]
    grants = "docs/grants.md",
    language = "docs/language.md",
    performance = "docs/performance.md",
    proofs = "docs/proofs.md",
    #[cfg(feature = "integrations")]
    tutorial = "docs/tutorial.md",
    user_types = "docs/user-types.md",
}
