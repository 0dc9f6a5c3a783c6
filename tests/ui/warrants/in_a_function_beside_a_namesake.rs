use gate_core::prelude::*;

policy! {
    pub roles Role { Admin, Member }
    pub abilities Ability { View, Ban }
    #[gate(warrants = can)]
    pub policy Staff { * { View: * } }
}

#[derive(PrimaryRole)]
pub struct User { id: u64, role: Role }

fn main() {
    policy! {
        use roles Role { Admin, Member };
        pub abilities Ability { Ban }
        #[gate(warrants = can)]
        pub policy Staff { Admin { Ban: below } }
    }

    let member = User { id: 1, role: Role::Member };
    assert!(can::Ban::authorize(self::Staff, &member, &member).is_err());
}
