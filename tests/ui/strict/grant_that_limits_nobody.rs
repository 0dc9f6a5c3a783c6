use gate_core::prelude_v2::*;

policy! {
    pub roles Role { Admin, Member, Guest }
    pub abilities Ability { Ban }
    #[gate(strict = 2)]
    pub policy Team for User {
        // Compiles as: Admin { Ban: Guest }
        Admin { Ban: below }
        Admin { Ban: Member } if actor.senior;
    }
}

#[derive(PrimaryRole)]
pub struct User { id: u64, role: Role, senior: bool }

fn main() {}
