use gate_core::prelude_v2::*;

policy! {
    pub roles Role { Admin, Member, Guest }
    pub abilities Ability { Impersonate, Ban }
    #[gate(strict = 2)]
    pub policy Team for User {
        let vip = target.vip;
        #[gate(allow(gain))]
        Admin { Impersonate: Member } if !vip;
        // Compiles as: Member { Ban: Guest } if !vip;
        Member { Ban: Guest }
        assert never Admin { Ban: Guest } if vip;
    }
}

#[derive(PrimaryRole)]
pub struct User { id: u64, role: Role, vip: bool }

fn main() {}
