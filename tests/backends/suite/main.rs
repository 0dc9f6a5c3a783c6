//! Rows listed = users or resources allowed: seeded random policies and awkward rows, through every back end and database.

mod documents;
mod drivers;
mod resources;
mod tables;
mod users;

use fastrand::Rng;
use gate_backends::Database;
use gate_core::prelude::*;
use gate_core::sql::Dialect;
use gate_core::{Grants, diesel_2, sea_query_1, sql, sqlx_0_9};
use sqlx::{AssertSqlSafe, Connection};

use crate::documents::Keys;
use crate::drivers::list;
use crate::tables::{POSTGRES_TYPES, Table, User};
use crate::users::*;

type Outcome<T> = Result<T, Box<dyn std::error::Error>>;

const ACTORS_PER_ABILITY: usize = 5;

/// A function that asks every driver about random actors among `everyone`, and counts the rows allowed.
macro_rules! comparison {
    ($name:ident, $user:ty, $policy:ident, $diesel:ident, |$columns:ident, $table:pat_param| $describe:expr) => {
        async fn $name(
            database: &Database,
            table: Table,
            everyone: Vec<$user>,
            random: &mut Rng,
        ) -> Outcome<usize> {
            let (dialect, $table) = (database.dialect, table);
            let mut drivers = drivers::connect(database, table.session).await?;
            let able = |user: &&$user| user.primary_role().is_some() || user.root;
            let actors: Vec<_> = everyone.iter().filter(able).collect();
            let (senior, locked) = ($policy::CONDITIONS.senior, $policy::CONDITIONS.locked);
            let mut total = 0;
            for &ability in Ability::ALL
                .iter()
                .cycle()
                .take(Ability::ALL.len() * ACTORS_PER_ABILITY)
            {
                let actor = actors[random.usize(..actors.len())];
                let compiled = Grants::<$policy>::compiled();
                let grants =
                    Grants::<$policy>::from_rows(compiled.rows().filter(|_| random.u8(..5) > 0))?;
                let policy = $policy.with(&grants);
                let filter = policy.filter(actor, ability);
                let allows = |user: &$user| policy.allows(actor, ability, user);
                // The SQL for `locked` is `NULL` on some rows, which Rust takes for true or for false. Those may be
                // left out, but are never listed if refused.
                let is_certain = |user: &$user| user.locked.is_some() || filter.parts().is_ok();
                for (name, driver) in &mut drivers {
                    let listed: Outcome<_> = async {
                        Ok(list!(
                            driver, dialect, filter, "people",
                            columns: {
                                let $columns = sql::Columns::<$user>::new("p.id", "p.role");
                                $describe.scope("p.org").superuser("p.root")
                            },
                            text: sql::Conditions::new()
                                .define(senior, "p.since > ?", [actor.since])
                                .define(locked, "p.locked", []),
                            sqlx: sqlx_0_9::Conditions::new()
                                .define(senior, |query| query.push("p.since > ").push_bind(actor.since))
                                .define(locked, |query| query.push("p.locked")),
                            sea_query: {
                                let $columns = sea_query_1::Columns::<$user>::new(Expr::col("id"), Expr::col("role"));
                                $describe.scope(Expr::col("org")).superuser(Expr::col("root"))
                            },
                            sea_query_1::Conditions::new()
                                .define(senior, Expr::col("since").gt(actor.since))
                                .define(locked, Expr::col("locked")),
                            diesel: $diesel,
                            {
                                let $columns = diesel_2::Columns::<$user>::new($diesel::id, $diesel::role);
                                $describe.scope($diesel::org).superuser($diesel::root)
                            },
                            diesel_2::Conditions::new()
                                .define(senior, $diesel::since.gt(actor.since))
                                .define(locked, $diesel::locked),
                            on: [DieselSqlite, DieselPostgres, DieselMySql], [AsyncPostgres, AsyncMySql]
                        ))
                    }
                    .await;
                    let case = || format!("{name}, {table:?}, {ability}, {actor:?}");
                    let listed = listed.map_err(|error| format!("{}: {error:?}", case()))?;
                    for user in &everyone {
                        let is_listed = listed.contains(&user.k);
                        if is_listed || is_certain(user) {
                            assert_eq!(is_listed, allows(user), "{}, on {user:?}", case());
                        }
                    }
                }
                total += everyone.iter().filter(|user| allows(user)).count();
            }
            Ok(total)
        }
    };
}

