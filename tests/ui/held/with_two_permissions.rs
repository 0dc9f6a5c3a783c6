use gate_core::prelude_v2::*;

policy! {
    pub roles Role { Owner, Admin, Member }
    pub abilities Ability { View, Invite, #[gate(plain)] Edit, Remove, ChangeRoleFrom, ChangeRoleTo }
    pub permissions Permission { Recruit, Billing }
    pub policy Team for User {
        Owner { _: *, Recruit, Billing }
        optional Admin { Recruit, Billing }
        Admin with Recruit | Billing { Remove: below }
    }
}

#[derive(PrimaryRole)]
pub struct User { id: u64, role: Role, active: bool, #[gate(permissions)] extra: SetOf<Permission> }

fn main() {}
