use gate_core::prelude::*;

policy! {
    pub roles Role { Owner, Admin, Member }
    pub abilities Ability { Ban, Invite, Impersonate }
    pub permissions Permission { Dashboard }
    pub policy Staff {
        Owner { Invite: Admin }
        Admin { Impersonate: Member }
        Member { Dashboard }
        assert never Owner { Dashboard };
    }
}

#[derive(PrimaryRole)]
pub struct User { id: u64, role: Role }

fn main() {
    let user = User { id: 1, role: Role::Admin };
    let _ = Staff.allows(&user, Ability::Ban, &user);
}
