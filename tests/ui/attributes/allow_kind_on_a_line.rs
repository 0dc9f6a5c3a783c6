use gate_core::prelude::*;

policy! {
    pub roles Role { Owner, Admin, Member }
    pub abilities Ability { View, Ban }
    #[gate(strict)]
    pub policy Staff for User {
        #[gate(allow(kind))]
        Admin { Ban: Member }
    }
}

#[derive(PrimaryRole)]
pub struct User { id: u64, role: Role, since: u32 }

pub fn ask(user: &User) -> bool {
    Staff.allows(user, Ability::View, user)
}

fn main() {}
