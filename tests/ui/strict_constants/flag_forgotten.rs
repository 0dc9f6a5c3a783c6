use gate_core::prelude::*;

policy! {
    pub roles Role { Owner, Admin, Member }
    pub abilities Ability { View, Ban }
    #[gate(strict)]
    pub policy Staff for User {
        // Compiles as: Admin { Ban: below } superuser: flagged;
        Admin { Ban: below }
    }
}

#[derive(PrimaryRole)]
pub struct User { id: u64, role: Role, #[gate(superuser)] root: bool }

fn main() {
    let user = User { id: 1, role: Role::Admin, root: false };
    assert!(!Staff.allows(&user, Ability::Ban, &user));
}
