//! On PostgreSQL, text is compared as Rust compares it under any name for its type, and only text is.

use diesel::connection::SimpleConnection;
use gate_backends::Database;
use gate_core::prelude::*;
use gate_core::sql::{Bind, Columns, Dialect, compare};
use sqlx::postgres::PgRow;
use sqlx::postgres::types::PgCiText;
use sqlx::{AssertSqlSafe, Connection, PgConnection, QueryBuilder, Row};

use crate::Outcome;

policy! {
    roles Role { Admin, Member }
    abilities Ability { Ban }
    policy Staff { Admin { Ban: below } }
}

#[derive(PrimaryRole)]
#[gate(roles = Role)]
struct User<S: PartialEq> {
    id: i64,
    role: String,
    #[gate(scope)]
    org: S,
}

fn admin<S: PartialEq>(org: S) -> User<S> {
    let (id, role) = (1, "admin".into());
    User { id, role, org }
}

#[derive(PartialEq, sqlx::Type)]
#[sqlx(type_name = "varchar")]
struct Varchar(String);

#[derive(PartialEq, sqlx::Type)]
#[sqlx(type_name = "slug")]
struct Domain(String);

/// The tests run together, and only one at a time can make the extension.
fn table(role: &str, org: &str) -> String {
    format!(
        "SELECT pg_advisory_lock(1); CREATE EXTENSION IF NOT EXISTS citext; COMMIT; SELECT pg_advisory_unlock(1);
        CREATE COLLATION pg_temp.loose (provider = icu, locale = 'und-u-ks-level1', deterministic = false);
        CREATE DOMAIN pg_temp.slug AS citext;
        CREATE TEMPORARY TABLE tenants (id BIGINT, role {role}, org {org});
        INSERT INTO tenants VALUES (2, 'member', 'acme'), (3, 'member', 'ACME')"
    )
}

macro_rules! lists {
    ($name:ident, role: $role:expr, org: $org:expr, actor: $scope:expr, $type:ty, $expected:expr) => {
        #[tokio::test]
        async fn $name() -> Outcome {
            let url = Database::new(Dialect::Postgres, "").url();
            let mut connection = PgConnection::connect(&url).await?;
            let setup = sqlx::raw_sql(AssertSqlSafe(table($role, $org)));
            setup.execute(&mut connection).await?;
            // A column of a domain is sent as its base type, which sqlx's own check refuses.
            let user = |row: PgRow| User::<$type> {
                id: row.get("id"),
                role: row.get("role"),
                org: row.get_unchecked("org"),
            };
            let everyone = sqlx::query("SELECT * FROM tenants").map(user);
            let everyone = everyone.fetch_all(&mut connection).await?;

            let actor = admin($scope);
            let filter = Staff.filter(&actor, Ability::Ban);
            let mut query = QueryBuilder::new("SELECT id FROM tenants WHERE ");
            let columns = Columns::<User<$type>>::new("id", "role").scope("org");
            columns.push_filter(&mut query, &filter)?;
            let ids: Vec<i64> = query
                .build_query_scalar()
                .fetch_all(&mut connection)
                .await?;
            assert_eq!(compare(&filter, &everyone, |user| user.id, ids)?, $expected);
            Ok(())
        }
    };
}

lists!(citext, role: "TEXT", org: "CITEXT", actor: PgCiText("acme".into()), PgCiText, 1);
lists!(varchar_newtype, role: "TEXT", org: "VARCHAR(8) COLLATE pg_temp.loose", actor: Varchar("acme".into()), Varchar, 1);
lists!(domain_newtype, role: "TEXT", org: "pg_temp.slug", actor: Domain("acme".into()), Domain, 1);
lists!(padded_role, role: "CHAR(8)", org: "TEXT", actor: String::from("acme"), String, 0);
lists!(padded_scope, role: "TEXT", org: "CHAR(8)", actor: String::from("acme"), String, 0);
lists!(padded_scope_and_actor, role: "TEXT", org: "CHAR(8)", actor: String::from("acme    "), String, 1);

#[test]
fn citext_in_diesel() -> Outcome {
    use diesel::prelude::*;
    table! { tenants { id -> BigInt, role -> Text, org -> Citext } }

    let url = Database::new(Dialect::Postgres, "").native_url();
    let connection = &mut <diesel::PgConnection as diesel::Connection>::establish(&url)?;
    connection.batch_execute(&table("TEXT", "CITEXT"))?;
    let actor = admin(String::from("acme"));
    let columns = gate_core::diesel_2::Columns::<User<String>>::new(tenants::id, tenants::role);
    let bannable = columns
        .scope(tenants::org)
        .filter(&Staff.filter(&actor, Ability::Ban))?;
    let query = tenants::table.select(tenants::id).filter(bannable);
    assert_eq!(query.load::<i64>(connection)?, [2]);
    Ok(())
}

/// In plain SQL, the library cannot tell it from text.
#[derive(Clone, PartialEq)]
struct Number(i64);

#[tokio::test]
async fn a_number_is_not_compared_by_its_digits() -> Outcome {
    let url = Database::new(Dialect::Postgres, "").url();
    let mut connection = PgConnection::connect(&url).await?;
    let setup = "CREATE TEMPORARY TABLE tenants (id BIGINT, role TEXT, org NUMERIC(4, 1));
        INSERT INTO tenants VALUES (2, 'member', 7), (3, 'member', 8)";
    sqlx::raw_sql(setup).execute(&mut connection).await?;

    let actor = admin(Number(7));
    let columns = Columns::<User<Number>>::new("id", "role").scope("org");
    let sql = columns.to_sql(&Staff.filter(&actor, Ability::Ban), Dialect::Postgres, 1)?;
    let text = format!("SELECT id FROM tenants WHERE {}", sql.text);
    let mut query = sqlx::query_scalar::<_, i64>(AssertSqlSafe(text));
    for bind in &sql.binds {
        query = match bind {
            Bind::Id(id) => query.bind(id),
            Bind::Scope(org) => query.bind(org.0),
            Bind::Text(role) => query.bind(role),
            _ => panic!("{}", sql.text),
        };
    }
    assert_eq!(query.fetch_all(&mut connection).await?, [2]);
    Ok(())
}
