use gate_core::prelude_v2::*;

policy! {
    pub roles Role { Owner, Admin, Member }
    pub abilities Ability { View, Invite, #[gate(plain)] Edit, Remove, ChangeRoleFrom, ChangeRoleTo }
    pub permissions Permission { Recruit, Billing }
    pub policy Team {
        Owner { _: *, Recruit, Billing }
        optional Member { Billing }
    }
}

#[derive(PrimaryRole)]
pub struct User { id: u64, role: Role }

fn main() {
    let user = User { id: 1, role: Role::Member };
    let _ = Team.permits(&user, Permission::Billing);
}
