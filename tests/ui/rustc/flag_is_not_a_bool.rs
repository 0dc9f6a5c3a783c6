use gate_core::prelude::*;

policy! {
    pub roles Role { Owner, Admin, Member }
    pub abilities Ability { View, Ban }
    pub policy Staff {
        Admin { Ban: Member }
    }
}

#[derive(PrimaryRole)]
pub struct User { id: u64, role: Role, #[gate(superuser)] root: u8 }

fn main() {
    let user = User { id: 1, role: Role::Admin, root: 0 };
    let _ = Staff.allows(&user, Ability::Ban, &user);
}
