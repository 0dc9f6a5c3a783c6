use gate_core::prelude::*;

policy! {
    pub roles Role { Support, Billing, Member }
    pub abilities Ability { Impersonate }
    pub permissions Permission { Refund }
    #[gate(strict)]
    pub policy Staff {
        // Compiles as: Support { Impersonate: Member }
        Support { Impersonate: below }
        Billing { Refund }
    }
}

#[derive(PrimaryRole)]
pub struct User { id: u64, role: Role }

pub fn ask(user: &User) -> bool {
    Staff.allows(user, Ability::Impersonate, user)
}

fn main() {}
