use gate_core::prelude::*;

policy! {
    pub roles Role { Owner, Admin, Member }
    pub abilities Ability { View, Ban }
    pub policy Staff {
        Admin { Ban: Member }
    }
}

pub struct User { pub id: u64, pub role: Role }

fn main() {
    let user = User { id: 1, role: Role::Admin };
    let _ = Staff.allows(&user, Ability::Ban, &user);
}
