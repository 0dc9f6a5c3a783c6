//! Random resource tables: one around a unit policy, one around a policy with facts, and one with an authority.

use fastrand::Rng;
use gate_backends::Database;
use gate_core::prelude_v2::*;
use gate_core::sql::{self, Dialect};
use gate_core::{Grants, diesel_2, sea_query_1, sqlx_0_9};
use uuid::Uuid;

use crate::Outcome;
use crate::documents::READERS;
use crate::drivers::{self, list};

const ACTORS_PER_ABILITY: usize = 8;

policy! {
    pub roles Role { Owner, Admin, Editor, Member }
    pub abilities Ability { Ban }
    pub permissions Permission { Extra }

    pub policy TextsPolicy for User<String> {
        superuser: Owner | flagged;
        Admin | Editor { Extra }
        forbid harmful if actor.read_only;
    }

    pub policy NumbersPolicy(Org) for User<i64> {
        superuser: flagged;
        superuser -> others { _: pass }
        * except Member { Extra } if facts.open;
        forbid Editor if facts.frozen;
    }

    pub policy UuidsPolicy for User<Uuid> {
        superuser: Owner | flagged;
        superuser -> others { _: pass }
        * { Extra }
        forbid harmful if actor.read_only;
    }
}

include!(concat!(env!("OUT_DIR"), "/tables.rs"));

#[derive(Debug)]
pub struct Org {
    open: bool,
    frozen: bool,
}

#[derive(Debug, PrimaryRole)]
pub struct User<Key: PartialEq> {
    id: Option<Key>,
    role: Option<Role>,
    #[gate(scope)]
    org: Option<Key>,
    #[gate(superuser)]
    root: bool,
    read_only: bool,
    /// What the table of shares calls them.
    k: i32,
}

#[derive(Debug, sqlx::FromRow)]
pub struct Document<Key> {
    k: i32,
    author: Option<Key>,
    org: Option<Key>,
    locked: Option<bool>,
    #[sqlx(skip)]
    readers: Vec<i32>,
}

impl<Key: Clone + PartialEq> Document<Key> {
    /// Its author, in its scope, who has no id if it has no author.
    fn author(&self, random: &mut Rng) -> User<Key> {
        User {
            id: self.author.clone(),
            role: Role::ALL.get(random.usize(..=Role::ALL.len())).copied(),
            org: self.org.clone(),
            root: random.u8(..4) == 0,
            read_only: random.u8(..6) == 0,
            k: random.i32(0..READERS),
        }
    }
}

const SHARED: &str = "EXISTS (SELECT 1 FROM shares WHERE document = p.k AND reader = ?)";

diesel::table! { shares (document, reader) { document -> Integer, reader -> Integer } }

