//! Messages across the inputs that share them. The workspace's `tests/ui` shows where each one points.

use super::messages;

/// The lines of the one error of a policy.
fn lines(attribute: &str, rules: &str) -> Vec<String> {
    let found = messages(&format!(
        "roles R {{ Owner, Support, Member }}
         abilities A {{ View, Edit, Remove, Resend, Invite, #[gate(takeover)] ResetPassword }}
         {attribute} policy P for U {{ {rules} }}"
    ));
    assert_eq!(found.len(), 1, "{found:?}");
    found[0].lines().map(String::from).collect()
}

#[test]
fn an_escalation_names_every_ability_of_its_line() {
    for (rules, also) in [
        ("Support { Remove | Resend: * }", "`Resend`"),
        (
            "Support { _: Owner }",
            "`Remove`, `Resend`, `Invite`, `ResetPassword`",
        ),
        (
            "Support { View | Edit | Remove | Resend: * } forbid * { Remove: Owner };",
            "`Resend`",
        ),
        (
            "superuser: Owner; others -> superuser { Remove | Resend: allow }",
            "`Resend`",
        ),
        (
            "superuser: flagged; others -> superuser { Remove | Resend: pass } Support { Remove: below, Resend: below }",
            "`Resend`",
        ),
    ] {
        let lines = lines("", rules);
        assert!(
            lines.contains(&format!("note: this line also escalates with {also}")),
            "{lines:?}"
        );
        assert_eq!(
            lines.last().unwrap(),
            "help: if `Resend` only reads, declare it `#[gate(harmless)]`"
        );
    }
}

#[test]
fn a_peer_who_is_taken_over_is_told_from_the_actor() {
    let on_self = lines(
        "#[gate(strict)]",
        "Support { ResetPassword: equal } * { Edit: self }",
    );
    assert_eq!(
        [&on_self[0], &on_self[2]],
        [
            "privilege gain: Support may ResetPassword another Support, and so gains the power to Edit that other account",
            "note: the one taken over may Edit themself (the grant on line 3), and Support may not Edit another Support"
        ]
    );
    let on_others = lines(
        "#[gate(strict)]",
        "Support { ResetPassword: equal } Support { Edit: Member } if actor.senior;",
    );
    assert!(
        on_others[2].starts_with("note: the one taken over may Edit Member"),
        "{on_others:?}"
    );
}

#[test]
fn roles_that_share_a_rank_get_one_explanation() {
    for roles in [
        "Owner, Admin | Billing, Member",
        "Admin || Billing",
        "Admin | Billing | Audit, A | B",
        "Admin & Billing",
        "Admin + Billing",
    ] {
        let found = messages(&format!(
            "roles R {{ {roles} }} abilities A {{ Ban }} policy P {{ Billing {{ Ban: self }} }}"
        ));
        assert_eq!(found.len(), 1, "{found:?}");
        assert!(found[0].starts_with("ranks are a total order"), "{found:?}");
    }
    assert_eq!(
        messages("abilities A { Ban | Kick }"),
        ["expected `,` after `Ban`"]
    );
}

/// The advice in `docs/proofs.md`.
#[test]
fn a_limit_is_proved_by_asserting_that_it_allows_no_step() {
    let policy = "let limited = actor.limited; Support { Remove | Invite: Support } forbid * { Remove: * } if limited;";
    let lines = lines(
        "",
        &format!(
            "{policy} assert never * {{ Remove: * }} if limited; assert never * {{ Invite: * }} if limited;"
        ),
    );
    assert_eq!(
        lines[0],
        "`assert never` fails: Support can Invite Support when `limited` is true"
    );
}
