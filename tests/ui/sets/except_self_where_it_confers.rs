use gate_core::prelude::*;

policy! {
    pub roles Role { Owner, Admin, Member }
    pub abilities Ability { View, Invite }
    pub policy Staff for User {
        Admin { Invite: equal except self }
    }
}

#[derive(PrimaryRole)]
pub struct User { id: u64, role: Role, since: u32 }

pub fn ask(user: &User) -> bool {
    Staff.allows(user, Ability::View, user)
}

fn main() {}
