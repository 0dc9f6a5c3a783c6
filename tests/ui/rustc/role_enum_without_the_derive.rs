use gate_core::prelude::*;

pub enum Rank { High }

policy! {
    pub roles Role { Owner, Admin, Member }
    pub abilities Ability { View, Ban }
    pub policy Staff {
        Admin { Ban: Member }
    }
}

#[derive(PrimaryRole)]
pub struct User { id: u64, role: Rank }

fn main() {
    let user = User { id: 1, role: Rank::High };
    let _ = Staff.allows(&user, Ability::Ban, &user);
}
