use gate_core::prelude::*;

policy! {
    pub roles Role { Owner, Admin, Member }
    pub abilities Ability { View, Ban }
    pub policy Staff {
        Admin { Ban: Member }
    }
}

#[derive(PrimaryRole)]
pub struct User(#[gate(id)] u64, #[gate(id)] u64, #[gate(role)] Role);

fn main() {
    let user = User(1, 2, Role::Admin);
    let _ = Staff.allows(&user, Ability::Ban, &user);
}
