//! A database finds a tenant, a rare role or an owner through its index.
//! Only sqlx can tell the writer about an `Option`.

use gate_backends::Database;
use gate_core::prelude_v2::*;
use gate_core::sql::{Bind, Columns, Dialect, ResourceColumns};
use sqlx::{AssertSqlSafe, Connection, QueryBuilder, Row};

use crate::Outcome;

policy! {
    roles Role { Admin, Moderator, Member }
    abilities Ability { Ban, Review }
    policy Staff { Admin { Ban: below, Review: Moderator } }
}

#[derive(PrimaryRole)]
struct Scoped<S: PartialEq> {
    id: i64,
    role: Role,
    #[gate(scope)]
    org: S,
}

policy! {
    use roles Role { Admin, Moderator, Member };
    abilities Can { View, Edit }
    resource ByNumber(Staff) for Author<i64> -> (i64, i64) {
        owner: target.0;
        scope: target.1;
        * { View: *, Edit: own }
    }
    resource ByName(Staff) for Author<String> -> (String, String) {
        owner: target.0;
        scope: target.1;
        * { View: *, Edit: own }
    }
}

#[derive(PrimaryRole)]
struct Author<Key: PartialEq> {
    id: Key,
    role: Role,
    #[gate(scope)]
    org: Key,
}

/// 10,000 documents in 50 organisations, each with 5 authors.
fn documents() -> String {
    let row = |id: usize| {
        let (org, author) = (id % 50, id % 250);
        format!("({id}, {org}, {author}, 'org-{org}', 'user-{author}')")
    };
    format!(
        "CREATE TEMPORARY TABLE documents (id BIGINT PRIMARY KEY, org BIGINT, author BIGINT, slug VARCHAR(20), login VARCHAR(20));
        INSERT INTO documents VALUES {};
        CREATE INDEX in_org ON documents (org, id);
        CREATE INDEX in_slug ON documents (slug, id);
        CREATE INDEX by_author ON documents (org, author, id);
        CREATE INDEX by_login ON documents (slug, login, id)",
        (1..=10_000).map(row).collect::<Vec<_>>().join(", ")
    )
}

fn admin<S: PartialEq>(org: S) -> Scoped<S> {
    let (id, role) = (1, Role::Admin);
    Scoped { id, role, org }
}

/// 10,000 users in 50 organisations, with 10 moderators. `maybe` is a nullable scope, and `kind` a second role column.
fn table(kind: &str) -> String {
    let row = |id: usize| {
        let (org, role) = (
            id % 50,
            ["moderator", "member"][usize::from(id % 1000 != 9)],
        );
        let maybe = if org == 0 { "NULL" } else { &org.to_string() };
        format!("({id}, {org}, {maybe}, 'org-{org}', '{role}', '{role}')")
    };
    format!(
        "CREATE TEMPORARY TABLE staff (
            id BIGINT PRIMARY KEY, org BIGINT NOT NULL, maybe BIGINT, slug VARCHAR(20), role VARCHAR(20), kind {kind}
        );
        INSERT INTO staff VALUES {};
        CREATE INDEX by_org ON staff (org, id);
        CREATE INDEX by_maybe ON staff (maybe, id);
        CREATE INDEX by_slug ON staff (slug, id);
        CREATE INDEX by_role ON staff (role);
        CREATE INDEX by_kind ON staff (kind)",
        (1..=10_000).map(row).collect::<Vec<_>>().join(", ")
    )
}

