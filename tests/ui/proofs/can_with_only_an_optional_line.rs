use gate_core::prelude_v2::*;

policy! {
    pub roles Role { Admin, Member, Guest }
    pub abilities Ability { View }
    pub permissions Permission { Billing }
    pub policy Team for User {
        optional Admin { Billing }
        assert can Admin { Billing };
    }
}

#[derive(PrimaryRole)]
pub struct User { id: u64, role: Role, #[gate(permissions)] extra: SetOf<Permission> }

fn main() {}
