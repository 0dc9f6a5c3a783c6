//! A proof that cannot finish fails, and says truly why.

use fastrand::Rng;

use super::messages;

const ENTANGLED: &str = "the check of this line gave up: the parts of its conditions are too entangled to work out\n\
    note: 12 parts always fit, but one that reads `action` counts twice in a role change, and one that reads `actor` twice in a takeover\n\
    help: write some of the `let` lines wholly in Rust, without names: each then counts as one part";

/// A policy whose `parts` names each read `variable`. In `rules`, each `TANGLE` is another dense function of them all.
fn tangled(parts: usize, variable: &str, rules: &str) -> Vec<String> {
    let mut random = Rng::with_seed(1);
    let mut tangle = || {
        let mut term = |_| {
            let mut names: Vec<usize> = (0..parts).collect();
            random.shuffle(&mut names);
            let literal = |name: &usize| format!("{}p{name}", if random.bool() { "!" } else { "" });
            names
                .iter()
                .take(7)
                .map(literal)
                .collect::<Vec<String>>()
                .join(" && ")
        };
        (0..80).map(&mut term).collect::<Vec<String>>().join(" || ")
    };
    let mut body: String = (0..parts)
        .map(|name| format!("let p{name} = f{name}({variable});"))
        .collect();
    for piece in rules.split_inclusive("TANGLE") {
        body += &piece.replace("TANGLE", &tangle());
    }
    messages(&format!(
        "roles R {{ Admin, Member, Guest }} abilities A {{ Ban, Impersonate, ChangeRoleFrom, ChangeRoleTo }}
         #[gate(strict)] policy P(F) for U {{ {body} }}"
    ))
}

#[test]
fn twelve_parts_fit_and_many_more_do_not() {
    let rules = "let c = TANGLE; Admin { Ban: below } if c; assert never * { Ban: * } if !c;";
    assert_eq!(tangled(12, "action", rules), [""; 0]);
    assert_eq!(tangled(40, "action", rules), [ENTANGLED]);
}

#[test]
fn a_part_that_reads_the_action_counts_twice_in_a_role_change() {
    let rules = "Admin { ChangeRoleFrom | ChangeRoleTo: below } if TANGLE; assert never * { Ban: * } if p0;";
    assert_eq!(tangled(12, "facts", rules), [""; 0]);
    assert_eq!(tangled(6, "action", rules), [""; 0]);
    assert_eq!(tangled(12, "action", rules), [ENTANGLED]);
}

#[test]
fn a_part_that_reads_the_actor_counts_twice_in_a_takeover() {
    let rules = "Admin { Impersonate: Member } Admin | Member { Ban: Guest } if TANGLE;";
    assert_eq!(tangled(12, "facts", rules), [""; 0]);
    assert_eq!(tangled(12, "actor", rules), [ENTANGLED]);
}

#[test]
fn the_whole_policy_has_a_limit_too() {
    let assertions = "assert can Admin { Ban: Guest } if TANGLE;".repeat(30);
    let found = tangled(16, "facts", &format!("Admin {{ Ban: Guest }} {assertions}"));
    assert!(!found.is_empty());
    for message in found {
        assert!(
            message.contains("gave up: the conditions of the whole policy"),
            "{message}"
        );
    }
}

/// At each level the actor becomes `A` or `B`, and each invites a helper of its own. The ban takes both helpers of the
/// first level, so no route succeeds, and none has achieved all that another has.
fn forks(levels: usize) -> Vec<String> {
    let (mut roles, mut rules, mut from) = (String::new(), String::new(), String::from("Start"));
    for n in 0..levels {
        roles += &format!("A{n}, B{n}, HelperA{n}, HelperB{n},");
        rules += &format!(
            "{from} {{ ChangeRoleFrom: self, ChangeRoleTo: A{n} | B{n} }}
             A{n} {{ Invite: HelperA{n} }} B{n} {{ Invite: HelperB{n} }}"
        );
        from = format!("A{n} | B{n}");
    }
    messages(&format!(
        "roles R {{ Start, {roles} Target, Demoted }} abilities X {{ Ban, Invite, ChangeRoleFrom, ChangeRoleTo }}
         policy P {{
             {rules} HelperA0 {{ ChangeRoleFrom: Target, ChangeRoleTo: Demoted }} HelperB0 {{ Ban: Demoted }}
             assert never Start {{ Ban: Target }};
         }}"
    ))
}

#[test]
fn too_many_routes_through_the_actors_own_role_end_the_search() {
    assert_eq!(forks(6), [""; 0]);
    assert_eq!(
        forks(20),
        [
            "the check of this line gave up: the actor can change their own role in too many ways to follow\n\
          help: narrow who may change their own role, or the actors of this `assert`"
        ]
    );
}
