use gate_core::prelude_v2::*;

policy! {
    pub roles Role { Admin, Member }
    pub abilities Ability { Invite }
    #[gate(strict = 2, warrants = can)]
    pub policy Staff for User { Admin { Invite: below } }
}

#[derive(PrimaryRole)]
pub struct User { id: u64, role: Role, #[gate(scop)] org: u32 }

fn main() {}
