use gate_core::prelude::*;

policy! { pub roles Role { Admin } }

policy! {
    use abilities Role { Admin };
}

fn main() {}
