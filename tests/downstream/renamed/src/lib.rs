//! Knows gate-core only under another name and through a facade.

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
        policy Staff { Admin { Ban: below } }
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
