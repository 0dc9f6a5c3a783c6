use gate_core::prelude::*;

policy! {
    pub roles Role { Owner, Admin, Member }
    pub abilities Ability { Delete, Impersonate }
    #[gate(strict)]
    pub policy Staff {
        * { Delete: self }
        // Compiles as: Admin { Impersonate | Delete: Member }
        Admin { Impersonate: Member }
    }
}

#[derive(PrimaryRole)]
pub struct User { id: u64, role: Role }

pub fn ask(user: &User) -> bool {
    Staff.allows(user, Ability::Delete, user)
}

fn main() {}
