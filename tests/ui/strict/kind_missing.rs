use gate_core::prelude_v2::*;

policy! {
    pub roles Role { Owner, Admin, Member }
    // Compiles as: pub abilities Ability { View, #[gate(plain)] Edit, #[gate(takeover)] ResetPassword, #[gate(removes)] Suspend }
    pub abilities Ability { View, Edit, ResetPassword, Suspend }
    #[gate(strict = 2)]
    pub policy Team for User {
        Owner { _: * }
    }
}

#[derive(PrimaryRole)]
pub struct User { id: u64, role: Role, active: bool }

fn main() {}
