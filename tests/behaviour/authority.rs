//! Grants chosen at run time. `conformance` checks that every call honours them.

use Ability::*;
use Role::*;
use gate_core::prelude::*;
use gate_core::{Authority, Grants, Reason};

policy! {
    roles Role { Owner, Admin, Member }
    abilities Ability { View, Ban, ChangeRoleFrom, ChangeRoleTo }
    permissions Permission { Dashboard, Billing }
    policy Staff {
        Admin { View: equal | below, Ban | ChangeRoleFrom | ChangeRoleTo: below, Dashboard }
        * -> self { View: allow }
        superuser: Owner;
    }
}

#[derive(PrimaryRole)]
struct User {
    id: u8,
    role: Role,
}

const ADMIN: User = User { id: 1, role: Admin };
const MEMBER: User = User {
    id: 2,
    role: Member,
};

struct Everything;

impl Authority<Role, Ability, Permission> for Everything {
    fn grants(&self, _: Role, _: Ability, _: Role) -> bool {
        true
    }
}

#[test]
fn an_authority_cannot_add() {
    let boxed: Box<dyn Authority<Role, Ability, Permission>> = Box::new(Everything);
    assert!(Staff.with(&boxed).allows(&ADMIN, Ban, &MEMBER));
    assert!(!Staff.with(&boxed).allows(&MEMBER, Ban, &ADMIN));
    assert!(
        !Staff.with(&*boxed).permits(&ADMIN, Permission::Dashboard),
        "permissions are withdrawn unless kept"
    );
}

#[test]
fn superuser_and_self_rules_are_no_grants() {
    let none = Grants::<Staff>::none();
    assert!(Staff.with(&none).allows(&MEMBER, View, &MEMBER));
    assert!(
        Staff
            .with(&none)
            .allows(&User { id: 0, role: Owner }, Ban, &ADMIN)
    );
    assert!(
        !Staff
            .with(&none)
            .with(&Everything)
            .allows(&ADMIN, Ban, &MEMBER),
        "authorities add up to less"
    );
}

#[test]
fn a_withdrawn_grant_is_a_denial() {
    let mut grants = Grants::<Staff>::compiled();
    grants.withdraw(Admin, ChangeRoleTo, Member);
    grants.withdraw_permission(Admin, Permission::Dashboard);
    let staff = Staff.with(&grants);
    let decision = staff.decide_role_change(&ADMIN, &MEMBER, Member);
    assert_eq!(
        (decision.verdict(), decision.reason()),
        (Some(false), Reason::Withdrawn)
    );
    assert!(
        decision
            .to_string()
            .contains("the authority withdrew the rule that grants ChangeRoleTo")
    );
    assert!(
        staff.assignable_roles(&ADMIN, &MEMBER).is_empty()
            && !staff.allows_role_change(&ADMIN, &MEMBER, Member)
    );
    assert!(staff.allows(&ADMIN, Ban, &MEMBER) && !staff.permits(&ADMIN, Permission::Dashboard));
    assert_ne!(staff.matrix(), Staff.matrix());
    assert_ne!(grants, Grants::compiled());
}

#[test]
fn rows_go_to_a_database_and_back() {
    let rows: Vec<_> = Grants::<Staff>::compiled().rows().collect();
    assert_eq!(
        rows[..3],
        [
            ("admin", "view", Some("admin")),
            ("admin", "view", Some("member")),
            ("admin", "ban", Some("member"))
        ]
    );
    assert_eq!(rows[5..], [("admin", "dashboard", None)]);
    assert_eq!(
        Grants::<Staff>::from_rows(rows.repeat(2)),
        Ok(Grants::compiled())
    );
}

#[test]
fn a_bad_row_is_named() {
    let error = |row| {
        Grants::<Staff>::from_rows([("Admin", "VIEW", Some("member")), row])
            .unwrap_err()
            .to_string()
    };
    assert_eq!(
        error(("admin", "ban", Some("admin"))),
        "row 2: admin.ban: policy `Staff` does not grant this on admin, only on: member"
    );
    assert_eq!(
        error(("admin", "billing", None)),
        "row 2: admin.billing: policy `Staff` has no such grant, and a table cannot add one"
    );
    assert_eq!(
        error(("admin", "ban", None)),
        "row 2: admin.ban: an ability needs a target role"
    );
    assert_eq!(
        error(("admin", "dashboard", Some("admin"))),
        "row 2: admin.dashboard: a permission has no target role"
    );
    assert_eq!(
        error(("root", "ban", None)),
        "row 2: unknown role \"root\"; expected one of: owner, admin, member"
    );
    assert!(error(("admin", "bna", None)).starts_with(
        "row 2: admin: unknown ability or permission \"bna\"; expected one of: view,"
    ));
}

#[test]
fn without_permissions_an_unknown_name_is_an_unknown_ability() {
    policy! { roles Rank { Admin } abilities Deed { Ban } policy Bare {} }
    let error = Grants::<Bare>::from_rows([("admin", "bna", Some("admin"))]).unwrap_err();
    assert_eq!(
        error.to_string(),
        "row 1: admin: unknown ability \"bna\"; expected one of: ban"
    );
}

#[test]
fn a_table_can_be_asked_by_an_authority_of_your_own() {
    fn answers(authority: impl Authority<Role, Ability, Permission>) -> [bool; 4] {
        [
            authority.grants(Admin, Ban, Member),
            authority.grants(Admin, Ban, Admin),
            authority.permits(Admin, Permission::Dashboard),
            authority.permits(Admin, Permission::Billing),
        ]
    }
    let grants = Grants::<Staff>::compiled();
    assert_eq!(
        [answers(&grants), answers(Box::new(&grants))],
        [[true, false, true, false]; 2]
    );
}

#[test]
fn withdrawing_one_of_many_roles_leaves_the_others() {
    policy! {
        roles Role { R0, R1, R2, R3, R4, R5, R6, R7, R8, R9 }
        abilities Ability { View, Ban }
        policy Wide { R0 { _: * } }
    }
    #[derive(PrimaryRole)]
    struct Holder {
        id: u8,
        role: Role,
    }

    for &role in Role::ALL {
        let mut grants = Grants::<Wide>::compiled();
        grants.withdraw(Role::R0, Ability::Ban, role);
        let kept = Wide.with(&grants).target_roles(
            &Holder {
                id: 1,
                role: Role::R0,
            },
            Ability::Ban,
        );
        assert_eq!((kept.len(), kept.contains(role)), (9, false));
    }
}

#[test]
fn an_authority_of_your_own_can_keep_a_permission() {
    struct DashboardOnly;
    impl Authority<Role, Ability, Permission> for DashboardOnly {
        fn grants(&self, _: Role, _: Ability, _: Role) -> bool {
            false
        }
        fn permits(&self, _: Role, permission: Permission) -> bool {
            permission == Permission::Dashboard
        }
    }
    assert!(
        Staff
            .with(&DashboardOnly)
            .permits(&ADMIN, Permission::Dashboard)
    );
}

#[test]
fn neither_of_two_authorities_has_a_say_over_a_superuser() {
    let (none, owner) = (Grants::<Staff>::none(), User { id: 0, role: Owner });
    let decision = Staff
        .with(&none)
        .with(&Everything)
        .decide_role_change(&owner, &MEMBER, Admin);
    assert!(
        decision
            .to_string()
            .starts_with("Owner may change Member to Admin: `superuser -> others` allows it"),
        "{decision}"
    );
}
