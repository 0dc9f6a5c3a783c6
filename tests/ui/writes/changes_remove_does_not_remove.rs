use gate_core::prelude_v2::*;

policy! {
    pub roles Role { Owner, Admin, Member }
    pub abilities Ability { View, Invite, #[gate(plain)] Edit, Remove, ChangeRoleFrom, ChangeRoleTo }
    #[gate(changes(remove = Edit))]
    pub policy Team for User {
        Owner { _: * }
    }
}

#[derive(PrimaryRole)]
pub struct User { id: u64, role: Role, active: bool }

fn main() {}