/// A function that asks every driver about random authors of `all` the documents, and counts the rows allowed.
macro_rules! comparison {
    (
        $name:ident, $key:ty, $table:ident(|$facts:pat_param, $grants:pat_param| $policy:expr),
        diesel: $diesel:ident, $sql_type:ident, on: $blocking:tt, $asynchronous:tt
    ) => {
        diesel::table! {
            #[sql_name = "documents"]
            $diesel (k) {
                k -> Integer,
                author -> Nullable<$sql_type>,
                org -> Nullable<$sql_type>,
                locked -> Nullable<Bool>,
            }
        }
        diesel::allow_tables_to_appear_in_same_query!($diesel, shares);

        pub async fn $name(
            database: &Database,
            mut all: Vec<Document<$key>>,
            shares: Vec<(i32, i32)>,
            random: &mut Rng,
        ) -> Outcome<usize> {
            for document in &mut all {
                let own = shares.iter().filter(|share| share.0 == document.k);
                document.readers = own.map(|share| share.1).collect();
            }
            let dialect = database.dialect;
            let mut drivers = drivers::connect(database, "SELECT 1").await?;
            // Diesel has a type for UUIDs only on PostgreSQL.
            if stringify!($sql_type) == "Uuid" && dialect != Dialect::Postgres {
                drivers.retain(|(name, _)| !name.to_lowercase().starts_with("diesel"));
            }
            let (shared, locked) = ($table::CONDITIONS.shared, $table::CONDITIONS.locked);
            let columns = sql::ResourceColumns::<$table>::new().owner("p.author").scope("p.org");
            let mut total = 0;
            for &ability in Can::ALL.iter().cycle().take(Can::ALL.len() * ACTORS_PER_ABILITY) {
                let actor = &all[random.usize(..all.len())].author(random);
                let $facts = &Org { open: random.bool(), frozen: random.bool() };
                let compiled = Grants::<UuidsPolicy>::compiled();
                let $grants = &Grants::<UuidsPolicy>::from_rows(compiled.rows().filter(|_| random.bool()))?;
                let table = $table($policy);
                let filter = table.filter(actor, ability);
                // The SQL for `locked` is `NULL` on some rows. Those may be left out, but are never listed if refused.
                let reads_locked = columns.plan(&filter, [shared]).is_err();
                let is_certain = |document: &Document<$key>| document.locked.is_some() || !reads_locked;
                for (name, driver) in &mut drivers {
                    let listed: Outcome<_> = async {
                        Ok(list!(
                            driver, dialect, filter, "documents",
                            columns: columns,
                            text: sql::Conditions::new()
                                .define(shared, SHARED, [actor.k])
                                .define(locked, "p.locked", []),
                            sqlx: sqlx_0_9::Conditions::new()
                                .define(shared, |query| {
                                    query.push(SHARED.trim_end_matches("?)")).push_bind(actor.k).push(")")
                                })
                                .define(locked, |query| query.push("p.locked")),
                            sea_query: sea_query_1::ResourceColumns::<$table>::new()
                                .owner(Expr::col("author"))
                                .scope(Expr::col("org")),
                            sea_query_1::Conditions::new()
                                .define(shared, Expr::exists(
                                    Query::select()
                                        .column("reader")
                                        .from("shares")
                                        .and_where(Expr::col("document").equals(("documents", "k")))
                                        .and_where(Expr::col("reader").eq(actor.k))
                                        .take(),
                                ))
                                .define(locked, Expr::col("locked")),
                            diesel: $diesel,
                            diesel_2::ResourceColumns::<$table>::new().owner($diesel::author).scope($diesel::org),
                            diesel_2::Conditions::new()
                                .define(shared, diesel::dsl::exists(
                                    shares::table
                                        .filter(shares::document.eq($diesel::k))
                                        .filter(shares::reader.eq(actor.k)),
                                ))
                                .define(locked, $diesel::locked),
                            on: $blocking, $asynchronous
                        ))
                    }
                    .await;
                    let case = || format!("{name}, {dialect:?}, {ability}, {actor:?}");
                    let listed = listed.map_err(|error| format!("{}: {error:?}", case()))?;
                    for document in &all {
                        let is_listed = listed.contains(&document.k);
                        if is_listed || is_certain(document) {
                            let is_allowed = table.allows(actor, ability, document);
                            assert_eq!(is_listed, is_allowed, "{}, on {document:?}", case());
                        }
                    }
                }
                total += all.iter().filter(|document| filter.matches(*document)).count();
            }
            Ok(total)
        }
    };
}

comparison!(
    of_texts, String, Texts(|_, _| TextsPolicy),
    diesel: texts, Text, on: [DieselSqlite, DieselPostgres, DieselMySql], [AsyncPostgres, AsyncMySql]
);
comparison!(
    of_numbers, i64, Numbers(|facts, _| NumbersPolicy(facts)),
    diesel: numbers, BigInt, on: [DieselSqlite, DieselPostgres, DieselMySql], [AsyncPostgres, AsyncMySql]
);
comparison!(
    of_uuids, Uuid, Uuids(|_, grants| UuidsPolicy.with(grants)),
    diesel: uuids, Uuid, on: [DieselPostgres], [AsyncPostgres]
);
