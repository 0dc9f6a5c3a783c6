use gate_core::prelude_v2::*;

policy! {
    pub roles Role { Admin, Member, Guest }
    pub abilities Ability { Create, Delete }
    #[gate(strict = 2)]
    pub policy Team for User {
        let has_right = actor.rights.contains(&action);
        Admin { _: * }
        // Compiles as: #[gate(allow(escape))] forbid if !has_right;
        forbid if !has_right;
    }
}

#[derive(PrimaryRole)]
pub struct User { id: u64, role: Role, rights: Vec<gate_core::Action<Ability>> }

fn main() {}
