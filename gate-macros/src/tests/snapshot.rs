//! One whole expansion, kept readable so that a change to the generated code shows in review.

use crate::pipeline;

#[test]
fn the_expansion_is_as_audited() {
    let (policy, user) = include_str!("snapshot/input.txt").split_once("---\n").unwrap();
    let mut tokens = pipeline::policy(policy.parse().unwrap());
    tokens.extend(pipeline::derive_primary_role(user.parse().unwrap()));
    let expansion = prettyplease::unparse(&syn::parse2(tokens).unwrap());
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/src/tests/snapshot/expansion.txt");
    if std::env::var_os("TRYBUILD").is_some_and(|mode| mode == "overwrite") {
        std::fs::write(path, &expansion).unwrap();
    }
    assert!(expansion == std::fs::read_to_string(path).unwrap(), "bless with TRYBUILD=overwrite and read the diff");
}

#[test]
fn a_stand_in_never_comes_without_its_error() {
    let expansion =
        pipeline::policy("roles R { A } abilities B { View } policy P { A { View: *, Bna: A } }".parse().unwrap())
            .to_string();
    assert!(
        expansion.contains("compile_error")
            && expansion.contains("struct P")
            && expansion.contains("match __actor { _ => & [] }")
    );
}
