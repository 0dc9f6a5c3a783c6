use gate_core::prelude_v2::*;

policy! {
    pub roles Role { Admin, Member, Guest }
    pub abilities Ability { Ban }
    pub permissions Permission { Refund }
    #[gate(strict = 2)]
    pub policy Team for User {
        let local = target.local;
        Admin { Refund }
        Admin { Ban: below } if local;
        // Compiles as: assert never * { _: * } if !local;
        assert never * if !local;
    }
}

#[derive(PrimaryRole)]
pub struct User { id: u64, role: Role, local: bool }

fn main() {}
