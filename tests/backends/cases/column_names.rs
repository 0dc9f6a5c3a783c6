//! A role array is read from the row, even if the function that unpacks it has a column of the same name.

use gate_backends::Database;
use gate_core::prelude::*;
use gate_core::sql::{Columns, Dialect};
use sqlx::{AssertSqlSafe, Connection, QueryBuilder};

use crate::Outcome;

policy! {
    roles Role { Owner, Admin, Member }
    abilities Ability { Ban }
    policy Staff { Admin { Ban: below } }
}

#[derive(PrimaryRole)]
struct User {
    id: i64,
    #[gate(role, highest, default = Role::Member)]
    roles: Vec<Role>,
}

macro_rules! owners_are_not_listed {
    ($name:ident, $dialect:expr, $db:ty, $json:literal) => {
        #[tokio::test]
        async fn $name() -> Outcome {
            let database = Database::new($dialect, "names");
            let mut connection = <$db as sqlx::Database>::Connection::connect(&database.url()).await?;
            let setup = format!(
                r#"CREATE TEMPORARY TABLE named (id BIGINT, value {0}, type {0});
                INSERT INTO named VALUES (2, '["owner"]', '["owner"]'), (3, '["member"]', '["member"]')"#,
                $json
            );
            sqlx::raw_sql(AssertSqlSafe(setup)).execute(&mut connection).await?;

            let actor = User { id: 1, roles: vec![Role::Admin] };
            for column in ["value", "type", "CASE WHEN id > 0 THEN named.type END"] {
                let mut query = QueryBuilder::<$db>::new("SELECT id FROM named WHERE ");
                let columns = Columns::<User>::new("id", column).role_array();
                columns.push_filter(&mut query, &Staff.filter(&actor, Ability::Ban))?;
                let ids: Vec<i64> = query.build_query_scalar().fetch_all(&mut connection).await?;
                assert_eq!(ids, [3], "{column}");
            }
            Ok(())
        }
    };
}

owners_are_not_listed!(sqlite, Dialect::Sqlite, sqlx::Sqlite, "TEXT");
owners_are_not_listed!(postgres, Dialect::Postgres, sqlx::Postgres, "JSONB");
owners_are_not_listed!(mysql, Dialect::MySql, sqlx::MySql, "JSON");
