//! Chains that random policies are too small, or too unlikely, to hold.

use super::examine;
use crate::checks::Deed::{self, *};
use crate::checks::Fault;

/// The deeds of the counterexample to the policy's one `assert never`.
fn chain(roles: usize, abilities: &str, rules: &str) -> Option<Vec<Deed>> {
    let roles: String = (0..roles).map(|role| format!("R{role}, ")).collect();
    let source = format!(
        "roles R {{ {roles} }} abilities A {{ Ban, {abilities} }} #[gate(allow(escalation))] policy P {{ {rules} }}"
    );
    examine(&source, |_, findings| {
        findings
            .into_iter()
            .next()
            .map(|finding| match finding.fault {
                Fault::Never { chain, .. } => chain.iter().map(|link| link.deed).collect(),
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
        Some(vec![Gain, Retarget, Final])
    );
}

#[test]
fn a_role_to_hand_out_needs_someone_to_hand_it_to() {
    let rules = "R0 { ChangeRoleTo: R1 } R1 { Ban: R2 } assert never R0 { Ban: R2 };";
    assert_eq!(chain(3, CHANGES, rules), None);
    assert_eq!(chain(3, "ChangeRoleTo", rules), Some(vec![Gain, Final]));
}

#[test]
fn a_target_taken_over_changes_its_own_role() {
    let rules = "R0 { Impersonate: R1 } R1 { ChangeRoleTo: R2 } R2 { ChangeRoleTo: R3 } R1 | R2 -> self { ChangeRoleFrom: allow } \
                 R3 -> self { Ban: allow } assert never R0 { Ban: R1 };";
    assert_eq!(
        chain(4, CHANGES, rules),
        Some(vec![Seize, Retarget, Retarget, Final])
    );
    assert_eq!(
        chain(4, CHANGES, &format!("{rules} R1 {{ ChangeRoleTo: R3 }}")),
        Some(vec![Seize, Retarget, Final])
    );
}

#[test]
fn helpers_change_the_target_in_turn_whatever_their_ranks() {
    for (first, second) in [("R1", "R2"), ("R2", "R1")] {
        let rules = format!(
            "R0 {{ Invite: R1 | R2, Ban: R5 }} {first} {{ ChangeRoleFrom: R3, ChangeRoleTo: R4 }} \
             {second} {{ ChangeRoleFrom: R4, ChangeRoleTo: R5 }} assert never R0 {{ Ban: R3 }};"
        );
        assert_eq!(chain(6, CHANGES, &rules).map(|deeds| deeds.len()), Some(5));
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
        Some(vec![Gain, Gain, Recruit, Gain, Retarget, Final])
    );
}
