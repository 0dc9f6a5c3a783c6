gate_core::policy! {
    pub roles Role { Admin, Member }
    pub abilities Ability { Ban }
    #[gate(warrants = "can")]
    pub policy Staff { Admin { Ban: Member } }
}

pub fn ban<T>(_: can::Ban<T>) {}

fn main() {}
