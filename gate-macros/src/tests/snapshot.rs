//! One whole expansion, kept readable so that a change to the generated code shows in review.

use crate::pipeline;

#[test]
fn the_expansion_is_as_audited() {
    let (policy, user) = include_str!("snapshot/input.txt")
        .split_once("---\n")
        .unwrap();
    let mut tokens = pipeline::policy(policy.parse().unwrap());
    tokens.extend(pipeline::derive_primary_role(user.parse().unwrap()));
    let expansion = prettyplease::unparse(&syn::parse2(tokens).unwrap());
    let path = concat!(
        env!("CARGO_MANIFEST_DIR"),
        "/src/tests/snapshot/expansion.txt"
    );
    if std::env::var_os("TRYBUILD").is_some_and(|mode| mode == "overwrite") {
        std::fs::write(path, &expansion).unwrap();
    }
    assert!(
        expansion == std::fs::read_to_string(path).unwrap(),
        "bless with TRYBUILD=overwrite and read the diff"
    );
}

#[test]
fn a_stand_in_never_comes_without_its_error() {
    let expansion = pipeline::policy(
        "roles R { A } abilities B { View } policy P { A { View: *, Bna: A } }"
            .parse()
            .unwrap(),
    )
    .to_string();
    assert!(
        expansion.contains("compile_error")
            && expansion.contains("struct P")
            && expansion.contains(r#"table : b"""#)
    );
}

#[test]
fn every_name_in_a_rule_reaches_the_output_as_a_path_with_its_span() {
    fn paths(stream: proc_macro2::TokenStream, found: &mut Vec<String>) {
        let trees: Vec<_> = stream.into_iter().collect();
        for (at, tree) in trees.iter().enumerate() {
            match tree {
                proc_macro2::TokenTree::Group(group) => paths(group.stream(), found),
                name if name.span().start().line == 2 && at >= 3 => {
                    found.push(format!(
                        "{}::{name}@{}",
                        trees[at - 3],
                        name.span().start().column
                    ));
                }
                _ => {}
            }
        }
    }
    let source = "roles R { A, B, C } abilities X { View } permissions P { D } policy S {\nB { View: C, D } superuser: A; Typo {}\n}";
    let mut found = Vec::new();
    let expansion = pipeline::policy(source.parse().unwrap());
    paths(expansion, &mut found);
    found.retain(|path| {
        !path.contains("compile_error") && ["R::", "X::", "P::"].contains(&&path[..3])
    });
    assert_eq!(
        found,
        ["R::A@28", "R::B@0", "R::C@10", "X::View@4", "P::D@13"]
    );
}

#[test]
fn a_half_typed_table_expands_as_the_whole_one_does_up_to_the_cursor() {
    for typed in [
        "owner: target.",
        "A { View: * } if actor.",
        "A { View: * } if facts.a < target.",
    ] {
        let [half, whole] = ["", "id"].map(|rest| {
            let source = format!("roles R {{ A }} abilities B {{ View }} resource T(P<'_>) for U -> D {{ {typed}{rest}; }}");
            pipeline::policy(source.parse().unwrap()).to_string()
        });
        let before = half.split_once("__unfinished").unwrap().0;
        assert!(
            whole.starts_with(before) && half.contains("struct T"),
            "{before}"
        );
        assert_eq!(
            [half, whole].map(|text| text.matches("compile_error").count()),
            [1, 0]
        );
    }
}

#[test]
fn a_half_typed_condition_expands_as_the_whole_one_does_up_to_the_cursor() {
    for (typed, rest) in [
        ("let senior = actor.", "since"),
        ("let senior = actor.since < target.", "since"),
    ] {
        let [half, whole] = ["", rest].map(|rest| {
            let source = format!("roles R {{ A }} abilities B {{ Ban }} policy P for U {{ {typed}{rest}; A {{ Ban: A }} if senior; }}");
            pipeline::policy(source.parse().unwrap()).to_string()
        });
        let before = half.split_once("__unfinished").unwrap().0;
        assert!(
            whole.starts_with(before)
                && before.contains("let actor : & U")
                && before.trim_end().ends_with('.'),
            "{before}"
        );
        assert_eq!(
            [half, whole].map(|text| text.matches("compile_error").count()),
            [1, 0]
        );
    }
}
