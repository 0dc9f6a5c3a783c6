use gate_core::prelude::*;

policy! {
    #[derive(PartialOrd, Ord)]
    // Compiles as: pub roles Role { Owner = 30, Admin = 20, Member = 10 }
    pub roles Role { Owner = 30, Admin = 10, Member = 20 }
    pub abilities Ability { View, Ban }
    #[gate(strict)]
    pub policy Staff {
        Admin { Ban: below }
    }
}

#[derive(PrimaryRole)]
pub struct User { id: u64, role: Role }

pub fn ask(user: &User) -> bool {
    Staff.allows(user, Ability::View, user)
}

fn main() {}
