//! The Rust in a policy means what it means anywhere else.
#![deny(unused_parens)]

use gate_core::prelude::*;

type Id<T> = T;

trait Clock {
    fn is_open(&self) -> bool;
}

impl Clock for bool {
    fn is_open(&self) -> bool {
        *self
    }
}

#[derive(PrimaryRole)]
struct User {
    id: u8,
    role: Role,
    trial: bool,
    suspended: bool,
}

policy! {
    roles Role { Admin, Member }
    abilities Ability { Ban }

    policy Cast for User {
        let trial = actor.trial;
        Admin { Ban: below }
        forbid if trial && 1 == actor.id as Id<u32> || actor.suspended;
    }

    policy Hours(dyn Clock + Sync) for User {
        Admin { Ban: below } if facts.is_open();
    }

    policy Borrowed(dyn Clock + Sync + '_) for User {
        Admin { Ban: below } if facts.is_open();
    }
}

fn user(id: u8, role: Role) -> User {
    User {
        id,
        role,
        trial: false,
        suspended: false,
    }
}

#[test]
fn an_or_after_a_cast_to_a_generic_type_binds_loosest() {
    for bits in 0..8 {
        let (id, trial, suspended) = (bits & 1, bits & 2 != 0, bits & 4 != 0);
        let actor = User {
            trial,
            suspended,
            ..user(id, Role::Admin)
        };
        let forbidden = trial && id == 1 || suspended;
        assert_eq!(
            Cast.allows(&actor, Ability::Ban, &user(9, Role::Member)),
            !forbidden
        );
    }
}

#[test]
fn facts_can_be_a_trait_object_with_several_bounds() {
    let (admin, member) = (user(1, Role::Admin), user(2, Role::Member));
    for open in [false, true] {
        assert_eq!(Hours(&open).allows(&admin, Ability::Ban, &member), open);
        assert_eq!(Borrowed(&open).allows(&admin, Ability::Ban, &member), open);
    }
}

#[test]
fn so_can_a_fragment_of_a_macro() {
    macro_rules! with_facts {
        ($facts:ty) => {
            policy! {
                roles Rank { High, Low }
                abilities Act { Kick }
                policy Wrapped($facts) { High { Kick: below } if facts.is_open(); }
            }
        };
    }
    with_facts!(dyn Clock + Sync);
    #[derive(PrimaryRole)]
    struct Player {
        id: u8,
        role: Rank,
    }
    let high = Player {
        id: 1,
        role: Rank::High,
    };
    assert!(Wrapped(&true).allows_any(&high, Act::Kick));
    assert!(!Wrapped(&false).allows_any(&high, Act::Kick));
}
