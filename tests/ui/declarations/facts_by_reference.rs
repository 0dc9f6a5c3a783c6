use gate_core::prelude::*;

pub struct Org;

policy! {
    pub roles Role { Owner, Admin, Member }
    pub abilities Ability { View, Ban }
    pub policy Staff(&Org) {
        Admin { Ban: Member }
    }
}

#[derive(PrimaryRole)]
pub struct User { id: u64, role: Role }

fn main() {
    let user = User { id: 1, role: Role::Admin };
    let _ = Staff(&Org).allows(&user, Ability::Ban, &user);
}
