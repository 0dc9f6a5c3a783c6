use gate_core::prelude::*;

policy! {
    pub roles Role { Owner, Admin, Member }
    pub abilities Ability { View, Ban }
    pub policy Staff {
        Admin { Ban: Member }
    }
}

pub struct User(Role);

impl PrimaryRole for User {
    type Role = Role;
    type Id = ();
    type Scope = ();
    fn primary_role(&self) -> Option<Role> { Some(self.0) }
    fn gate_id(&self) -> Option<&()> { None }
    fn gate_scope(&self) -> &() { &() }
}

pub fn ask(user: &User) -> bool {
    gate_core::Saves::allows_save(Staff, user, Ability::Ban, user, user)
}

fn main() {}
