use gate_core::prelude::*;

policy! {
    // Compiles as: #[gate(ord)]
    #[derive(PartialOrd, Ord)]
    pub roles Role { Owner, Admin, Member }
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
