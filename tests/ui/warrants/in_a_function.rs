use gate_core::prelude::*;

fn main() {
    policy! {
        pub roles Role { Admin, Member }
        pub abilities Ability { View, Ban }
        #[gate(warrants = can)]
        pub policy Staff { Admin { View | Ban: below } }
    }
}
