use gate_core::prelude_v2::*;

policy! {
    pub roles Role { Admin, Member }
    pub abilities Ability { Ban }
    pub permissions Permission { Billing }
}

#[derive(PrimaryRole)]
pub struct User {
    id: u64,
    role: Role,
    #[gate(permissions)] extra: SetOf<Ability>,
}

fn holds(user: &User) -> bool {
    user.gate_permissions().contains(Permission::Billing)
}

fn main() {}
