//! Each step's reason, context, rule and sentence.

use Ability::*;
use Role::*;
use gate_core::prelude::*;
use gate_core::{Context, Decision, Reason};

policy! {
    roles Role { Owner, Admin, Member, Guest }
    abilities Ability { View, Create, Ban, ChangeRoleFrom, ChangeRoleTo }
    permissions Permission { Dashboard, Billing }

    policy Staff {
        Admin {
            View: *,
            Create | Ban | ChangeRoleFrom | ChangeRoleTo: Member,
            Dashboard,
        }
        Admin -> self { Ban: deny }
        Member -> self { View: allow }
        superuser: Owner | flagged;
        superuser -> self { View: allow }
        superuser -> others { Billing: deny }
        forbid Guest => "guests only look";
        forbid * { ChangeRoleTo: Guest };
    }
}

#[derive(Clone, Copy, PrimaryRole)]
struct User {
    id: u8,
    role: Option<Role>,
    #[gate(scope)]
    org: u8,
    #[gate(superuser)]
    root: bool,
}

fn user(role: Role) -> User {
    User {
        id: role as u8,
        role: Some(role),
        org: 0,
        root: false,
    }
}

const NOBODY: User = User {
    id: 9,
    role: None,
    org: 0,
    root: false,
};

/// `rule` is the text of the line that the decision must point at.
#[track_caller]
fn check(decision: Decision, reason: Reason, context: Context, rule: Option<&str>, sentence: &str) {
    let source = |line: u32| {
        include_str!("decisions.rs")
            .lines()
            .nth(line as usize - 1)
            .unwrap()
            .trim()
    };
    assert_eq!((decision.reason(), decision.context()), (reason, context));
    assert_eq!(
        decision.rule().map(|rule| (rule.file, source(rule.line))),
        rule.map(|rule| (file!(), rule))
    );
    let place = decision.rule().map_or(String::new(), |rule| {
        format!(" ({}:{})", rule.file, rule.line)
    });
    assert_eq!(decision.to_string(), format!("{sentence}{place}"));
    assert_eq!(
        decision.verdict(),
        (reason != Reason::NoGrant).then_some(!sentence.contains("may not"))
    );
}

#[test]
fn forbids_scopes_and_missing_roles() {
    use Context::*;
    let (admin, member) = (user(Admin), user(Member));
    let guest = Staff.decide(&user(Guest), View, &member);
    check(
        guest,
        Reason::Forbidden,
        ToOthers,
        Some("forbid Guest => \"guests only look\";"),
        "Guest may not View Member: guests only look",
    );
    let abroad = Staff.decide(&admin, View, &User { org: 1, ..admin });
    check(
        abroad,
        Reason::OtherScope,
        ToOthers,
        None,
        "Admin may not View Admin: the target is in another scope",
    );
    let nobody = Staff.decide(&NOBODY, View, &NOBODY);
    check(
        nobody,
        Reason::NoRole,
        ToSelf,
        None,
        "a user with no role may not View themself: the actor has no role",
    );
    for copy in [
        User {
            role: Some(Member),
            ..admin
        },
        User {
            root: true,
            ..admin
        },
    ] {
        let stale = Staff.decide(&admin, Ban, &copy);
        check(
            stale,
            Reason::Stale,
            stale.context(),
            None,
            "Admin may not Ban themself: the actor's role or flag is out of date",
        );
    }
    assert!(Staff.allows(
        &admin,
        View,
        &User {
            role: Some(Member),
            ..admin
        }
    ));
}

#[test]
fn superuser_contexts() {
    use Context::*;
    let (owner, admin, default) = (
        user(Owner),
        user(Admin),
        Some("superuser: Owner | flagged;"),
    );
    let (flagged, reason) = (
        User {
            root: true,
            ..NOBODY
        },
        Reason::Superuser,
    );
    let own = Some("superuser -> self { View: allow }");
    check(
        Staff.decide(&owner, View, &owner),
        reason,
        SuperuserToSelf,
        own,
        "Owner may View themself: `superuser -> self` allows it",
    );
    let sentence =
        "Owner may not Ban a flagged user with no role: `superuser -> superuser` denies it";
    check(
        Staff.decide(&owner, Ban, &flagged),
        reason,
        SuperuserToSuperuser,
        default,
        sentence,
    );
    let sentence = "Admin may not View Owner: `others -> superuser` denies it";
    check(
        Staff.decide(&admin, View, Owner),
        reason,
        OthersToSuperuser,
        default,
        sentence,
    );
    let sentence = "a flagged Member may Ban Admin: `superuser -> others` allows it";
    check(
        Staff.decide(
            &User {
                root: true,
                org: 1,
                ..user(Member)
            },
            Ban,
            &admin,
        ),
        reason,
        SuperuserToOthers,
        default,
        sentence,
    );
    assert_eq!(
        Staff
            .decide(&User { org: 1, ..owner }, Ban, &admin)
            .reason(),
        Reason::OtherScope
    );
}

