use gate_core::prelude_v2::*;

policy! {
    pub roles Role { Admin, Member, Guest }
    pub abilities Ability { Ban }
    pub permissions Permission { Moderate }
    pub policy Team for User {
        optional Admin | Member { Moderate }
        * with Moderate { Ban: Admin }
    }
}

#[derive(PrimaryRole)]
pub struct User { id: u64, role: Role, #[gate(permissions)] extra: SetOf<Permission> }

fn main() {}
