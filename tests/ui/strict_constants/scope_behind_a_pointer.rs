use gate_core::prelude::*;

policy! {
    pub roles Role { Owner, Admin, Member }
    pub abilities Ability { View, Ban }
    #[gate(strict)]
    pub policy Staff for std::sync::Arc<User> {
        Admin { Ban: below }
    }
}

#[derive(PrimaryRole)]
pub struct User {
    id: u64,
    role: Role,
    // Compiles as: #[gate(scope)] pub tenant_id: u32,
    pub tenant_id: u32,
}

fn main() {
    let user = std::sync::Arc::new(User { id: 1, role: Role::Admin, tenant_id: 1 });
    assert!(!Staff.allows(&user, Ability::Ban, &user));
}
