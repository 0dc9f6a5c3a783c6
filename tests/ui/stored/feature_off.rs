use gate_core::prelude::*;

policy! {
    #[gate(diesel)]
    pub roles Role { Admin, Member }
}

fn main() {}
