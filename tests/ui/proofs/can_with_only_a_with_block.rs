use gate_core::prelude_v2::*;

policy! {
    pub roles Role { Admin, Member, Guest }
    pub abilities Ability { Ban }
    pub permissions Permission { Moderate }
    pub policy Team for User {
        optional Admin { Moderate }
        Admin with Moderate { Ban: below }
        assert can Admin { Ban: Guest };
    }
}

#[derive(PrimaryRole)]
pub struct User { id: u64, role: Role, #[gate(permissions)] extra: SetOf<Permission> }

fn main() {}
