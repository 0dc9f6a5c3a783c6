use gate_core::prelude::*;

policy! {
    pub roles Role { Owner, Admin, Member }
    pub abilities Ability { Invite, ChangeRoleFrom, ChangeRoleTo }
    #[gate(strict)]
    pub policy Staff {
        Admin { Invite | ChangeRoleFrom: Member }
        // Compiles as: Admin { ChangeRoleTo: below }
        Admin { ChangeRoleTo: below | equal }
        assert never Admin { Invite: Admin };
    }
}

#[derive(PrimaryRole)]
pub struct User { id: u64, role: Role }

pub fn ask(user: &User) -> bool {
    Staff.allows(user, Ability::Invite, user)
}

fn main() {}
