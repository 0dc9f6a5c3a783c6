use gate_core::prelude::*;

policy! {
    pub roles { Admin, Member }
}

fn main() {}
