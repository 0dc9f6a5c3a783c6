use gate_core::prelude_v2::*;

policy! {
    pub roles Role { Admin, Member, Guest }
    pub abilities Ability { Invite }
    pub permissions Permission { Refund }
    #[gate(strict = 2)]
    pub policy Team for User {
        Admin { Invite: Admin, Refund }
        // Compiles as: forbid harmful if actor.barred;
        forbid * { Refund } if actor.barred;
    }
}

#[derive(PrimaryRole)]
pub struct User { id: u64, role: Role, barred: bool }

fn main() {}
