//! SQLite's binary JSON, which the system's SQLite in `tests/backends` may be too old for.

use gate_core::prelude::*;
use gate_core::sql::Columns;
use sqlx::{Connection, QueryBuilder, SqliteConnection};

policy! {
    roles Role { Admin, Member }
    abilities Ability { Ban }
    policy Staff { Admin { Ban: below } }
}

#[derive(PrimaryRole)]
struct User {
    id: i64,
    #[gate(role, highest, default = Role::Member)]
    roles: Vec<Role>,
}

#[tokio::test]
async fn a_role_array_may_be_binary() -> Result<(), Box<dyn std::error::Error>> {
    let mut query = QueryBuilder::new(
        r#"WITH users (id, roles) AS (VALUES
            (2, jsonb('["member"]')), (3, jsonb('["member", "admin"]')), (4, jsonb('null')), (5, jsonb('"member"'))
        ) SELECT id FROM users WHERE "#,
    );
    let (id, roles) = (1, vec![Role::Admin]);
    let columns = Columns::<User>::new("id", "roles").role_array();
    columns.push_filter(&mut query, &Staff.filter(&User { id, roles }, Ability::Ban))?;
    let mut connection = SqliteConnection::connect("sqlite::memory:").await?;
    let listed: Vec<i64> = query
        .build_query_scalar()
        .fetch_all(&mut connection)
        .await?;
    assert_eq!(listed, [2, 4]);
    Ok(())
}
