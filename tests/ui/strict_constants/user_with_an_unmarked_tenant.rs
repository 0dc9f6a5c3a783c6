use gate_core::prelude_v2::*;

policy! {
    pub roles Role { Admin, Member }
    pub abilities Ability { Ban }
    #[gate(strict = 2)]
    pub policy Staff for User {
        Admin { Ban: below }
    }
}

#[derive(PrimaryRole)]
pub struct User {
    id: u64,
    role: Role,
    // Compiles as: #[gate(scope)] pub org: u32,
    pub org: u32,
}

fn main() {
    let user = User { id: 1, role: Role::Admin, org: 2 };
    assert!(!Staff.allows(&user, Ability::Ban, &user));
}
