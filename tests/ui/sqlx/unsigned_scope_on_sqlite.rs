use gate_core::prelude::*;

use gate_core::sqlx_0_9::Columns;

policy! {
    pub roles Role { Owner, Admin, Member }
    pub abilities Ability { View, Ban }
    pub policy Staff {}
}

#[derive(PrimaryRole)]
pub struct User { id: i64, role: Role, #[gate(scope)] org: u64 }

pub fn list(actor: &User, query: &mut sqlx::QueryBuilder<sqlx::Sqlite>) {
    let _ = Columns::<User>::new("id", "role").scope("org").push_filter(query, &Staff.filter(actor, Ability::View));
}

fn main() {}
