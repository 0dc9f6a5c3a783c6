use gate_core::prelude::*;

policy! {
    pub roles Role { Support, Sales, Billing, Auditor, Member }
    pub abilities Ability { Invite, Impersonate, Ban }
    pub permissions Permission { Refund, Export }
    #[gate(strict)]
    pub policy Staff {
        // Compiles as: Support | Sales { Invite: Member }
        Support | Sales { Invite | Impersonate: below }
        Billing | Auditor { Refund, Export, Ban: Member }
    }
}

#[derive(PrimaryRole)]
pub struct User { id: u64, role: Role }

pub fn ask(user: &User) -> bool {
    Staff.allows(user, Ability::Invite, user)
}

fn main() {}
