//! A predicate goes wherever Diesel takes one.

use diesel::connection::SimpleConnection;
use diesel::prelude::*;
use gate_core::diesel_2::{Columns, Conditions};
use gate_core::prelude::*;
use gate_core::sql::Dialect;

use crate::Outcome;

policy! {
    #[gate(diesel)]
    roles Role { Admin, Member }
    abilities Ability { Ban, Warn }
    policy Staff for User {
        let in_open_team = target.team == 1;
        Admin { Ban: below | equal except self }
        Admin { Warn: below } if in_open_team;
    }
}

table! { users { id -> BigInt, role -> Text, team -> Integer } }
table! { teams { id -> Integer, open -> Bool } }
joinable!(users -> teams (team));
allow_tables_to_appear_in_same_query!(users, teams);

#[derive(PrimaryRole, Queryable)]
struct User {
    id: i64,
    role: Role,
    team: i32,
}

const ADMIN: User = User {
    id: 1,
    role: Role::Admin,
    team: 1,
};

fn columns() -> Columns<User, users::id, users::role> {
    Columns::new(users::id, users::role).role_names()
}

fn connect() -> QueryResult<SqliteConnection> {
    let mut connection = SqliteConnection::establish(":memory:").unwrap();
    connection.batch_execute(
        "CREATE TABLE users (id INTEGER, role TEXT, team INTEGER);
        CREATE TABLE teams (id INTEGER, open BOOLEAN);
        INSERT INTO users VALUES (1, 'admin', 1), (2, 'admin', 1), (3, 'member', 1), (4, 'member', 2);
        INSERT INTO teams VALUES (1, TRUE), (2, FALSE)",
    )?;
    Ok(connection)
}

#[test]
fn in_boxed_queries_joins_and_deletes() -> Outcome {
    let connection = &mut connect()?;
    let bannable = columns().filter(&Staff.filter(&ADMIN, Ability::Ban))?;
    let boxed = users::table.select(users::id).into_boxed();
    let boxed = boxed.filter(bannable.clone().and(users::team.eq(1)));
    assert_eq!(boxed.load::<i64>(connection)?, [2, 3]);

    let conditions = Conditions::new().define(Staff::CONDITIONS.in_open_team, teams::open);
    let warnable = columns().filter_with(&Staff.filter(&ADMIN, Ability::Warn), conditions)?;
    let joined = users::table.inner_join(teams::table).filter(warnable);
    assert_eq!(joined.select(users::id).load::<i64>(connection)?, [3]);

    let delete = diesel::delete(users::table.filter(bannable));
    assert_eq!(delete.execute(connection)?, 3);
    Ok(())
}

#[test]
fn a_condition_without_sql_is_a_query_error() {
    let count = || -> QueryResult<i64> {
        let warnable = columns().filter(&Staff.filter(&ADMIN, Ability::Warn))?;
        users::table.filter(warnable).count().first(&mut connect()?)
    };
    let message = count().unwrap_err().to_string();
    assert!(message.starts_with("a grant on `Warn` reads `target`"));
}

#[derive(diesel::MultiConnection)]
enum Either {
    Postgres(PgConnection),
    Sqlite(SqliteConnection),
}

#[test]
fn a_backend_of_your_own_must_be_named() -> Outcome {
    let connection = &mut Either::Sqlite(connect()?);
    let bannable = columns().filter(&Staff.filter(&ADMIN, Ability::Ban))?;
    let ids = users::table.select(users::id);
    let unnamed = ids.filter(bannable.clone()).load::<i64>(connection);
    let message = unnamed.unwrap_err().to_string();
    assert!(message.ends_with("with `Predicate::dialect`"), "{message}");
    let named = ids.filter(bannable.dialect(Dialect::Sqlite));
    assert_eq!(named.load::<i64>(connection)?, [2, 3, 4]);
    Ok(())
}
