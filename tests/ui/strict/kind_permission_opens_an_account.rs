use gate_core::prelude_v2::*;

policy! {
    pub roles Role { Owner, Admin, Member }
    pub abilities Ability { View }
    // Compiles as: pub permissions Permission { #[gate(plain)] CreateApiKey }
    pub permissions Permission { CreateApiKey }
    #[gate(strict = 2)]
    pub policy Team for User {
        Admin { View: *, CreateApiKey }
    }
}

#[derive(PrimaryRole)]
pub struct User { id: u64, role: Role, active: bool }

fn main() {}
