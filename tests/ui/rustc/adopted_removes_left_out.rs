use gate_core::prelude_v2::*;

policy! { pub abilities Ability { Remove, #[gate(removes)] Suspend } }

policy! {
    pub roles Role { Owner, Member }
    use abilities Ability { Remove, #[gate(plain)] Suspend };
    pub policy Team(u32) {
        Owner { _: * }
        keep Owner by *facts;
    }
}

fn main() {}
