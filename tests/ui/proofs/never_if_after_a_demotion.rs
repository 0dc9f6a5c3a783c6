use gate_core::prelude::*;

policy! {
    pub roles Role { Owner, Admin, Member }
    pub abilities Ability { Ban, ChangeRoleFrom, ChangeRoleTo }
    pub policy Staff for User {
        let senior = actor.since < target.since;
        Admin { Ban: below, ChangeRoleTo: below }
        Admin { Ban: equal } if senior;
        // Compiles as: Admin { ChangeRoleFrom: equal } if senior;
        Admin { ChangeRoleFrom: equal }
        assert never Admin { Ban: Admin } if !senior;
    }
}

#[derive(PrimaryRole)]
pub struct User { id: u64, role: Role, since: u32 }

pub fn ask(user: &User) -> bool {
    Staff.allows(user, Ability::Ban, user)
}

fn main() {}
