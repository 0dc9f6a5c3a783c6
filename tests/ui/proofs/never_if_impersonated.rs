use gate_core::prelude::*;

policy! {
    pub roles Role { Owner, Admin, Member }
    pub abilities Ability { View, SetPassword }
    pub policy Staff for User {
        let impersonated = actor.impersonated;
        let fresh = actor.fresh;
        * { SetPassword: self }
        // Compiles as: forbid * { SetPassword: * } if impersonated || !fresh;
        forbid * { SetPassword: * } if impersonated && !fresh;
        assert never * { SetPassword: self } if impersonated;
    }
}

#[derive(PrimaryRole)]
pub struct User { id: u64, role: Role, impersonated: bool, fresh: bool }

pub fn ask(user: &User) -> bool {
    Staff.allows(user, Ability::View, user)
}

fn main() {}
