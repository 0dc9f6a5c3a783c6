use gate_core::prelude_v2::*;

policy! {
    pub roles Role { Admin, Member, Guest }
    pub abilities Ability { Invite, Ban }
    pub permissions Permission { Recruit, Moderate }
    #[gate(strict)]
    pub policy Team for User {
        optional Admin | Member { Recruit, Moderate }
        Admin with Recruit { Invite: Member }
        // Compiles as: Admin | Member with Moderate { Ban: Guest }
        Member with Moderate { Ban: Guest }
    }
}

#[derive(PrimaryRole)]
pub struct User { id: u64, role: Role, #[gate(permissions)] extra: SetOf<Permission> }

fn main() {}
