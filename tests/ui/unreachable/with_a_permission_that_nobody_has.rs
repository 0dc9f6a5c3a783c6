use gate_core::prelude_v2::*;

policy! {
    pub roles Role { Admin, Member, Guest }
    pub abilities Ability { View, Invite }
    pub permissions Permission { Recruit }
    pub policy Team for User {
        Admin { Recruit }
        Member with Recruit { View: *, Invite: Guest }
    }
}

#[derive(PrimaryRole)]
pub struct User { id: u64, role: Role }

fn main() {}
