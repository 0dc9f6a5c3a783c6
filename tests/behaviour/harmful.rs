//! `forbid harmful`, which is how a read-only token is written.

use gate_core::prelude_v2::*;
use gate_core::{Reason, Resource};

policy! {
    roles Role { Owner, Admin, Member }
    abilities Ability { View, ViewSalary, #[gate(harmless)] ViewLog, Ban, Invite }
    permissions Permission { Payroll, Export, #[gate(harmless)] Dashboard }

    policy Team for Token {
        superuser: Owner;
        Admin { View | Ban | Invite: below, Payroll, Export, Dashboard }
        Admin with Payroll { ViewLog | ViewSalary: * except Owner | Admin }
        Member with Payroll { Ban: equal }
        optional Member { Payroll }
        forbid harmful except ViewSalary | Export if actor.read_only => "this token only reads";
    }
}

#[derive(Clone, Copy, PrimaryRole)]
struct Token {
    id: u32,
    role: Role,
    read_only: bool,
    #[gate(permissions)]
    extra: SetOf<Permission>,
}

fn token(role: Role, read_only: bool) -> Token {
    Token {
        id: 1,
        role,
        read_only,
        extra: SetOf::from([Permission::Payroll]),
    }
}

#[test]
fn it_leaves_what_is_harmless_or_excepted() {
    let member = Token {
        id: 2,
        ..token(Role::Member, false)
    };
    for role in [Role::Owner, Role::Admin] {
        let reader = token(role, true);
        assert_eq!(
            Team.abilities(&reader, &member),
            SetOf::from([Ability::View, Ability::ViewSalary, Ability::ViewLog])
        );
        assert_eq!(
            Team.permissions(&reader),
            SetOf::from([Permission::Export, Permission::Dashboard])
        );
        let refused = Team.decide(&reader, Ability::Invite, Role::Member);
        assert_eq!(
            (refused.reason(), refused.message()),
            (Reason::Forbidden, Some("this token only reads"))
        );
        assert!(Team.allows(&token(role, false), Ability::Ban, &member));
    }
    assert!(Team.allows(&token(Role::Member, false), Ability::Ban, &member));
    assert!(!Team.allows(&token(Role::Member, true), Ability::Ban, &member));
}

#[test]
fn a_hand_written_resource_has_no_harmless_ability() {
    struct Page;
    impl Resource for Page {
        type Actor = Token;
        type Ability = ();
        fn rule(&self, _: &Token, (): ()) -> bool {
            true
        }
    }
    assert!(Team.allows_resource(&token(Role::Member, false), (), &Page));
    assert!(!Team.allows_resource(&token(Role::Member, true), (), &Page));
}

#[test]
#[allow(non_camel_case_types)]
fn a_role_called_harmful_stays_that_role() {
    policy! {
        roles Odd { harmful, other }
        abilities Deed { View }
        policy Words(bool) { * { View: * } forbid harmful if *facts; }
    }
    #[derive(PrimaryRole)]
    struct User {
        id: u8,
        role: Odd,
    }
    let views = |role| Words(&true).allows(&User { id: 1, role }, Deed::View, Odd::other);
    assert_eq!([Odd::harmful, Odd::other].map(views), [false, true]);
}

#[test]
fn the_matrix_says_what_it_spares() {
    let matrix = Team.matrix();
    let [only] = matrix.requirements() else {
        panic!("{matrix}")
    };
    assert_eq!(only.condition(), "!actor.read_only");
    assert_eq!(
        only.spares(),
        ["Dashboard", "Export", "View", "ViewLog", "ViewSalary"]
    );
}

#[test]
fn a_filter_behind_a_pointer_compares_as_itself() {
    let (admin, member) = (
        token(Role::Admin, true),
        Token {
            id: 2,
            ..token(Role::Member, false)
        },
    );
    let (filter, rows) = (
        Box::new(Team.filter(&admin, Ability::View)),
        [admin, member],
    );
    assert_eq!(
        gate_core::sql::compare(&filter, &rows, |row| row.id, [2]),
        Ok(1)
    );
}
