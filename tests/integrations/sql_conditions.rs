//! Conditions in SQL, the plan, and the test helper. `tests/backends` runs them through every driver.

use gate_core::prelude::*;
use gate_core::sql::{self, Bind, Dialect, Error, Plan, StoredValue, compare};
use gate_core::sqlx_0_9::{Columns, Conditions, SqlError};
use sqlx::{Connection, QueryBuilder, Sqlite, SqliteConnection};

policy! {
    #[gate(sqlx)]
    roles Role { Moderator, Member }
    abilities Ability { Ban, Warn, Mute }

    policy Forum for User {
        let senior = actor.since < target.since;
        let locked = target.locked == Some(true);
        let free = senior && !locked;
        Moderator { Ban: below } if senior;
        Moderator { Warn: below } if free;
        Moderator { Mute: below } if senior && target.id > 0;
    }
}

#[derive(PrimaryRole, sqlx::FromRow)]
struct User {
    id: i64,
    role: Role,
    since: i64,
    locked: Option<bool>,
}

const ACTOR: User = User {
    id: 0,
    role: Role::Moderator,
    since: 5,
    locked: None,
};

fn columns() -> Columns<User> {
    Columns::new("id", "role").role_names()
}

fn senior() -> Conditions<'static, Forum, Sqlite> {
    Conditions::new().define(Forum::CONDITIONS.senior, |query| {
        query.push("since > ").push_bind(ACTOR.since)
    })
}

/// Members 1 to 10. The even ones joined after the actor; 2 is locked, and of 4 it is not known.
async fn connect() -> (SqliteConnection, Vec<User>) {
    let mut connection = SqliteConnection::connect("sqlite::memory:").await.unwrap();
    let create = "CREATE TABLE users (id INTEGER, role TEXT, since INTEGER, locked BOOLEAN);
        WITH RECURSIVE n (id) AS (SELECT 1 UNION ALL SELECT id + 1 FROM n LIMIT 10)
        INSERT INTO users SELECT id, 'member', 6 - id % 2, CASE id WHEN 4 THEN NULL ELSE id = 2 END FROM n";
    let created = sqlx::raw_sql(create).execute(&mut connection).await;
    created.unwrap();
    let everyone = sqlx::query_as("SELECT * FROM users");
    let everyone = everyone.fetch_all(&mut connection).await.unwrap();
    (connection, everyone)
}

async fn ids(ability: Ability, conditions: Conditions<'_, Forum, Sqlite>, tail: &str) -> Vec<i64> {
    let mut query = QueryBuilder::new("SELECT id FROM users WHERE ");
    let filter = Forum.filter(&ACTOR, ability);
    columns()
        .push_filter_with(&mut query, &filter, &conditions)
        .unwrap();
    let query = query.push(" ORDER BY id ").push(tail).build_query_scalar();
    query.fetch_all(&mut connect().await.0).await.unwrap()
}

#[tokio::test]
async fn a_page_is_full_where_checking_after_the_limit_leaves_it_short() {
    assert_eq!(ids(Ability::Ban, senior(), "LIMIT 4").await, [2, 4, 6, 8]);

    let (mut connection, _) = connect().await;
    let query = QueryBuilder::new("SELECT * FROM users WHERE ");
    let (columns, filter) = (columns(), Forum.filter(&ACTOR, Ability::Ban));
    let page = columns.fetch_all(query, &filter, |q| q.push("LIMIT 4"), &mut connection);
    assert_eq!(page.await.unwrap().len(), 2);
}

