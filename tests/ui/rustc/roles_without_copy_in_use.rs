use gate_core::prelude::*;

#[derive(Roles)]
pub enum Role { Admin, Member }

policy! {
    use roles Role { Admin, Member };
    pub abilities Ability { Ban, ChangeRoleFrom, ChangeRoleTo }
    #[gate(strict, warrants = can)]
    pub policy Staff for User { Admin { _: below } }
}

#[derive(PrimaryRole)]
pub struct User { id: u64, role: Role }

#[derive(PrimaryRole)]
#[gate(roles = Role)]
pub struct Claims { id: u64, role: String }

fn main() {
    let admin = User { id: 1, role: Role::Admin };
    assert!(!Staff.allows(&admin, Ability::Ban, &admin));
    assert!(Staff.allows(&admin, Ability::Ban, Role::Member));
}
