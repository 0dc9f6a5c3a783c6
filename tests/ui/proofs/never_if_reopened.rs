use gate_core::prelude::*;

policy! {
    pub roles Role { Owner, Admin, Member }
    pub abilities Ability { View, Ban }
    pub policy Staff for User {
        let senior = actor.since < target.since;
        Admin { Ban: equal } if senior;
        // Compiles as: Owner { Ban: equal } if senior;
        Owner { Ban: equal }
        assert never * { Ban: equal } if !senior;
    }
}

#[derive(PrimaryRole)]
pub struct User { id: u64, role: Role, since: u32 }

pub fn ask(user: &User) -> bool {
    Staff.allows(user, Ability::View, user)
}

fn main() {}
