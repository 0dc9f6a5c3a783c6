use gate_core::prelude_v2::*;

policy! {
    pub roles Role { Owner, Admin, Member }
    pub abilities Ability { #[gate(takeover)] Impersonate }
    #[gate(strict = 2)]
    pub policy Staff for User {
        Admin { Impersonate: below }
    }
}

// Compiles as: #[derive(PrimaryRole)] #[gate(unscoped)]
#[derive(PrimaryRole)]
pub struct User {
    #[gate(id)]
    id: u64,
    role: Role,
    pub company: u32,
    pub avatar_uuid: u128,
}

fn main() {
    let user = User { id: 1, role: Role::Admin, company: 1, avatar_uuid: 2 };
    assert!(!Staff.allows(&user, Ability::Impersonate, &user));
}
