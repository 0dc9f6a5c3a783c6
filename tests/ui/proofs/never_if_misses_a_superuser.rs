use gate_core::prelude::*;

policy! {
    pub roles Role { Owner, Admin, Member }
    pub abilities Ability { View, Ban }
    pub policy Staff for User {
        let writes = actor.read_only && action != gate_core::Action::Ability(Ability::View);
        superuser: Owner;
        Admin { _: below }
        // Compiles as: forbid if writes;
        forbid Admin if writes;
        assert never * if writes;
    }
}

#[derive(PrimaryRole)]
pub struct User { id: u64, role: Role, read_only: bool }

pub fn ask(user: &User) -> bool {
    Staff.allows(user, Ability::View, user)
}

fn main() {}
