use gate_core::prelude_v2::*;

policy! {
    pub roles Role { Admin, Member }
    pub abilities Ability { Ban }
    pub permissions Permission { Billing }
}

#[derive(PrimaryRole)]
#[gate(unscoped)]
pub struct User {
    id: u64,
    role: Role,
    #[gate(scope)] org: u32,
}

fn main() {}
