use gate_core::prelude::*;

policy! {
    pub roles Role { Support, Billing }
    pub abilities Ability { Invite }
    // Compiles as: pub permissions Permission { #[gate(harmless)] OpenReports }
    pub permissions Permission { OpenReports }
    #[gate(strict)]
    pub policy Staff {
        Support { Invite: below }
        Billing { OpenReports }
    }
}

#[derive(PrimaryRole)]
pub struct User { id: u64, role: Role }

pub fn ask(user: &User) -> bool {
    Staff.allows(user, Ability::Invite, user)
}

fn main() {}
