use gate_core::prelude::*;

use gate_core::sqlx_0_9::Columns;

policy! {
    pub roles Role { Owner, Admin, Member }
    pub abilities Ability { View, Ban }
    pub policy Staff {}
}

#[derive(PrimaryRole)]
pub struct User { id: u64, role: Role }

pub fn list(actor: &User, query: &mut sqlx::QueryBuilder<sqlx::Postgres>) {
    let _ = Columns::<User>::new("id", "role").push_filter(query, &Staff.filter(actor, Ability::View));
}

fn main() {}
