//! The actor's own row is never taken for someone else's.

use diesel::connection::SimpleConnection;
use diesel::prelude::*;
use gate_core::diesel_2::Columns;
use gate_core::prelude::*;

use crate::Outcome;

policy! {
    roles Role { Admin }
    abilities Ability { Ban, Edit }
    policy Staff {
        Admin { Ban: equal except self, Edit: self }
        superuser: flagged;
    }
}

#[derive(PrimaryRole)]
struct User<Id: PartialEq, Scope: PartialEq> {
    id: Id,
    role: Role,
    #[gate(scope)]
    org: Scope,
    #[gate(superuser)]
    root: bool,
}

table! { users (k) { k -> Integer, name -> Text, number -> BigInt, bytes -> Binary, org -> BigInt, role -> Text, root -> Bool } }
table! { orgs { id -> BigInt } }
allow_tables_to_appear_in_same_query!(users, orgs);

/// Rows 1 to 3 have one id and one scope, each in another storage class.
fn connect() -> QueryResult<SqliteConnection> {
    let mut connection = SqliteConnection::establish(":memory:").unwrap();
    connection.batch_execute(
        "CREATE TABLE orgs (id INTEGER);
        CREATE TABLE users AS SELECT column1 AS k, column2 AS name, column2 AS number, column2 AS bytes, column3 AS org,
            'admin' AS role, FALSE AS root
        FROM (VALUES (1, '7', '1'), (2, 7, 1), (3, x'37', x'31'), (4, '8', 1))",
    )?;
    Ok(connection)
}

macro_rules! listed {
    ($from:expr, $id_column:expr, $id:expr, $org_column:expr, $org:expr, root: $root:literal, $ability:expr) => {{
        let actor = User {
            id: $id,
            role: Role::Admin,
            org: $org,
            root: $root,
        };
        let columns = Columns::<User<_, _>>::new($id_column, users::role).role_names();
        let columns = columns.scope($org_column).superuser(users::root);
        let predicate = columns.filter(&Staff.filter(&actor, $ability))?;
        $from
            .filter(predicate)
            .select(users::k)
            .order(users::k)
            .load::<i32>(&mut connect()?)?
    }};
}

#[test]
fn in_another_storage_class() -> Outcome {
    let (one, name) = (1_i64.into_sql::<diesel::sql_types::BigInt>(), || {
        String::from("7")
    });
    assert_eq!(
        listed!(users::table, users::name, name(), one, 1_i64, root: false, Ability::Ban),
        [4]
    );
    assert_eq!(
        listed!(users::table, users::name, name(), one, 1_i64, root: false, Ability::Edit),
        [1, 2, 3]
    );
    assert_eq!(
        listed!(users::table, users::number, 7_i64, one, 1_i64, root: false, Ability::Ban),
        [4]
    );
    assert_eq!(
        listed!(users::table, users::bytes, b"7".to_vec(), one, 1_i64, root: false, Ability::Ban),
        [4]
    );
    assert_eq!(
        listed!(users::table, users::name, name(), users::org, 1_i64, root: true, Ability::Ban),
        [4]
    );
    Ok(())
}

#[test]
fn with_no_scope_after_an_outer_join() -> Outcome {
    let joined = || users::table.left_join(orgs::table.on(orgs::id.eq(users::org)));
    assert_eq!(
        listed!(joined(), users::k, 1, orgs::id, None::<i64>, root: true, Ability::Ban),
        [2, 3, 4]
    );
    assert_eq!(
        listed!(joined(), users::k, 1, orgs::id, None::<i64>, root: false, Ability::Ban),
        [2, 3, 4]
    );
    Ok(())
}
