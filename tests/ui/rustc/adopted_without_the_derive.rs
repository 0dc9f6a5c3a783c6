use gate_core::prelude::*;

#[derive(Clone, Copy)]
pub enum Role { Admin, Member }

policy! {
    use roles Role { Admin, Member };
}

fn main() {}