macro_rules! indexes_are_used {
    (
        $name:ident, $dialect:expr, $db:ty, before: $before:expr, kind: $kind:expr, after: $after:expr,
        explain: $explain:literal, column: $column:expr, searches: $searches:expr
    ) => {
        #[tokio::test]
        async fn $name() -> Outcome {
            let database = Database::new($dialect, "indexes");
            let mut connection = <$db as sqlx::Database>::Connection::connect(&database.url()).await?;
            let setup = format!("{}; {}; {}; {}", $before, table($kind), documents(), $after);
            sqlx::raw_sql(AssertSqlSafe(setup)).execute(&mut connection).await?;

            macro_rules! assert_uses {
                ($index:literal, $columns:expr, $filter:expr, $select:expr, $tail:literal) => {
                    let (columns, filter) = (&$columns, $filter);
                    let head = concat!($explain, " SELECT ", $select, " WHERE ");

                    let mut query = QueryBuilder::<$db>::new(head);
                    columns.push_filter(&mut query, &filter)?;
                    let typed = query.push($tail).build().fetch_all(&mut connection).await?;

                    let sql = columns.to_sql(&filter, $dialect, 1)?;
                    let mut query = sqlx::query(AssertSqlSafe(format!("{head}{}{}", sql.text, $tail)));
                    for bind in sql.binds {
                        query = match bind {
                            Bind::Id(id) => query.bind(id),
                            Bind::Scope(scope) => query.bind(scope),
                            Bind::Text(text) => query.bind(text),
                            Bind::Integer(integer) => query.bind(integer),
                        };
                    }
                    for rows in [typed, query.persistent(false).fetch_all(&mut connection).await?] {
                        let lines = rows.iter().map(|row| row.get_unchecked::<Option<String>, _>($column));
                        let plan = lines.flatten().collect::<Vec<_>>().join("\n");
                        assert!($searches(&plan, $index), "{}: {plan}", $index);
                    }
                };
            }
            macro_rules! assert_searches {
                ($index:literal, $columns:expr, $actor:expr, $ability:expr, $select:literal, $tail:literal) => {
                    let (columns, actor) = ($columns.role_names(), $actor);
                    assert_uses!($index, columns, Staff.filter(&actor, $ability), concat!($select, " FROM staff"), $tail);
                };
            }
            macro_rules! assert_tenant {
                ($index:literal, $column_name:literal, $org:expr) => {
                    let columns = || Columns::<Scoped<_>>::new("id", "role").scope($column_name);
                    assert_searches!($index, columns(), admin($org), Ability::Ban, "id", " ORDER BY id LIMIT 5");
                    assert_searches!($index, columns(), admin($org), Ability::Ban, "COUNT(*)", "");
                };
            }
            assert_tenant!("by_org", "org", 7_i64);
            assert_tenant!("by_maybe", "maybe", Some(7_i64));
            assert_tenant!("by_maybe", "maybe", None::<i64>);
            assert_tenant!("by_slug", "slug", String::from("org-7"));

            // With one tenant, only the role narrows the search.
            let actor = || admin(0_i64);
            let columns = |role| Columns::<Scoped<_>>::new("id", role).scope("0");
            assert_searches!("by_role", columns("role"), actor(), Ability::Review, "COUNT(*)", "");
            assert_searches!("by_kind", columns("kind").postgres_enum("pg_temp.kind"), actor(), Ability::Review, "COUNT(*)", "");

            macro_rules! assert_page {
                ($index:literal, $table:ident, $owner:literal, $scope:literal, $actor:ident, $ability:expr) => {
                    let columns = ResourceColumns::<$table>::new().owner($owner).scope($scope);
                    let filter = $table(Staff).filter(&$actor, $ability);
                    assert_uses!($index, columns, filter, "id FROM documents", " ORDER BY id LIMIT 5");
                };
            }
            let author = Author { id: 7_i64, role: Role::Member, org: 7 };
            assert_page!("in_org", ByNumber, "author", "org", author, Can::View);
            assert_page!("by_author", ByNumber, "author", "org", author, Can::Edit);
            let author = Author { id: String::from("user-7"), role: Role::Member, org: "org-7".into() };
            assert_page!("in_slug", ByName, "login", "slug", author, Can::View);
            assert_page!("by_login", ByName, "login", "slug", author, Can::Edit);
            Ok(())
        }
    };
}

indexes_are_used!(
    sqlite, Dialect::Sqlite, sqlx::Sqlite,
    before: "SELECT 1", kind: "TEXT", after: "ANALYZE",
    explain: "EXPLAIN QUERY PLAN", column: "detail",
    searches: |plan: &str, index| plan.starts_with("SEARCH") && plan.contains(index) && !plan.contains("B-TREE")
);

indexes_are_used!(
    postgres, Dialect::Postgres, sqlx::Postgres,
    before: "CREATE TYPE pg_temp.kind AS ENUM ('admin', 'moderator', 'member'); SET random_page_cost = 1.1",
    kind: "pg_temp.kind", after: "ANALYZE staff, documents",
    explain: "EXPLAIN", column: 0,
    // PostgreSQL does not take an index's order for granted after `IS NULL`, so that page may go by the primary key.
    searches: |plan: &str, index| {
        plan.contains(index) && plan.contains("Index Cond") && !plan.contains("Sort")
            || plan.starts_with("Limit") && plan.contains("maybe IS NULL")
    }
);

indexes_are_used!(
    mysql, Dialect::MySql, sqlx::MySql,
    before: "SELECT 1", kind: "ENUM('admin', 'moderator', 'member')", after: "ANALYZE TABLE staff, documents",
    explain: "EXPLAIN", column: "key",
    searches: |plan: &str, index| plan == index
);
