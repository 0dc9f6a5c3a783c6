use gate_core::prelude::*;

#[derive(Clone, Copy, Roles)]
pub enum Role { Admin, Member }

policy! {
    #[gate(serde)]
    use roles Role { Admin, Member };
}

fn main() {}
