//! Filters as data. `conformance` checks that `matches` equals `allows`.

use Role::*;
use gate_core::prelude::*;

policy! {
    roles Role { Admin, Editor, Member }
    abilities Ability { View, Ban }
    policy Staff for User {
        Admin | Editor { _: below }
        * -> self { View: allow }
        superuser: flagged;
        others -> superuser { View: pass }
        forbid Admin { Ban: * } if target.id == 7;
        forbid * { View: Member } if actor.id == 13;
    }
}

#[derive(Clone, Copy, PrimaryRole)]
struct User {
    id: u8,
    role: Role,
    #[gate(scope)]
    org: u8,
    #[gate(superuser)]
    root: bool,
}

const ADMIN: User = User {
    id: 1,
    role: Admin,
    org: 5,
    root: false,
};

#[test]
fn parts_lay_the_filter_open() {
    let parts = Staff.filter(&ADMIN, Ability::View).parts().unwrap();
    assert_eq!(
        (parts.id, parts.scope, parts.any_scope),
        (Some(&1), &5, false)
    );
    assert!(parts.others.roles.iter().eq([Editor, Member]) && !parts.others.no_role);
    assert_eq!(parts.flagged_others, parts.others);
    assert_ne!(parts.own, parts.others);
    assert_eq!((parts.own.roles.len(), parts.own.no_role), (3, true));

    let root = User {
        root: true,
        ..ADMIN
    };
    let parts = Staff.filter(&root, Ability::View).parts().unwrap();
    assert!(parts.any_scope && parts.others.no_role && parts.flagged_others.roles.is_empty());
}

#[test]
fn conditions_on_the_actor_are_part_of_the_data() {
    let actor = User { id: 13, ..ADMIN };
    assert!(
        Staff
            .filter(&actor, Ability::View)
            .parts()
            .unwrap()
            .others
            .roles
            .iter()
            .eq([Editor])
    );
}

#[test]
fn a_condition_on_the_target_withholds_the_data_from_every_actor() {
    for actor in [
        ADMIN,
        User {
            role: Editor,
            ..ADMIN
        },
    ] {
        let filter = Staff.filter(&actor, Ability::Ban);
        assert_eq!(
            filter.parts().unwrap_err().to_string(),
            "a `forbid` on `Ban` reads `target`, which a query cannot evaluate"
        );
        assert_eq!(
            [6, 7].map(|id| filter.matches(&User {
                id,
                role: Member,
                ..ADMIN
            })),
            [true, actor.role == Editor]
        );
    }
}
