use gate_core::prelude_v2::*;

policy! {
    pub roles Role { Owner, Admin, Member }
    pub abilities Ability { View, Invite, #[gate(plain)] Edit, Remove, ChangeRoleFrom, ChangeRoleTo }
    #[gate(warrants = can, changes(remove = Remove))]
    pub policy Team for User {
        Owner { _: * }
    }
}

#[derive(PrimaryRole)]
pub struct User { id: u64, role: Role, active: bool }

fn store(_: can::Apply<User>) {}

fn main() {
    store(vec![Change::Remove(User { id: 1, role: Role::Owner, active: true })]);
}
