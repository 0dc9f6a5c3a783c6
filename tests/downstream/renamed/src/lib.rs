//! Knows gate-core only under another name and through a facade.

access::policy! {
    #![gate(crate = access)]
    use roles facade::Role { Admin, Member };
    pub abilities Task { View }
    #[gate(warrants = can)]
    pub policy Open { * { View: * } }
}

access::policy! {
    #![gate(crate = access)]
    use roles facade::Role { Admin, Member };
    pub abilities NoteAbility { Edit }
    #[gate(warrants = can_note)]
    pub resource Notes(Open) for Author -> u8 { owner: *target; * { Edit: own } }
}

#[derive(access::PrimaryRole)]
#[gate(crate = access)]
pub struct Author {
    id: u8,
    role: facade::Role,
}

#[test]
fn the_crate_attribute_finds_the_library() {
    use access::prelude::*;

    #[derive(Clone, Copy, Roles)]
    #[gate(crate = access)]
    enum Rank {
        Top,
    }

    policy! {
        #![gate(crate = facade::auth)]
        use roles facade::Role { Admin, Member };
        abilities Ability { Ban }
        #[gate(strict)]
        policy Staff for User {
            let senior = actor.id < target.id || action != facade::auth::Action::Resource;
            Admin { Ban: below }
            Admin { Ban: equal } if senior else 403_u16;
        }
    }

    #[derive(PrimaryRole)]
    #[gate(crate = ::access)]
    struct User {
        id: u8,
        role: facade::Role,
    }

    assert!(Staff.allows(
        &User {
            id: 1,
            role: facade::Role::Admin
        },
        Ability::Ban,
        facade::Role::Member
    ));
    assert_eq!(Rank::Top.stored_name(), "top");
}