comparison!(of_texts, Texts, TextsPolicy, texts, |columns, _| columns);
comparison!(of_numbers, Numbers, NumbersPolicy, numbers, |columns, _| {
    columns.role_integers(CODES)
});
comparison!(
    of_labels,
    Labels,
    LabelsPolicy,
    labels,
    |columns, described| {
        match described.user {
            User::NamedEnum => columns.role_labels(LABELS).postgres_enum("label"),
            _ => columns.role_labels(LABELS),
        }
    }
);
comparison!(of_highest, Highest, HighestPolicy, highest, |columns, _| {
    columns.role_array()
});
comparison!(of_only, Only, OnlyPolicy, only, |columns, _| {
    columns.role_array()
});

macro_rules! rows_listed_are_those_allowed {
    ($name:ident, $dialect:expr, $connection:ty, $setup:expr) => {
        #[tokio::test]
        async fn $name() -> Outcome<()> {
            let database = &Database::new($dialect, "suite");
            let random = &mut Rng::with_seed(7);
            for table in tables::tables($dialect) {
                let mut connection = <$connection>::connect(&database.url()).await?;
                let create = table.create($dialect, random);
                for sql in [$setup, table.session, &create] {
                    let sql = sqlx::raw_sql(AssertSqlSafe(sql));
                    sql.execute(&mut connection).await?;
                }
                macro_rules! compare {
                    ($comparison:ident) => {{
                        let select = sqlx::query_as(AssertSqlSafe(table.select($dialect)));
                        let everyone = select.fetch_all(&mut connection).await?;
                        Box::pin($comparison(database, table, everyone, random)).await?
                    }};
                }
                let allowed = match table.user {
                    User::Texts => compare!(of_texts),
                    User::Numbers => compare!(of_numbers),
                    User::Labels | User::NamedEnum => compare!(of_labels),
                    User::Highest => compare!(of_highest),
                    User::Only => compare!(of_only),
                };
                assert!(allowed > 100, "{table:?} allows too little: {allowed}");
            }
            // After the users, whose setup makes PostgreSQL's types.
            for table in documents::tables($dialect) {
                let mut connection = <$connection>::connect(&database.url()).await?;
                let create = AssertSqlSafe(table.create($dialect, random));
                sqlx::raw_sql(create).execute(&mut connection).await?;
                macro_rules! compare {
                    ($comparison:ident) => {{
                        let all = sqlx::query_as("SELECT * FROM documents");
                        let all = all.fetch_all(&mut connection).await?;
                        let shares = sqlx::query_as("SELECT * FROM shares");
                        let shares = shares.fetch_all(&mut connection).await?;
                        Box::pin(resources::$comparison(database, all, shares, random)).await
                    }};
                }
                let compared = match table.keys {
                    Keys::Texts => compare!(of_texts),
                    Keys::Numbers => compare!(of_numbers),
                    Keys::Uuids => compare!(of_uuids),
                };
                let allowed = compared.map_err(|error| format!("{table:?}: {error}"))?;
                assert!(allowed > 300, "{table:?} allows too little: {allowed}");
            }
            Ok(())
        }
    };
}

rows_listed_are_those_allowed!(sqlite, Dialect::Sqlite, sqlx::SqliteConnection, "SELECT 1");
rows_listed_are_those_allowed!(
    postgres,
    Dialect::Postgres,
    sqlx::PgConnection,
    POSTGRES_TYPES
);
rows_listed_are_those_allowed!(mysql, Dialect::MySql, sqlx::MySqlConnection, "SELECT 1");
