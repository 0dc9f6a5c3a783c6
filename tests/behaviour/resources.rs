//! Targets that are not users.

use gate_core::prelude::*;
use gate_core::{InScope, Reason, Resource};

policy! {
    roles Role { Owner, Member, Guest }
    abilities Ability { View }

    policy Staff for User {
        superuser: Owner | flagged;
        forbid Guest;
        forbid Member { _: * };
        forbid if actor.id == 13;
    }

    policy Passing {
        superuser: Owner;
        superuser -> others { _: pass }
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

struct Post {
    author: u8,
    org: u8,
}

#[derive(Clone, Copy, Debug)]
struct Edit;

impl Resource for Post {
    type Actor = User;
    type Ability = Edit;

    fn rule(&self, actor: &User, _: Edit) -> bool {
        actor.id == self.author
    }
}

impl InScope<u8> for Post {
    fn in_scope(&self, org: &u8) -> bool {
        self.org == *org
    }
}

const POST: Post = Post { author: 1, org: 1 };
const AUTHOR: User = User {
    id: 1,
    role: Some(Role::Member),
    org: 1,
    root: false,
};
const OWNER: User = User {
    id: 2,
    role: Some(Role::Owner),
    ..AUTHOR
};

#[test]
fn the_policy_speaks_before_the_types_own_rule() {
    for (actor, allowed, reason) in [
        (AUTHOR, true, Reason::ResourceRule),
        (User { id: 3, ..AUTHOR }, false, Reason::ResourceRule),
        (
            User {
                role: Some(Role::Guest),
                ..AUTHOR
            },
            false,
            Reason::Forbidden,
        ),
        (User { id: 13, ..OWNER }, false, Reason::Forbidden),
        (
            User {
                role: None,
                ..AUTHOR
            },
            false,
            Reason::NoRole,
        ),
        (User { org: 2, ..AUTHOR }, false, Reason::OtherScope),
        (User { org: 2, ..OWNER }, false, Reason::OtherScope),
        (
            User {
                org: 2,
                root: true,
                ..OWNER
            },
            true,
            Reason::Superuser,
        ),
        (OWNER, true, Reason::Superuser),
    ] {
        let decision = Staff.decide_resource(&actor, Edit, &POST);
        assert_eq!(
            (decision.verdict(), decision.reason()),
            (Some(allowed), reason)
        );
        assert_eq!(
            Staff.allows_resource(&Box::new(actor), Edit, &POST),
            allowed
        );
        assert_eq!(
            Staff.authorize_resource(&actor, Edit, &POST).is_ok(),
            allowed
        );
    }
}

#[test]
fn a_superuser_who_passes_meets_the_types_own_rule() {
    let sentence = "Owner may not do this to `behaviour::resources::Post`: its own rule denies it";
    assert_eq!(
        Passing.decide_resource(&OWNER, Edit, &POST).to_string(),
        sentence
    );
}

#[test]
fn without_scopes_a_resource_states_none() {
    #[derive(PrimaryRole)]
    struct Plain {
        id: u8,
        role: Role,
    }

    struct Page;

    impl Resource for Page {
        type Actor = Plain;
        type Ability = ();

        fn rule(&self, _: &Plain, (): ()) -> bool {
            true
        }
    }

    assert!(Passing.allows_resource(
        &Plain {
            id: 1,
            role: Role::Guest
        },
        (),
        &Page
    ));
}
