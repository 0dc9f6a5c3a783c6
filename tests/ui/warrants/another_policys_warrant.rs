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

policy! {
    use roles Role { Owner, Admin, Member };
    use abilities Ability { View, Ban, Invite };
    #[gate(warrants = peers_can)]
    pub policy Peers { * { Ban: equal } }
}

fn ban(_: can::Ban<&User>) {}

pub fn handler(actor: &User, user: &User) -> Result<(), gate_core::Denied> {
    ban(peers_can::Ban::authorize(Peers, actor, user)?);
    Ok(())
}

fn main() {}
