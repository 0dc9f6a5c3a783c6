use gate_core::prelude::*;

policy! {
    #[gate(sqlx = user_role)]
    pub roles Role { Admin, Member }
}

fn main() {}
