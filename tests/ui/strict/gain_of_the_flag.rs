use gate_core::prelude::*;

policy! {
    pub roles Role { Owner, Admin, Member }
    pub abilities Ability { Create }
    #[gate(strict)]
    pub policy Staff {
        superuser: Owner | flagged;
        superuser -> superuser { Create: allow }
        // Compiles as: forbid * except flagged { Create: flagged };
        forbid Member;
    }
}

#[derive(PrimaryRole)]
pub struct User { id: u64, role: Role, #[gate(scope)] org: u32, #[gate(superuser)] root: bool }

pub fn ask(user: &User) -> bool {
    Staff.allows(user, Ability::Create, user)
}

fn main() {}
