//! The proofs over `optional` and `with`, on policies that are written by hand.

use super::messages;

/// The first line of each error.
fn errors(rules: &str) -> Vec<String> {
    let found = messages(&format!(
        "roles R {{ Admin, Member, Guest }}
         abilities A {{ View, Ban, Invite, Impersonate, ChangeRoleFrom, ChangeRoleTo }}
         permissions X {{ Recruit, Billing }}
         #[gate(strict)] policy P(F) for U {{ {rules} }}"
    ));
    found
        .iter()
        .map(|message| message.lines().next().unwrap().into())
        .collect()
}

const NONE: [&str; 0] = [];

#[test]
fn an_invitation_gains_only_what_can_be_handed_out_and_then_outlasts_the_givers_own() {
    let with = |rules: &str| errors(&format!("Admin {{ Invite: Member }} {rules}"));
    assert_eq!(with("optional Member { Billing }"), NONE);
    assert_eq!(with("optional Admin | Member { Billing }"), NONE);
    assert_eq!(
        with("Admin { Billing } if facts.open; optional Member { Billing }"),
        [
            "privilege gain: Admin may Invite Member who holds `Billing`, and so gains the power to use Billing"
        ]
    );
    let recruits =
        "Admin { Recruit } optional Member { Recruit } Member with Recruit { Ban: equal }";
    assert_eq!(
        with(recruits),
        [
            "privilege gain: Admin may Invite Member who holds `Recruit`, and so gains the power to Ban Member"
        ]
    );
    assert_eq!(with(&format!("{recruits} Admin {{ Ban: Member }}")), NONE);
}

#[test]
fn a_step_counts_only_for_the_sets_that_allow_it() {
    let rules = "optional Admin { Recruit, Billing } Member { Ban: Guest } Admin with Recruit { Ban: Guest }";
    let with = |step: &str| errors(&format!("{rules} {step}")).len();
    assert_eq!(with("Admin with Recruit { Invite: Member }"), 0);
    assert_eq!(with("Admin with Billing { Invite: Member }"), 1);
    let change = "Admin with Recruit { ChangeRoleFrom: Guest } Admin { ChangeRoleTo: Member }";
    assert_eq!(with(change), 0);
    assert_eq!(
        with(&format!(
            "{change} Admin with Billing {{ ChangeRoleFrom: Guest }}"
        )),
        1
    );
}

/// A Member can pass nothing on to a Guest, which does not clear the Admin.
#[test]
fn a_permission_can_be_handed_past_a_role_that_cannot_have_it() {
    assert_eq!(
        errors(
            "Admin { Invite: Member | Guest, Billing } Member { Invite: Guest }
             optional Guest { Billing } Guest with Billing { Ban: equal }"
        ),
        [
            "privilege gain: Admin may Invite Guest who holds `Billing`, and so gains the power to Ban Guest"
        ]
    );
}

#[test]
fn a_with_block_is_only_for_those_who_can_have_its_permission() {
    let rules = "Admin { Billing } * with Billing { Ban: Member } assert never Member { Ban: * };";
    assert_eq!(errors(rules), NONE);
    assert_eq!(
        errors(&format!("{rules} optional Member {{ Billing }}")),
        ["`assert never` fails: Member can Ban another Member"]
    );
    assert_eq!(
        errors(&format!("{rules} optional Guest {{ Billing }}")),
        ["privilege escalation: Guest may Ban Member, a higher rank"]
    );
}

#[test]
fn a_flagged_user_has_the_permission_that_their_role_lacks() {
    let rules = "superuser: flagged; superuser -> others { Ban: pass, _: allow } Member with Billing { Ban: Guest }";
    let with = |assertion: &str| errors(&format!("{rules} {assertion}"));
    assert_eq!(with("assert never Member except flagged { Ban: * };"), NONE);
    assert_eq!(
        with("assert never Member { Ban: * };"),
        ["`assert never` fails: a flagged Member can Ban Guest"]
    );
}

#[test]
fn the_question_of_with_has_its_own_action_and_is_spared_by_forbid_harmful() {
    let rules = "Admin { Billing } Admin with Billing { View: Guest }";
    let holds = |part: &str, forbid: &str| {
        errors(&format!(
            "let c = {part}; {rules} {forbid} if c; assert never * {{ View: * }} if c;"
        ))
        .is_empty()
    };
    assert!(holds("actor.barred", "forbid * { Billing }"));
    assert!(!holds("actor.barred(action)", "forbid * { Billing }"));
    assert!(!holds("actor.barred", "forbid harmful"));
}

#[test]
fn assert_can_takes_nobody_to_hold_anything() {
    let with = |rules: &str| errors(&format!("Admin with Billing {{ Ban: Guest }} {rules}")).len();
    assert_eq!(
        with("Admin { Billing } assert can Admin { Ban: Guest };"),
        0
    );
    assert_eq!(
        with("optional Admin { Billing } assert can Admin { Ban: Guest };"),
        1
    );
    assert_eq!(
        with("optional Admin { Billing } assert can Admin { Billing };"),
        1
    );
    let frozen = "let frozen = facts.frozen; Admin { Billing } forbid * { Billing } if frozen;";
    assert_eq!(
        with(&format!("{frozen} assert can Admin {{ Ban: Guest }};")),
        0
    );
    assert_eq!(
        with(&format!(
            "{frozen} assert can Admin {{ Ban: Guest }} if frozen;"
        )),
        1
    );
}

#[test]
fn a_block_whose_permission_nobody_has_is_one_error() {
    assert_eq!(
        errors("Admin { Billing } Member with Billing { Ban: Guest, View: * }"),
        ["unreachable: nobody who gets to this block can have `Billing`"]
    );
    assert_eq!(
        errors("Membr { Billing } Member with Billing { Ban: Guest }").len(),
        1
    );
}

/// Each permission has parts of its own, and all open one ability. In a bad order of variables, this gives up.
#[test]
fn sixty_four_permissions_with_conditions_are_weighed_at_once() {
    let each = |line: &dyn Fn(usize) -> String| (0..64).map(line).collect::<String>();
    let found = messages(&format!(
        "roles R {{ Admin, Member, Guest }} abilities A {{ Ban, Invite }} permissions X {{ {} }}
         #[gate(strict)] policy P(F) for U {{
             let right = actor.may(action);
             forbid if !right;
             {} {}
             assert never * {{ Ban: * }} if !right;
         }}",
        each(&|n| format!("P{n},")),
        each(&|n| format!("optional Admin | Member {{ P{n} }} if facts.plan({n});")),
        each(&|n| format!(
            "Admin | Member with P{n} {{ Ban: Guest, Invite: below }} if facts.open({n});"
        )),
    ));
    assert_eq!(found, NONE);
}

#[test]
fn a_step_that_is_safe_for_holders_does_not_excuse_one_that_is_open_to_all() {
    let safe = "Admin with Recruit { Invite: Member, Ban: Member }";
    let open = "Admin { ChangeRoleFrom: Guest, ChangeRoleTo: Member }";
    let rest = "optional Admin { Recruit } Member { Ban: equal }";
    assert_eq!(errors(&format!("{safe} {rest}")), NONE);
    let other_way = "Admin with Recruit { ChangeRoleFrom: Guest, ChangeRoleTo: Member, Ban: Member } Admin { Invite: Member }";
    for rules in [
        format!("{safe} {open}"),
        format!("{open} {safe}"),
        other_way.into(),
    ] {
        let found = errors(&format!("{rules} {rest}"));
        assert!(
            matches!(&found[..], [only] if only.ends_with("gains the power to Ban Member")),
            "{rules}: {found:?}"
        );
    }
}
