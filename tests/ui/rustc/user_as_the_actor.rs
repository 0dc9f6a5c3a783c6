use gate_core::prelude::*;

policy! {
    pub roles Role { Owner, Admin, Member }
    pub abilities Ability { View, Ban }
    pub policy Staff for Session -> User {
        Admin { Ban: Member }
    }
}

#[derive(PrimaryRole)]
pub struct Session { id: u64, role: Role }

#[derive(PrimaryRole)]
pub struct User { id: u64, role: Role }

pub fn ask(user: &User) -> bool {
    Staff.allows(user, Ability::View, user)
}

fn main() {}
