//! `#[gate(ord)]`. What `strict` refuses is in `ui/strict`.

use gate_core::prelude::*;

#[test]
fn the_highest_rank_is_the_greatest_whatever_the_discriminants() {
    policy! { #[gate(ord)] #[derive(PartialOrd, Ord)] roles Role { Owner = 1, Admin = 7, Member = 3 } }
    let mut roles = [Role::Admin, Role::Owner, Role::Member];
    roles.sort();
    assert_eq!(roles, [Role::Member, Role::Admin, Role::Owner]);
    assert!(Role::Owner >= Role::Admin && Role::Member < Role::Admin);
}

#[test]
fn on_an_enum_of_your_own_it_follows_the_priorities() {
    #[derive(Clone, Copy, Debug, PartialEq, Eq, Roles)]
    #[gate(ord)]
    enum Role {
        #[gate(priority = 5)]
        Admin,
        #[gate(priority = 9)]
        Owner,
        #[gate(priority = 1)]
        Member,
    }
    assert!(Role::Owner > Role::Admin && Role::Admin > Role::Member);
}
