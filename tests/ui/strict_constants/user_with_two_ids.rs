use gate_core::prelude_v2::*;

policy! {
    pub roles Role { Owner, Admin, Member }
    pub abilities Ability { #[gate(takeover)] Impersonate }
    #[gate(strict = 2)]
    pub policy Staff for Token {
        Admin { Impersonate: below }
    }
}

#[derive(PrimaryRole)]
pub struct Token {
    pub id: u64,
    // Compiles as: #[gate(id)] pub user_id: u64,
    pub user_id: u64,
    role: Role,
}

fn main() {
    let user = Token { id: 1, user_id: 2, role: Role::Admin };
    assert!(!Staff.allows(&user, Ability::Impersonate, &user));
}
