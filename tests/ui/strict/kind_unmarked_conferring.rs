use gate_core::prelude::*;

policy! {
    pub roles Role { Admin, Member }
    // Compiles as: pub abilities Ability { View, #[gate(confers)] AddMember }
    pub abilities Ability { View, AddMember }
    #[gate(strict)]
    pub policy Staff {
        Admin { _: below }
    }
}

#[derive(PrimaryRole)]
pub struct User { id: u64, role: Role }

pub fn ask(user: &User) -> bool {
    Staff.allows(user, Ability::View, user)
}

fn main() {}
