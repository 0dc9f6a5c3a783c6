//! Wrong answers of Arbiter and Gate Crasher. A misspelled ability is `ui/names/unknown_ability_in_forbid.rs`.

use gate_core::prelude::*;

policy! {
    roles Role { Root, Admin, Member }
    abilities Ability { View, Create, Delete, ChangeRoleFrom, ChangeRoleTo }

    policy Staff {
        Admin { View | Delete: below, Create | ChangeRoleFrom | ChangeRoleTo: * }
        * -> self { View: allow, ChangeRoleFrom: deny }
        superuser: Root | flagged;
    }
}

#[derive(PrimaryRole)]
#[gate(roles = Role)]
struct User {
    id: Option<&'static str>,
    role: &'static str,
    #[gate(superuser)]
    root: bool,
}

const ADMIN: User = User {
    id: Some("1"),
    role: "admin",
    root: false,
};
const MEMBER: User = User {
    id: Some("2"),
    role: "member",
    root: false,
};
const FLAGGED: User = User {
    id: Some("3"),
    role: "member",
    root: true,
};

#[test]
fn a_superuser_with_a_low_role_is_protected() {
    assert!(Staff.allows(&ADMIN, Ability::Delete, &MEMBER));
    assert!(!Staff.allows(&ADMIN, Ability::Delete, &FLAGGED));
    assert!(!Staff.allows(
        &User {
            id: Some("4"),
            ..FLAGGED
        },
        Ability::Delete,
        &FLAGGED
    ));
}

#[test]
fn an_empty_role_name_is_not_any_target() {
    assert!(!Staff.allows(
        &ADMIN,
        Ability::ChangeRoleFrom,
        &User { role: "", ..MEMBER }
    ));
}

#[test]
fn a_self_override_on_the_old_role_stops_a_role_change() {
    assert!(Staff.allows_role_change(
        &ADMIN,
        &User {
            id: Some("9"),
            ..ADMIN
        },
        Role::Member
    ));
    assert!(!Staff.allows_role_change(&ADMIN, &ADMIN, Role::Member));
}

#[test]
fn the_superuser_role_cannot_be_handed_out() {
    assert!(Staff.allows(&ADMIN, Ability::Create, Role::Admin));
    assert!(!Staff.allows(&ADMIN, Ability::Create, Role::Root));
    assert!(!Staff.allows(
        &ADMIN,
        Ability::Create,
        &User {
            id: None,
            ..FLAGGED
        }
    ));
    assert!(!Staff.allows_role_change(&ADMIN, &MEMBER, Role::Root));
}

#[test]
fn role_lists_follow_the_superuser_rules() {
    assert!(
        Staff
            .target_roles(&ADMIN, Ability::Create)
            .iter()
            .eq([Role::Admin, Role::Member])
    );
    assert!(
        Staff
            .target_roles(&FLAGGED, Ability::Delete)
            .iter()
            .eq([Role::Admin, Role::Member])
    );
}

#[test]
fn ids_are_equal_only_as_typed_and_never_when_absent() {
    let with = |id| User { id, ..MEMBER };
    assert!(Staff.allows(&with(Some("10")), Ability::View, &with(Some("10"))));
    assert!(!Staff.allows(&with(Some("1e1")), Ability::View, &with(Some("10"))));
    assert!(!Staff.allows(&with(None), Ability::View, &with(None)));
}
