//! A rule that depends on facts: the last owner can neither leave nor step down.

use gate_core::prelude::*;

policy! {
    pub roles Role { Owner, Member }
    pub abilities Ability { Remove, ChangeRoleFrom, ChangeRoleTo }

    #[gate(strict)]
    pub policy Team(Org) for User {
        Owner { _: * }
        forbid * { Remove | ChangeRoleFrom: Owner } if facts.owners == 1 => "the last owner stays";
    }
}

pub struct Org {
    owners: u32,
}

#[derive(PrimaryRole)]
pub struct User {
    id: u64,
    role: Role,
}

fn main() {
    let owner = User {
        id: 1,
        role: Role::Owner,
    };
    for owners in [2, 1] {
        let org = Org { owners };
        println!(
            "owners = {owners}: {}",
            Team(&org).decide(&owner, Ability::Remove, &owner)
        );
        println!(
            "owners = {owners}: {}",
            Team(&org).decide_role_change(&owner, &owner, Role::Member)
        );
    }
}
