//! Faults that other projects shipped. That the first two do not compile is in `ui/escalation`.

use Ability::*;
use gate_core::Reason;
use gate_core::prelude::*;

policy! {
    roles Role { Owner, Admin, Moderator, Member }
    abilities Ability { Delete, Unban, #[gate(takeover)] ResetPassword, ChangeRoleFrom, ChangeRoleTo }
    permissions Permission { Dashboard }

    policy Staff(Org) for User {
        Owner { _: * }
        Admin { _: below }
        Moderator { Unban | ResetPassword: below | equal, Dashboard }

        superuser: flagged;
        superuser -> self { _: allow }

        forbid * { Delete: self };
        forbid Admin { Delete: Moderator };
        forbid * { Delete | ChangeRoleFrom: Owner } if facts.owners == 1 => "the last owner stays";
        forbid if actor.banned => "banned";
    }
}

struct Org {
    owners: u32,
}

#[derive(Clone, PrimaryRole)]
#[gate(roles = Role)]
struct User {
    id: String,
    #[gate(role, highest, default = Role::Admin)]
    roles: Vec<&'static str>,
    #[gate(scope)]
    org: u8,
    #[gate(superuser)]
    root: bool,
    banned: bool,
}

const STAFF: Staff<'_> = Staff(&Org { owners: 2 });

fn user(role: &'static str) -> User {
    User {
        id: role.into(),
        roles: vec![role],
        org: 1,
        root: false,
        banned: false,
    }
}

#[test]
fn an_admin_does_not_demote_the_owner() {
    assert!(STAFF.allows(&user("admin"), ChangeRoleTo, Role::Member));
    assert!(!STAFF.allows_role_change(&user("admin"), &user("owner"), Role::Member));
}

#[test]
fn a_moderator_does_not_reset_an_admins_password() {
    assert!(STAFF.allows(&user("moderator"), ResetPassword, &user("member")));
    assert!(!STAFF.allows(&user("moderator"), ResetPassword, &user("admin")));
}

#[test]
fn one_line_guards_removing_and_demoting_the_last_owner() {
    let (root, owner) = (
        User {
            root: true,
            ..user("member")
        },
        user("owner"),
    );
    for owners in [1, 2] {
        assert_eq!(
            Staff(&Org { owners }).allows(&root, Delete, &owner),
            owners == 2
        );
        assert_eq!(
            Staff(&Org { owners }).allows_role_change(&owner, &owner, Role::Admin),
            owners == 2
        );
    }
}

#[test]
fn a_rule_for_everyone_binds_a_superuser() {
    let root = User {
        root: true,
        ..user("member")
    };
    assert_eq!(
        STAFF.decide(&root, Delete, &root).reason(),
        Reason::Forbidden
    );
}

#[test]
fn two_copies_of_one_user_are_self() {
    assert!(!STAFF.allows(&user("owner"), Delete, &user("owner")));
    assert!(STAFF.allows(
        &user("owner"),
        Delete,
        &User {
            id: "other".into(),
            ..user("owner")
        }
    ));
}

#[test]
fn an_admin_changes_no_role_in_another_organisation() {
    let decision = STAFF.decide_role_change(
        &user("admin"),
        &User {
            org: 2,
            ..user("member")
        },
        Role::Moderator,
    );
    assert_eq!(
        (decision.verdict(), decision.reason()),
        (Some(false), Reason::OtherScope)
    );
}

#[test]
fn a_list_honours_a_deny_rule() {
    let (admin, users) = (
        user("admin"),
        ["owner", "admin", "moderator", "member"].map(user),
    );
    let filter = STAFF.filter(&admin, Delete);
    assert!(
        users
            .iter()
            .filter(|user| filter.matches(user))
            .map(|user| &user.id)
            .eq(["member"])
    );
}

#[test]
fn an_unknown_role_does_not_fall_back_to_the_default() {
    let unknown = user("auditor");
    assert_eq!(
        STAFF.decide(&unknown, Delete, &user("member")).reason(),
        Reason::NoRole
    );
    assert!(!STAFF.allows(&user("owner"), Delete, &unknown));
}

#[test]
fn a_user_with_two_roles_is_judged_by_the_higher() {
    let both = User {
        roles: vec!["member", "owner"],
        ..user("member")
    };
    assert!(!STAFF.allows(&user("admin"), Delete, &both));
    assert!(STAFF.allows(&both, Delete, &user("admin")));
}

#[test]
fn a_banned_moderator_is_stopped_in_every_call() {
    for banned in [false, true] {
        let (moderator, owner) = (
            User {
                banned,
                ..user("moderator")
            },
            User {
                banned,
                ..user("owner")
            },
        );
        assert_eq!(STAFF.allows(&moderator, Unban, &moderator), !banned);
        assert_eq!(STAFF.allows_any(&moderator, Unban), !banned);
        assert_eq!(STAFF.filter(&moderator, Unban).matches(&moderator), !banned);
        assert_eq!(STAFF.permits(&moderator, Permission::Dashboard), !banned);
        assert_eq!(
            STAFF.assignable_roles(&owner, &moderator).is_empty(),
            banned
        );
    }
}
