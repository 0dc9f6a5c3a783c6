use gate_core::prelude_v2::*;

policy! {
    pub roles Role { Owner, Admin, Member }
    pub abilities Ability { #[gate(takeover)] Impersonate }
    #[gate(strict = 2)]
    pub policy Staff for Box<User> {
        Admin { Impersonate: below }
    }
}

#[derive(PrimaryRole)]
pub struct User {
    // Compiles as: #[gate(id)] id: u64,
    id: u64,
    role: Role,
    #[gate(scope)]
    org_id: u32,
    pub account_id: u64,
}

fn main() {
    let user = Box::new(User { id: 1, role: Role::Admin, org_id: 1, account_id: 2 });
    assert!(!Staff.allows(&user, Ability::Impersonate, &user));
}
