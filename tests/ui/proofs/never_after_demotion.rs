use gate_core::prelude::*;

policy! {
    pub roles Role { Owner, Admin, Manager, User }
    pub abilities Ability { Ban, Invite, Remove, ChangeRoleFrom, ChangeRoleTo }
    pub policy Staff {
        Owner { _: * }
        Admin { Invite | Remove: User, ChangeRoleFrom | ChangeRoleTo: User | Manager }
        * -> self { Remove: allow }
        assert never Admin { Remove: Manager };
    }
}

#[derive(PrimaryRole)]
pub struct User { id: u64, role: Role }

fn main() {
    let user = User { id: 1, role: Role::Admin };
    let _ = Staff.allows(&user, Ability::Ban, &user);
}
