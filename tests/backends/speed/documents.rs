//! A million documents: a tenant's, an author's own, and those with the ones shared with them.

use diesel::backend::Backend;
use diesel::connection::SimpleConnection;
use diesel::deserialize::{self, FromSql};
use diesel::prelude::*;
use diesel::row::NamedRow;
use diesel::sql_types::{BigInt, Nullable, Text};
use gate_backends::Database;
use gate_core::prelude_v2::*;
use gate_core::sql::{Bind, Dialect};
use gate_core::{diesel_2, sql};

use crate::Outcome;
use crate::race::{header, mark, numbers, race};
use crate::tables::{self, documents, shares};

policy! {
    roles Role { Admin, Member }
    abilities Ability { Ban }
    policy Team { Admin { Ban: below } }
}

policy! {
    use roles Role { Admin, Member };
    abilities Can { View, Edit }

    resource ByNumber(Team) for User<i64> -> Document<i64> {
        owner: target.author;
        scope: target.org;
        let shared = target.shared;
        Admin { _: * }
        Member { _: own }
        Member { View: * } if shared;
    }

    resource ByName(Team) for User<String> -> Document<String> {
        owner: target.author;
        scope: target.org;
        let shared = target.shared;
        Admin { _: * }
        Member { _: own }
        Member { View: * } if shared;
    }
}

#[derive(PrimaryRole)]
struct User<Key: PartialEq> {
    id: Key,
    role: Role,
    #[gate(scope)]
    org: Key,
}

struct Document<Key> {
    author: Key,
    org: Key,
    shared: bool,
}

/// The actor, in the table of shares.
const READER: i64 = 7;

/// What a row of `EXPLAIN` says of indexes.
struct Step(String);

impl<DB: Backend> QueryableByName<DB> for Step
where
    Option<String>: FromSql<Nullable<Text>, DB>,
{
    fn build<'a>(row: &impl NamedRow<'a, DB>) -> deserialize::Result<Self> {
        let names = ["detail", "QUERY PLAN", "key", "Extra"].into_iter();
        let said = names
            .filter_map(|name| NamedRow::get::<Nullable<Text>, Option<String>>(row, name).ok()?);
        Ok(Self(said.collect::<Vec<_>>().join(" ")))
    }
}

/// The page is read from `index` in its order.
fn assert_uses(index: &str, steps: &[Step]) {
    let plan: Vec<_> = steps.iter().map(|step| step.0.as_str()).collect();
    let says = |word: &str| plan.iter().any(|step| step.contains(word));
    let sorts = ["B-TREE", "Sort", "filesort"].into_iter().any(says);
    assert!(says(index) && !sorts, "{index}: {plan:#?}");
}

macro_rules! measure {
    ($connection:ty, $dialect:expr, $explain:literal) => {{
        let database = Database::new($dialect, "speed");
        let connection = &mut <$connection>::establish(&database.native_url())?;
        for statement in tables::of_documents($dialect) {
            connection.batch_execute(&statement)?;
        }
        header("Documents", $dialect);

        macro_rules! keyed {
            ($kind:literal, $table:ident, $sql_type:ty, $owner:ident = $id:expr, $scope:ident = $org:expr) => {
                let [admin, member] = [Role::Admin, Role::Member].map(|role| User { id: $id, role, org: $org });
                let columns = diesel_2::ResourceColumns::<$table>::new();
                let columns = columns.owner(documents::$owner).scope(documents::$scope);
                let editable = |actor| columns.filter(&$table(Team).filter(actor, Can::Edit));
                let tenant = documents::$scope.eq(&member.org);
                let own = documents::$owner.eq(&member.id);
                let shared = shares::document.eq(documents::id).and(shares::reader.eq(READER));
                let shared = diesel::dsl::exists(shares::table.filter(shared));
                let visible = || {
                    let conditions = diesel_2::Conditions::new().define($table::CONDITIONS.shared, shared);
                    columns.filter_with(&$table(Team).filter(&member, Can::View), conditions)
                };
                let page = documents::table.select(documents::id).order(documents::id).limit(50);
                race(concat!("A tenant's page, ", $kind), connection, [
                    &|connection| page.filter(tenant).load(connection),
                    &|connection| page.filter(editable(&admin)?).load(connection),
                ])?;
                race(concat!("Page of one's own, ", $kind), connection, [
                    &|connection| page.filter(tenant.and(own)).load(connection),
                    &|connection| page.filter(editable(&member)?).load(connection),
                ])?;
                race(concat!("Count of one's own, ", $kind), connection, [
                    &|connection| documents::table.filter(tenant.and(own)).count().load(connection),
                    &|connection| documents::table.filter(editable(&member)?).count().load(connection),
                ])?;
                race(concat!("Page of own or shared, ", $kind), connection, [
                    &|connection| page.filter(tenant.and(own.or(shared))).load(connection),
                    &|connection| page.filter(visible()?).load(connection),
                ])?;

                let (owner, scope) = (stringify!($owner), stringify!($scope));
                let columns = sql::ResourceColumns::<$table>::new().owner(owner).scope(scope);
                let page = |head: &str, condition: &str| {
                    let query = format!("{head} SELECT id AS n FROM documents WHERE {condition} ORDER BY id LIMIT 50");
                    diesel::sql_query(query).into_boxed()
                };
                let editable = |head, actor| {
                    let sql = columns.to_sql(&$table(Team).filter(actor, Can::Edit), $dialect, 1)?;
                    QueryResult::Ok(sql.binds.into_iter().fold(page(head, &sql.text), |query, bind| match bind {
                        Bind::Id(key) | Bind::Scope(key) => query.bind::<$sql_type, _>(key),
                        Bind::Text(_) | Bind::Integer(_) => unreachable!("a resource has no role"),
                    }))
                };
                let tenant = format!("{scope} = {}", mark($dialect, 1));
                let own = format!("{tenant} AND {owner} = {}", mark($dialect, 2));
                let by_hand = |condition| page("", condition).bind::<$sql_type, _>(&member.org);
                race(concat!("A tenant's page, ", $kind, ", as text"), connection, [
                    &|connection| by_hand(&tenant).load(connection).map(numbers),
                    &|connection| editable("", &admin)?.load(connection).map(numbers),
                ])?;
                race(concat!("Page of one's own, ", $kind, ", as text"), connection, [
                    &|connection| by_hand(&own).bind::<$sql_type, _>(&member.id).load(connection).map(numbers),
                    &|connection| editable("", &member)?.load(connection).map(numbers),
                ])?;
                for (actor, column) in [(&admin, scope), (&member, owner)] {
                    assert_uses(&format!("documents_{column}"), &editable($explain, actor)?.load(connection)?);
                }
            };
        }
        keyed!("integers", ByNumber, BigInt, author = 7_i64, org = 7_i64);
        keyed!("text", ByName, Text, login = String::from("user-7"), slug = String::from("org-7"));
    }};
}

pub fn measure() -> Outcome {
    measure!(SqliteConnection, Dialect::Sqlite, "EXPLAIN QUERY PLAN");
    measure!(PgConnection, Dialect::Postgres, "EXPLAIN");
    measure!(MysqlConnection, Dialect::MySql, "EXPLAIN");
    Ok(())
}
