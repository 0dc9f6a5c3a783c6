//! The last owner can neither leave nor step down, but can hand over.

use gate_core::prelude_v2::*;

policy! {
    pub roles Role { Owner, Member }
    pub abilities Ability { Remove, ChangeRoleFrom, ChangeRoleTo }

    #[gate(strict = 2, changes(remove = Remove))]
    pub policy Team(Org) for User {
        Owner { _: * }
        keep Owner by facts.owners => "the last owner stays";
    }
}

pub struct Org {
    owners: u32,
}

#[derive(Clone, Copy, PrimaryRole)]
pub struct User {
    id: u64,
    role: Role,
}

fn main() {
    let [owner, heir] = [(1, Role::Owner), (2, Role::Member)].map(|(id, role)| User { id, role });
    let team = Team(&Org { owners: 1 });
    println!("{}", team.decide(&owner, Ability::Remove, &owner));
    println!("{}", team.decide_role_change(&owner, &owner, Role::Member));

    let hand_over = [Change::Role(heir, Role::Owner), Change::Remove(owner)];
    println!("{}", team.decide_changes(&owner, &hand_over));
}
