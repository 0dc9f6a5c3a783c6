use gate_core::prelude::*;

policy! {
    pub roles Role { Owner, Admin, Member }
    pub abilities Ability { View, Ban, Invite }
    #[gate(warrants = can)]
    pub policy Staff {
        * { View: * }
        Admin { Ban | Invite: below }
    }
}

#[derive(Clone, PrimaryRole)]
pub struct User { id: u64, role: Role }

fn ban(_: can::Ban<&User>) {}

pub fn handler(actor: &User, user: &User) -> Result<(), gate_core::Denied> {
    ban(can::Ban::authorize(Staff, &actor.id, user)?);
    Ok(())
}

fn main() {}
