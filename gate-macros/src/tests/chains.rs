//! Chains that random policies are too small, or too unlikely, to hold.

use super::examine;
use crate::checks::StepKind::{self, *};
use crate::checks::{Fault, without_shortest};

/// The steps of the counterexample to the policy's one `assert never`, or none if the search gave up.
fn chain(roles: usize, abilities: &str, rules: &str) -> Option<Vec<StepKind>> {
    let roles: String = (0..roles).map(|role| format!("R{role}, ")).collect();
    let source = format!(
        "roles R {{ {roles} }} abilities A {{ Ban, {abilities} }} #[gate(allow(escalation))] policy P for U {{ {rules} }}"
    );
    examine(&source, |_, findings| {
        findings
            .into_iter()
            .next()
            .map(|finding| match finding.fault {
                Fault::Never { chain, .. } => chain.iter().map(|step| step.kind).collect(),
                Fault::GaveUp(_) => Vec::new(),
                _ => panic!("another check failed"),
            })
    })
}

const CHANGES: &str = "Invite, Impersonate, ChangeRoleFrom, ChangeRoleTo";

#[test]
fn one_account_cannot_go_back_to_a_role_that_it_left() {
    let rules = "R0 { ChangeRoleTo: R1, Ban: R3 } R1 { ChangeRoleFrom: R2, ChangeRoleTo: R3 } assert never R0 { Ban: R2 };";
    assert_eq!(
        chain(
            4,
            CHANGES,
            &format!("{rules} R0 -> self {{ ChangeRoleFrom: allow }}")
        ),
        None
    );
    assert_eq!(
        chain(4, CHANGES, &format!("{rules} R0 {{ Invite: R1 }}")),
        Some(vec![Gain, Retarget, Last])
    );
}

#[test]
fn a_question_on_a_role_breaks_an_assertion_but_is_no_step() {
    let rules = "let open = is_open(); let old = target.old; forbid * { Ban: * } if old || !old;";
    let verdict = |more: &str| {
        chain(
            3,
            CHANGES,
            &format!("{rules} {more} assert never R0 {{ Ban: R2 }} if open;"),
        )
    };
    assert_eq!(verdict("R0 { Ban: R2 }"), Some(vec![Last]));
    assert_eq!(verdict("R0 { Invite: R1 } R1 { Ban: R2 }"), None);
}

#[test]
fn a_role_to_hand_out_needs_someone_to_hand_it_to() {
    let rules = "R0 { ChangeRoleTo: R1 } R1 { Ban: R2 } assert never R0 { Ban: R2 };";
    assert_eq!(chain(3, CHANGES, rules), None);
    assert_eq!(chain(3, "ChangeRoleTo", rules), Some(vec![Gain, Last]));
}

#[test]
fn a_target_taken_over_changes_its_own_role() {
    let rules = "R0 { Impersonate: R1 } R1 { ChangeRoleTo: R2 } R2 { ChangeRoleTo: R3 } R1 | R2 -> self { ChangeRoleFrom: allow } \
                 R3 -> self { Ban: allow } assert never R0 { Ban: R1 };";
    assert_eq!(
        chain(4, CHANGES, rules),
        Some(vec![Seize, Retarget, Retarget, Last])
    );
    assert_eq!(
        chain(4, CHANGES, &format!("{rules} R1 {{ ChangeRoleTo: R3 }}")),
        Some(vec![Seize, Retarget, Last])
    );
}

#[test]
fn helpers_change_the_target_in_turn_whatever_their_ranks() {
    for (first, second) in [("R1", "R2"), ("R2", "R1")] {
        let rules = format!(
            "R0 {{ Invite: R1 | R2, Ban: R5 }} {first} {{ ChangeRoleFrom: R3, ChangeRoleTo: R4 }} \
             {second} {{ ChangeRoleFrom: R4, ChangeRoleTo: R5 }} assert never R0 {{ Ban: R3 }};"
        );
        assert_eq!(chain(6, CHANGES, &rules).map(|steps| steps.len()), Some(5));
    }
}

