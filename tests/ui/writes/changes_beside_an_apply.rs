use gate_core::prelude_v2::*;

policy! {
    pub roles Role { Owner, Admin, Member }
    pub abilities Ability { Remove, Apply }
    #[gate(warrants = can, changes(remove = Remove))]
    pub policy Team for User {
        Owner { _: * }
    }
}

#[derive(PrimaryRole)]
pub struct User { id: u64, role: Role, active: bool }

fn main() {}
