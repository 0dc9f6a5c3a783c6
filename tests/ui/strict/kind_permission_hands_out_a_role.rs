use gate_core::prelude_v2::*;

policy! {
    pub roles Role { Owner, Admin, Member }
    pub abilities Ability { View }
    // Compiles as: pub permissions Permission { #[gate(plain)] AssignRoles }
    pub permissions Permission { AssignRoles }
    #[gate(strict = 2)]
    pub policy Team for User {
        Admin { View: *, AssignRoles }
    }
}

#[derive(PrimaryRole)]
pub struct User { id: u64, role: Role, active: bool }

fn main() {}