#[test]
fn self_overrides_and_grants() {
    use Context::*;
    let (admin, member) = (user(Admin), user(Member));
    let rule = Some("Admin -> self { Ban: deny }");
    check(
        Staff.decide(&admin, Ban, &admin),
        Reason::SelfOverride,
        ToSelf,
        rule,
        "Admin may not Ban themself: a self override denies it",
    );
    check(
        Staff.decide(&admin, View, &member),
        Reason::Granted,
        ToOthers,
        Some("View: *,"),
        "Admin may View Member: a rule grants it",
    );
    check(
        Staff.decide(&member, Ban, &admin),
        Reason::NoGrant,
        ToOthers,
        None,
        "Member may not Ban Admin: no rule grants it",
    );
}

#[test]
fn a_draft_is_never_self() {
    let (admin, draft) = (
        user(Admin),
        User {
            role: Some(Member),
            ..user(Admin)
        },
    );
    let decision = Staff.decide(&admin, Create, &draft);
    assert_eq!(
        (decision.is_allowed(), decision.context()),
        (true, Context::ToOthers)
    );
}

#[test]
fn permissions() {
    use Context::*;
    let decide = |role, permission| Staff.decide_permission(&user(role), permission);
    check(
        decide(Admin, Permission::Dashboard),
        Reason::Granted,
        ToOthers,
        Some("Dashboard,"),
        "Admin may use Dashboard: a rule grants it",
    );
    check(
        decide(Admin, Permission::Billing),
        Reason::NoGrant,
        ToOthers,
        None,
        "Admin may not use Billing: no rule grants it",
    );
    let (rule, sentence) = (
        Some("superuser -> others { Billing: deny }"),
        "Owner may not use Billing: `superuser -> others` denies it",
    );
    check(
        decide(Owner, Permission::Billing),
        Reason::Superuser,
        SuperuserToOthers,
        rule,
        sentence,
    );
}

#[test]
fn role_changes_name_the_half_that_decided() {
    use Context::*;
    let (admin, member) = (user(Admin), user(Member));
    let grant = Some("Create | Ban | ChangeRoleFrom | ChangeRoleTo: Member,");
    check(
        Staff.decide_role_change(&admin, &member, Member),
        Reason::Granted,
        ToOthers,
        grant,
        "Admin may change Member to Member: a rule grants it",
    );
    let sentence = "Admin may not change Member to Admin: no rule grants ChangeRoleTo";
    check(
        Staff.decide_role_change(&admin, &member, Admin),
        Reason::NoGrant,
        ToOthers,
        None,
        sentence,
    );
    let sentence = "Admin may not change themself to Member: no rule grants ChangeRoleFrom";
    check(
        Staff.decide_role_change(&admin, &admin, Member),
        Reason::NoGrant,
        ToSelf,
        None,
        sentence,
    );
    let sentence = "Admin may not ChangeRoleTo Member: its target is a role; for a user, call `allows_role_change`";
    check(
        Staff.decide(&admin, ChangeRoleTo, &member),
        Reason::NeedsRoleChange,
        ToOthers,
        None,
        sentence,
    );
}

#[test]
fn a_forbidden_half_is_never_left_to_another_system() {
    let member = user(Member);
    assert_eq!(
        Staff
            .decide(&member, ChangeRoleFrom, &user(Admin))
            .verdict(),
        None
    );
    let (rule, sentence) = (
        Some("forbid * { ChangeRoleTo: Guest };"),
        "Member may not change Admin to Guest: a rule forbids ChangeRoleTo",
    );
    check(
        Staff.decide_role_change(&member, &user(Admin), Guest),
        Reason::Forbidden,
        Context::ToOthers,
        rule,
        sentence,
    );
}

#[test]
fn denied_is_an_error_that_carries_the_decision() {
    let ask = |role| -> Result<(), Box<dyn std::error::Error + Send + Sync>> {
        Ok(Staff.authorize(&user(role), View, Admin)?)
    };
    assert!(ask(Admin).is_ok());
    assert_eq!(
        ask(Member).unwrap_err().to_string(),
        "Member may not View Admin: no rule grants it"
    );
    let denied = |role| Staff.authorize(&user(role), View, Admin).unwrap_err();
    assert_eq!(
        denied(Guest).decision(),
        Staff.decide(&user(Guest), View, Admin)
    );
    assert_eq!(
        [
            denied(Guest).public_message(),
            denied(Member).public_message()
        ],
        ["guests only look", "forbidden"]
    );
}

#[test]
fn reasons_keep_the_names_that_front_ends_and_logs_read() {
    use Reason::*;
    let reasons = [
        NeedsRoleChange,
        Forbidden,
        OtherScope,
        NoRole,
        Stale,
        Superuser,
        SelfOverride,
        Granted,
        Withdrawn,
        ResourceRule,
        NoGrant,
    ];
    let names = "needs_role_change forbidden other_scope no_role stale superuser self_override granted withdrawn resource_rule no_grant";
    assert_eq!(reasons.map(Reason::name).join(" "), names);
}
