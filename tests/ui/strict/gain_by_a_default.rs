use gate_core::prelude::*;

policy! {
    pub roles Role { Owner, Admin, Member }
    pub abilities Ability { Ban, Impersonate }
    #[gate(strict)]
    pub policy Staff {
        // Compiles as: superuser: Owner; superuser -> others { Impersonate: deny }
        superuser: Owner;
        Admin { Ban: Member }
        forbid Owner { Ban: * };
    }
}

#[derive(PrimaryRole)]
pub struct User { id: u64, role: Role }

pub fn ask(user: &User) -> bool {
    Staff.allows(user, Ability::Ban, user)
}

fn main() {}
