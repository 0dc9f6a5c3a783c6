//! A million users: a page and a count of those whom an admin may ban.

use diesel::connection::SimpleConnection;
use diesel::prelude::*;
use diesel::sql_types::{BigInt, Text};
use gate_backends::Database;
use gate_core::prelude::*;
use gate_core::sql::{Bind, Dialect};
use gate_core::{diesel_2, sql};

use crate::Outcome;
use crate::race::{header, mark, numbers, race};
use crate::tables::{self, users};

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

#[derive(PrimaryRole)]
struct Unscoped {
    id: i64,
    role: Role,
}

const ACTOR: i64 = 7;

macro_rules! measure {
    ($connection:ty, $dialect:expr, below: $below:expr) => {{
        let database = Database::new($dialect, "speed");
        let connection = &mut <$connection>::establish(&database.native_url())?;
        for statement in tables::of_users($dialect) {
            connection.batch_execute(&statement)?;
        }
        header("Users", $dialect);

        macro_rules! tenant {
            ($kind:literal, $column:ident, $sql_type:ty, $org:expr) => {
                let actor = Scoped {
                    id: ACTOR,
                    role: Role::Admin,
                    org: $org,
                };
                let columns = diesel_2::Columns::<Scoped<_>>::new(users::id, users::role);
                let columns = columns.scope(users::$column).role_names();
                let by_hand = || {
                    users::$column
                        .eq(&actor.org)
                        .and(users::id.ne(actor.id))
                        .and($below)
                };
                let ours = || columns.filter(&Staff.filter(&actor, Ability::Ban));
                let page = users::table.select(users::id).order(users::id).limit(50);
                race(
                    concat!("Page, ", $kind),
                    connection,
                    [
                        &|connection| page.filter(by_hand()).load(connection),
                        &|connection| page.filter(ours()?).load(connection),
                    ],
                )?;
                race(
                    concat!("Count, ", $kind),
                    connection,
                    [
                        &|connection| users::table.filter(by_hand()).count().load(connection),
                        &|connection| users::table.filter(ours()?).count().load(connection),
                    ],
                )?;

                let column = stringify!($column);
                let columns = sql::Columns::<Scoped<_>>::new("id", "role")
                    .scope(column)
                    .role_names();
                for (name, select, tail) in [
                    ("Page", "id", "ORDER BY id LIMIT 50"),
                    ("Count", "COUNT(*)", ""),
                ] {
                    let query = |condition: &str| {
                        diesel::sql_query(format!(
                            "SELECT {select} AS n FROM users WHERE {condition} {tail}"
                        ))
                        .into_boxed()
                    };
                    let by_hand = format!(
                        "{column} = {} AND id <> {} AND role IN ('moderator', 'member')",
                        mark($dialect, 1),
                        mark($dialect, 2)
                    );
                    race(
                        &format!("{name}, {}, as text", $kind),
                        connection,
                        [
                            &|connection| {
                                let query = query(&by_hand).bind::<$sql_type, _>(&actor.org);
                                query
                                    .bind::<BigInt, _>(actor.id)
                                    .load(connection)
                                    .map(numbers)
                            },
                            &|connection| {
                                let sql = columns.to_sql(
                                    &Staff.filter(&actor, Ability::Ban),
                                    $dialect,
                                    1,
                                )?;
                                let query =
                                    sql.binds.into_iter().fold(query(&sql.text), |query, bind| {
                                        match bind {
                                            Bind::Id(id) => query.bind::<BigInt, _>(id),
                                            Bind::Scope(scope) => query.bind::<$sql_type, _>(scope),
                                            Bind::Text(text) => query.bind::<Text, _>(text),
                                            Bind::Integer(integer) => {
                                                query.bind::<BigInt, _>(integer)
                                            }
                                        }
                                    });
                                query.load(connection).map(numbers)
                            },
                        ],
                    )?;
                }
            };
        }
        tenant!("integer scope", org, BigInt, 7_i64);
        tenant!("text scope", slug, Text, String::from("org-7"));

        let actor = Unscoped {
            id: ACTOR,
            role: Role::Admin,
        };
        let columns = diesel_2::Columns::<Unscoped>::new(users::id, users::role).role_names();
        let by_hand = users::role.eq("moderator").and(users::id.ne(actor.id));
        let ours = || columns.filter(&Staff.filter(&actor, Ability::Review));
        race(
            "Count of one role",
            connection,
            [
                &|connection| users::table.filter(by_hand).count().load(connection),
                &|connection| users::table.filter(ours()?).count().load(connection),
            ],
        )?;
        let by_hand = || users::id.ne(actor.id).and($below);
        let ours = || columns.filter(&Staff.filter(&actor, Ability::Ban));
        race(
            "Count of nearly every row",
            connection,
            [
                &|connection| users::table.filter(by_hand()).count().load(connection),
                &|connection| users::table.filter(ours()?).count().load(connection),
            ],
        )?;
    }};
}

pub fn measure() -> Outcome {
    // Diesel prepares `eq_any` afresh each time, except on PostgreSQL.
    let either = users::role.eq("moderator").or(users::role.eq("member"));
    measure!(SqliteConnection, Dialect::Sqlite, below: either);
    measure!(PgConnection, Dialect::Postgres, below: users::role.eq_any(["moderator", "member"]));
    measure!(MysqlConnection, Dialect::MySql, below: either);
    Ok(())
}
