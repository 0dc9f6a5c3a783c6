use gate_core::prelude_v2::*;

policy! {
    pub roles Role { Owner, Admin, Member }
    pub abilities Ability { View, Invite, #[gate(plain)] Edit, Remove, ChangeRoleFrom, ChangeRoleTo }
    pub permissions Permission { Recruit, Billing }
    #[gate(strict = 2, warrants = can)]
    pub policy Team for User {
        Owner { _: *, Recruit, Billing }
        optional Member { Billing }
    }
}

#[derive(PrimaryRole)]
pub struct User { id: u64, role: Role, active: bool, #[gate(permissions)] extra: SetOf<Permission> }

fn main() {
    let user = User { id: 1, role: Role::Owner, active: true, extra: SetOf::new() };
    let _ = can::Invite::authorize(Team, &user, Role::Member);
}
