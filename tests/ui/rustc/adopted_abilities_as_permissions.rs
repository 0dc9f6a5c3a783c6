use gate_core::prelude::*;

policy! { pub abilities Ability { Ban } }

policy! {
    use permissions Ability { Ban };
}

fn main() {}
