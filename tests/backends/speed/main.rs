//! Times a page and a count at a million rows against the query that a person would write, on each database.
//!
//! Diesel runs both sides, because its drivers are the thinnest. sqlx 0.9 and sea-query get the same SQL as Diesel; the
//! text back end is timed apart, prepared afresh each time. Our side includes making the filter and its SQL.

mod table;

use std::time::{Duration, Instant};

use diesel::connection::SimpleConnection;
use diesel::prelude::*;
use diesel::sql_types::{BigInt, Text};
use gate_backends::Database;
use gate_core::prelude::*;
use gate_core::sql::{Bind, Dialect};
use gate_core::{diesel_2, sql};

use crate::table::users;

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

#[derive(QueryableByName)]
struct Number {
    #[diesel(sql_type = BigInt)]
    n: i64,
}

/// Each race runs at least so many times, and for at least so long.
const PASSES: usize = 15;
const TIME: Duration = Duration::from_secs(1);
const ACTOR: i64 = 7;

type Query<'a, C> = &'a dyn Fn(&mut C) -> QueryResult<Vec<i64>>;

/// Prints the median time of each, interleaved, once they are seen to agree.
fn race<C>(name: &str, connection: &mut C, queries: [Query<'_, C>; 2]) -> QueryResult<()> {
    let expected = queries[0](connection)?;
    assert!(expected.len() == 50 || expected[0] > 900, "{expected:?}");
    let mut times = [const { Vec::new() }; 2];
    let start = Instant::now();
    while times[0].len() < PASSES || start.elapsed() < TIME {
        for (query, times) in queries.iter().zip(&mut times) {
            let start = Instant::now();
            let answer = query(connection)?;
            times.push(start.elapsed());
            assert_eq!(answer, expected);
        }
    }
    let [by_hand, ours] = times.map(|mut times| {
        times.sort();
        times[times.len() / 2].as_secs_f64() * 1e6
    });
    println!(
        "| {name} | {by_hand:.0} | {ours:.0} | {:.2} |",
        ours / by_hand
    );
    Ok(())
}

macro_rules! measure {
    ($connection:ty, $dialect:expr, below: $below:expr) => {{
        let database = Database::new($dialect, "speed");
        let connection = &mut <$connection>::establish(&database.native_url())?;
        for statement in table::create($dialect) {
            connection.batch_execute(&statement)?;
        }
        println!(
            "\n| {:?} | By hand, µs | Filter, µs | × |\n|---|--:|--:|--:|",
            $dialect
        );
        let mark = |number: usize| match $dialect {
            Dialect::Postgres => format!("${number}"),
            _ => "?".into(),
        };
        let run = |query: diesel::query_builder::BoxedSqlQuery<'_, _, _>,
                   connection: &mut $connection| {
            let rows: Vec<Number> = query.load(connection)?;
            Ok(rows.into_iter().map(|row| row.n).collect())
        };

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
                        mark(1),
                        mark(2)
                    );
                    race(
                        &format!("{name}, {}, as text", $kind),
                        connection,
                        [
                            &|connection| {
                                let query = query(&by_hand).bind::<$sql_type, _>(&actor.org);
                                run(query.bind::<BigInt, _>(actor.id), connection)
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
                                run(query, connection)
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

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // Diesel prepares `eq_any` afresh each time, except on PostgreSQL.
    let either = users::role.eq("moderator").or(users::role.eq("member"));
    measure!(SqliteConnection, Dialect::Sqlite, below: either);
    measure!(PgConnection, Dialect::Postgres, below: users::role.eq_any(["moderator", "member"]));
    measure!(MysqlConnection, Dialect::MySql, below: either);
    Ok(())
}
