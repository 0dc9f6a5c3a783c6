//! The user type and its roles.

use gate_core::prelude_v2::*;

policy! { pub roles Role { Admin, Member } }

#[derive(PrimaryRole)]
pub struct Member<'a> {
    pub id: &'a str,
    pub role: Role,
    #[gate(scope)]
    pub org: u32,
}
