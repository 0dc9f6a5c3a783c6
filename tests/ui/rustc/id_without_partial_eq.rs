use gate_core::prelude::*;

pub struct Id;

policy! {
    pub roles Role { Owner, Admin, Member }
    pub abilities Ability { View, Ban }
    pub policy Staff {
        Admin { Ban: Member }
    }
}

#[derive(PrimaryRole)]
pub struct User { id: Id, role: Role }

fn main() {
    let user = User { id: Id, role: Role::Admin };
    let _ = Staff.allows(&user, Ability::Ban, &user);
}
