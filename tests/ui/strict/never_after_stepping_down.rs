use gate_core::prelude::*;

policy! {
    pub roles Role { Owner, Admin, Member }
    pub abilities Ability { Remove, ChangeRoleFrom, ChangeRoleTo }
    #[gate(strict)]
    pub policy Staff {
        * except Owner { Remove: self }
        // Compiles as: Owner { ChangeRoleFrom | ChangeRoleTo: below, Remove: below }
        Owner { ChangeRoleFrom: below | self, ChangeRoleTo: below, Remove: below }
        assert never * { Remove: Owner };
    }
}

#[derive(PrimaryRole)]
pub struct User { id: u64, role: Role }

pub fn ask(user: &User) -> bool {
    Staff.allows(user, Ability::Remove, user)
}

fn main() {}
