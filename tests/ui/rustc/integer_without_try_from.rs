use gate_core::prelude::*;

policy! {
    pub roles Role { Owner, Admin, Member }
    pub abilities Ability { View, Ban }
    pub policy Staff {
        Admin { Ban: Member }
    }
}

#[derive(PrimaryRole)]
#[gate(roles = Role)]
pub struct User { id: u64, role: i32 }

fn main() {
    let user = User { id: 1, role: 0 };
    let _ = Staff.allows(&user, Ability::Ban, &user);
}
