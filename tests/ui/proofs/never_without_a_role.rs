use gate_core::prelude::*;

policy! {
    pub roles Role { Owner, Admin, Member }
    pub abilities Ability { View, Ban }
    pub policy Staff {
        superuser: flagged;
        forbid Owner | Admin | Member;
        assert never * { Ban: * };
    }
}

#[derive(PrimaryRole)]
pub struct User { id: u64, role: Role, #[gate(superuser)] root: bool }

fn main() {
    let user = User { id: 1, role: Role::Admin, root: false };
    let _ = Staff.allows(&user, Ability::Ban, &user);
}
