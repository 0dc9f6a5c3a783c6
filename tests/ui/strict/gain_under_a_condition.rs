use gate_core::prelude::*;

policy! {
    pub roles Role { Support, Billing, Member }
    pub abilities Ability { Impersonate }
    pub permissions Permission { Refund }
    #[gate(strict)]
    pub policy Staff for User {
        let mfa = actor.mfa;
        // Compiles as: Support { Refund }
        Support { Refund } if mfa;
        Billing { Refund } if mfa;
        Support { Impersonate: below }
    }
}

#[derive(PrimaryRole)]
pub struct User { id: u64, role: Role, mfa: bool }

pub fn ask(user: &User) -> bool {
    Staff.allows(user, Ability::Impersonate, user)
}

fn main() {}
