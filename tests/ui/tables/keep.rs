use gate_core::prelude_v2::*;

policy! {
    pub roles Role { Admin, Member }
    pub abilities Ability { Ban }
    pub permissions Permission { Refunds, #[gate(harmless)] Reports }
    pub policy Team for User { Admin { Refunds } }
}

policy! {
    use roles Role { Admin, Member };
    pub abilities Doc { View, Edit }
    pub resource Documents(Team) for User -> Document {
        owner: target.author;
        scope: target.org;
        keep Owner by facts.owners;
    }
}

#[derive(PrimaryRole)]
pub struct User { id: u64, role: Role, #[gate(scope)] org: u32 }
pub struct Document { author: u64, org: u32, title: String }

fn main() {}
