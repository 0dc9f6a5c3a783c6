use gate_core::prelude::*;

policy! {
    pub roles Role {}
}

fn main() {}
