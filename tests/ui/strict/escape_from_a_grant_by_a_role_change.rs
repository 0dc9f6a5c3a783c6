use gate_core::prelude_v2::*;

policy! {
    pub roles Role { Admin, Member, Guest }
    pub abilities Ability { Ban, ChangeRoleFrom, ChangeRoleTo }
    #[gate(strict = 2)]
    pub policy Team for User {
        let mfa = actor.mfa;
        Admin { Ban: below } if mfa;
        // Compiles as: Admin { ChangeRoleFrom: below, ChangeRoleTo: * } if mfa;
        Admin { ChangeRoleFrom: below, ChangeRoleTo: * }
    }
}

#[derive(PrimaryRole)]
pub struct User { id: u64, role: Role, mfa: bool }

fn main() {}