#[test]
fn a_ladder_is_followed_to_its_end() {
    let rungs: String = (0..255)
        .map(|role| format!("R{role} {{ Invite: R{} }}", role + 1))
        .collect();
    assert_eq!(
        chain(
            256,
            CHANGES,
            &format!("{rungs} R255 {{ Ban: R0 }} assert never R0 {{ Ban: R0 }};")
        )
        .unwrap()
        .len(),
        256
    );
}

#[test]
fn past_its_budget_the_search_still_reports_a_whole_chain() {
    // Sixty helpers that lead nowhere make more states than the exact search visits.
    let idle: String = (10..70).map(|role| format!("| R{role}")).collect();
    let rules = format!(
        "R0 {{ Invite: R1 {idle} }} R1 {{ Impersonate: R2 }} R2 {{ ChangeRoleTo: R3 }} R2 -> self {{ ChangeRoleFrom: allow }} \
         R3 {{ Invite: R4, ChangeRoleFrom: R8, ChangeRoleTo: R9 }} R4 {{ Ban: R9 }} assert never R0 {{ Ban: R8 }};"
    );
    assert_eq!(
        chain(70, CHANGES, &rules),
        Some(vec![Gain, Gain, Recruit, Gain, Retarget, Last])
    );
}

#[test]
fn idle_helpers_change_no_verdict() {
    let rules = "R0 { ChangeRoleTo: R1 | R2 } R0 -> self { ChangeRoleFrom: allow } \
                 R1 { ChangeRoleFrom: R3, ChangeRoleTo: R4 } R2 { Ban: R4 } assert never R0 { Ban: R3 };";
    for roles in [6, 20, 256] {
        let idle: Vec<String> = (5..roles).map(|role| format!("R{role}")).collect();
        let rules = format!("{rules} R0 {{ Invite: {} }}", idle.join(" | "));
        assert_eq!(chain(roles, CHANGES, &rules), None);
        let steps = chain(roles, CHANGES, &format!("{rules} R0 {{ Invite: R2 }}"));
        assert_eq!(steps, Some(vec![Gain, Recruit, Retarget, Last]));
    }
}

#[test]
fn a_helper_who_changes_their_role_is_lost_in_the_old_one() {
    let rules = "R0 { Invite: R1 } R1 { ChangeRoleTo: R2, Ban: R4 } R1 -> self { ChangeRoleFrom: allow } \
                 R2 { ChangeRoleFrom: R3, ChangeRoleTo: R4 } assert never R0 { Ban: R3 };";
    for steps in [
        chain(5, CHANGES, rules),
        without_shortest(|| chain(5, CHANGES, rules)),
    ] {
        let steps = steps.unwrap();
        assert_eq!(
            (
                steps.len(),
                steps.iter().filter(|&&step| step == Gain).count()
            ),
            (5, 2)
        );
    }
}

#[test]
fn where_the_choices_are_too_many_the_search_says_that_it_gave_up() {
    // At each fork the actor picks one of two roles, each with a helper of its own. The last fork has the two halves
    // of a chain that no route can join.
    let forks = |count: usize| {
        let (last, end) = (4 * count - 3, 4 * count + 1);
        let fork = |at: usize| {
            let from = if at == 1 {
                "R0".into()
            } else {
                format!("R{} | R{}", at - 4, at - 3)
            };
            format!(
                "{from} {{ ChangeRoleTo: R{at} | R{0} }} {from} -> self {{ ChangeRoleFrom: allow }} \
                 R{at} {{ Invite: R{1} }} R{0} {{ Invite: R{2} }}",
                at + 1,
                at + 2,
                at + 3
            )
        };
        let rules: String = (1..end).step_by(4).map(fork).collect();
        let ending = format!(
            "R{last} {{ ChangeRoleFrom: R{end}, ChangeRoleTo: R{0} }} R{1} {{ Ban: R{0} }} assert never R0 {{ Ban: R{end} }};",
            end + 1,
            last + 1
        );
        chain(end + 2, CHANGES, &(rules + &ending))
    };
    assert_eq!([8, 30].map(forks), [None, Some(Vec::new())]);
}
