use gate_core::prelude_v2::*;

policy! {
    pub roles Role { Owner, Admin, Member }
    pub abilities Ability { View, Invite }
    pub policy Team(Org) for User {
        Owner { _: * }
        keep Owner by facts.owners;
    }
}

pub struct Org { owners: u32 }

#[derive(PrimaryRole)]
pub struct User { id: u64, role: Role, active: bool }

fn main() {}
