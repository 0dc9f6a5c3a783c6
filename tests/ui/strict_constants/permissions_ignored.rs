use gate_core::prelude_v2::*;

policy! {
    pub roles Role { Owner, Admin, Member }
    pub abilities Ability { #[gate(takeover)] Impersonate }
    pub permissions Permission { Reports }
    // Compiles as: #[gate(strict = 2, allow(permissions))]
    #[gate(strict = 2)]
    pub policy Staff for User {
        Admin { Impersonate: below }
    }
}

#[derive(PrimaryRole)]
pub struct User {
    id: u64,
    role: Role,
    #[gate(permissions)]
    extra: SetOf<Permission>,
}

fn main() {
    let user = User { id: 1, role: Role::Admin, extra: SetOf::new() };
    assert!(!Staff.allows(&user, Ability::Impersonate, &user));
}
