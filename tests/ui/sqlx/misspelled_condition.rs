use gate_core::prelude::*;

use gate_core::sql::Conditions;

policy! {
    pub roles Role { Moderator }
    pub abilities Ability { Ban }
    pub policy Forum for User {
        let senior = actor.since < target.since;
        Moderator { Ban: equal } if senior;
    }
}

#[derive(PrimaryRole)]
pub struct User { id: i64, role: Role, since: i64 }

fn main() {
    let _ = Conditions::new().define(Forum::CONDITIONS.senoir, "since > ?", [2020]);
}
