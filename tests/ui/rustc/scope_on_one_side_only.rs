use gate_core::prelude::*;

policy! {
    pub roles Role { Owner, Admin, Member }
    pub abilities Ability { View, Ban }
    pub policy Staff {
        Admin { Ban: Member }
    }
}

#[derive(PrimaryRole)]
pub struct User { id: u64, role: Role }

#[derive(PrimaryRole)]
pub struct Claims { id: u64, role: Role, #[gate(scope)] org: u8 }

fn main() {
    let user = User { id: 1, role: Role::Admin };
    let _ = Staff.allows(&Claims { id: 1, role: Role::Admin, org: 1 }, Ability::Ban, &user);
}
