use gate_core::prelude::*;

mod db {
    #[derive(Clone, Copy, gate_core::Roles)]
    pub enum Role { Owner, Admin, Member }
}
use db::Role;

policy! {
    use roles db::Rol { Owner, Admin, Member };
    pub abilities Ability { View, Ban }
    pub policy Staff {
        Admin { Ban: Member }
    }
}

#[derive(PrimaryRole)]
pub struct User { id: u64, role: Role }

fn main() {
    let user = User { id: 1, role: Role::Admin };
    let _ = Staff.allows(&user, Ability::Ban, &user);
}
