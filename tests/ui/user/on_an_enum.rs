use gate_core::prelude::*;

policy! {
    pub roles Role { Owner, Admin, Member }
    pub abilities Ability { View, Ban }
    pub policy Staff {
        Admin { Ban: Member }
    }
}

#[derive(PrimaryRole)]
pub enum User { Guest }

fn main() {
    let user = User::Guest;
    let _ = Staff.allows(&user, Ability::Ban, &user);
}
