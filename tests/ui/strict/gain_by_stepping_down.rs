use gate_core::prelude::*;

policy! {
    pub roles Role { Support, Billing, Member }
    pub abilities Ability { ChangeRoleFrom, ChangeRoleTo }
    pub permissions Permission { Refund }
    #[gate(strict)]
    pub policy Staff {
        Support { ChangeRoleFrom: self }
        // Compiles as: #[gate(allow(gain))] Support { ChangeRoleTo: below }
        Support { ChangeRoleTo: below }
        Billing { Refund }
    }
}

#[derive(PrimaryRole)]
pub struct User { id: u64, role: Role }

pub fn ask(user: &User) -> bool {
    Staff.allows(user, Ability::ChangeRoleFrom, user)
}

fn main() {}
