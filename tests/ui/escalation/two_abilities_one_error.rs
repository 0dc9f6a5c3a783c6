use gate_core::prelude::*;

policy! {
    pub roles Role { Owner, Admin, Member }
    pub abilities Ability { Remove, Resend }
    pub policy Staff {
        Admin { Remove | Resend: * }
    }
}

#[derive(PrimaryRole)]
pub struct User { id: u64, role: Role }

fn main() {
    let user = User { id: 1, role: Role::Admin };
    let _ = Staff.allows(&user, Ability::Remove, &user);
}