#[tokio::test]
async fn null_lists_no_row_that_could_be_refused_and_the_helper_names_the_difference() {
    let (_, everyone) = connect().await;
    let filter = Forum.filter(&ACTOR, Ability::Warn);
    let compared = async |sql: &'static str| {
        let conditions = senior().define(Forum::CONDITIONS.locked, move |query| query.push(sql));
        let listed = ids(Ability::Warn, conditions, "").await;
        compare(&filter, &everyone, |user| user.id, listed).map_err(|error| error.to_string())
    };
    assert_eq!(compared("COALESCE(locked, FALSE)").await, Ok(4));
    assert_eq!(
        compared("locked").await.unwrap_err(),
        "the query and the policy disagree: listed but refused: []; allowed but not listed: [4]"
    );
    let wrong = compared("id = 6 OR id = 8").await.unwrap_err();
    assert!(wrong.ends_with("refused: [2]; allowed but not listed: [6, 8]"));

    let repeated = compare(&filter, &everyone, |user| user.id, [4, 6, 6, 8, 10, 99]);
    assert_eq!(repeated.unwrap_err().extra, [6, 99]);
}

#[test]
fn a_part_without_sql_still_needs_the_target_whoever_the_actor_is() {
    let member = User {
        role: Role::Member,
        ..ACTOR
    };
    for (actor, ability) in [
        (&ACTOR, Ability::Warn),
        (&ACTOR, Ability::Mute),
        (&member, Ability::Mute),
    ] {
        let mut query = QueryBuilder::new("");
        let pushed =
            columns().push_filter_with(&mut query, &Forum.filter(actor, ability), &senior());
        assert!(matches!(pushed, Err(SqlError::NeedsTarget(_))));
        assert_eq!(query.sql().as_str(), "(1 = 0)");
    }
}

#[test]
fn the_plan_counts_conditions_in_the_order_given() {
    let names = Forum::CONDITIONS;
    let filter = Forum.filter(&ACTOR, Ability::Warn);
    let not = |plan| Plan::Not(Box::new(plan));
    let members = Plan::RoleIn(vec![StoredValue::Text("member")]);
    assert_eq!(
        columns().plan(&filter, [names.locked, names.senior]),
        Ok(Plan::All(vec![
            not(Plan::SameId),
            members.clone(),
            Plan::Given(1),
            not(Plan::Given(0))
        ]))
    );
    assert_eq!(
        columns().plan(&filter, [names.free]),
        Ok(Plan::All(vec![not(Plan::SameId), members, Plan::Given(0)]))
    );
    assert_eq!(
        columns().plan(&filter, [names.free, names.free]),
        Err(Error::GivenTwice("free"))
    );
}

#[test]
fn text_numbers_its_placeholders_from_the_first_given() {
    let filter = Forum.filter(&ACTOR, Ability::Ban);
    let write = |sql, values: &[u8], dialect| {
        let conditions =
            sql::Conditions::new().define(Forum::CONDITIONS.senior, sql, values.to_vec());
        columns().to_sql_with(&filter, &conditions, dialect, 5)
    };
    let sql = write("tags ?? ? OR since > ?", &[1, 2], Dialect::Postgres).unwrap();
    assert!(sql.text.contains("(tags ? $8 OR since > $9)"), "{sql:?}");
    assert_eq!(sql.binds[3..], [Bind::Given(1), Bind::Given(2)]);
    assert_eq!((&sql.binds[0], sql.next_placeholder), (&Bind::Id(&0), 10));

    for (sql, values) in [
        ("since > ?", &[][..]),
        ("since > ?", &[1, 2]),
        ("since > ?1", &[1]),
    ] {
        let error = write(sql, values, Dialect::Sqlite).unwrap_err();
        assert_eq!(error, Error::Placeholders("senior"));
    }
}

#[test]
fn a_filter_with_more_values_than_a_database_takes_is_refused() {
    let labels = (0..20_000).map(|code| (code, Role::Member));
    let columns = columns().role_integers(labels.chain([(-1, Role::Moderator)]));
    let plan = columns.plan(
        &Forum.filter(&ACTOR, Ability::Ban),
        [Forum::CONDITIONS.senior],
    );
    assert_eq!(plan, Err(Error::TooLong));
}
