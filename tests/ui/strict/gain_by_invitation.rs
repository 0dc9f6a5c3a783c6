use gate_core::prelude::*;

policy! {
    pub roles Role { Support, Billing, Member }
    pub abilities Ability { Invite }
    pub permissions Permission { Refund }
    #[gate(strict)]
    pub policy Staff {
        Support { Invite: below }
        // Compiles as: Support | Billing { Refund }
        Billing { Refund }
    }
}

#[derive(PrimaryRole)]
pub struct User { id: u64, role: Role }

pub fn ask(user: &User) -> bool {
    Staff.allows(user, Ability::Invite, user)
}

fn main() {}
