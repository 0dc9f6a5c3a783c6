//! Faults that other projects shipped, and that a condition prevents. Reopening each is a test in `ui/proofs`.

use Ability::*;
use Role::*;
use gate_core::Action;
use gate_core::prelude::*;

policy! {
    roles Role { Owner, Admin, Moderator, Member }
    abilities Ability { View, Remove, #[gate(takeover)] SetPassword }
    permissions Permission { Export }

    #[gate(strict)]
    policy Staff for Session -> User {
        let senior = actor.since < target.since;
        let oversteps = actor.read_only && action != Action::Ability(View);
        let impersonated = actor.impersonator.is_some();

        * { View: *, SetPassword: self }
        Admin | Moderator { Remove: below }
        Admin | Moderator { Remove: equal except self } if senior;
        superuser: Owner;
        superuser -> self { SetPassword: allow }

        forbid if oversteps;
        forbid * { SetPassword: * } if impersonated;

        assert never Admin | Moderator { Remove: equal } if !senior;
        assert never * if oversteps;
        assert never * { SetPassword: * } if impersonated;
    }
}

#[derive(Clone, Copy, PrimaryRole)]
struct Session {
    id: u8,
    role: Role,
    since: u8,
    read_only: bool,
    impersonator: Option<u8>,
}

#[derive(PrimaryRole)]
struct User {
    id: u8,
    role: Role,
    since: u8,
}

fn session(role: Role) -> Session {
    Session {
        id: 1,
        role,
        since: 5,
        read_only: false,
        impersonator: None,
    }
}

#[test]
fn every_role_in_a_conditional_grant_needs_its_condition() {
    for role in [Admin, Moderator] {
        assert_eq!(
            [1, 9].map(|since| Staff.allows(&session(role), Remove, &User { id: 2, role, since })),
            [false, true]
        );
    }
}

#[test]
fn a_read_only_token_binds_a_superuser() {
    let member = User {
        id: 2,
        role: Member,
        since: 9,
    };
    for read_only in [false, true] {
        let token = Session {
            read_only,
            ..session(Owner)
        };
        assert!(Staff.allows(&token, View, &member));
        let writes = [
            Staff.allows(&token, Remove, &member),
            Staff.allows_any(&token, SetPassword),
            !Staff.filter(&token, Remove).is_empty(),
            Staff.permits(&token, Permission::Export),
        ];
        assert_eq!(writes, [!read_only; 4]);
    }
}

#[test]
fn an_impersonator_does_not_change_the_password() {
    for &role in Role::ALL {
        let own = User {
            id: 1,
            role,
            since: 5,
        };
        assert_eq!(
            [None, Some(7)].map(|impersonator| Staff.allows(
                &Session {
                    impersonator,
                    ..session(role)
                },
                SetPassword,
                &own
            )),
            [true, false]
        );
    }
}
