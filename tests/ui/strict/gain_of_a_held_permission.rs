use gate_core::prelude_v2::*;

policy! {
    pub roles Role { Admin, Member, Guest }
    pub abilities Ability { Invite }
    pub permissions Permission { Billing }
    #[gate(strict)]
    pub policy Team(bool) for User {
        let open = *facts;
        Admin { Invite: Member }
        Admin { Billing } if open;
        // Compiles as: optional Member { Billing } if open;
        optional Member { Billing }
    }
}

#[derive(PrimaryRole)]
pub struct User { id: u64, role: Role, #[gate(permissions)] extra: SetOf<Permission> }

fn main() {}
