//! Lists of users under `optional`, `with`, `forbid harmful` and `keep`.

use Ability::*;
use Permission::*;
use Role::*;
use gate_core::prelude_v2::*;
use gate_core::sql::{Dialect, Error, compare};
use gate_core::sqlx_0_9::{Columns, Conditions, SqlError};
use sqlx::{Connection, QueryBuilder, Sqlite, SqliteConnection};

use crate::sql_databases::on_each_database;

policy! {
    #[gate(sqlx)]
    roles Role { Owner, Admin, Member }
    abilities Ability { View, #[gate(plain)] Warn, Remove, Invite, #[gate(takeover)] Reset }
    permissions Permission { Moderate, Billing }

    policy Held for User {
        let active = target.active;
        Owner { _: *, Moderate, Billing }
        optional Admin | Member { Moderate, Billing }
        Admin with Moderate { View: *, Remove | Invite | Reset: below }
        Admin with Moderate { Warn: below } if active;
        forbid harmful if actor.read_only;
    }

    policy Last(i64) for User {
        Owner { _: * }
        keep Owner by *facts;
    }

    policy LastActive(i64) for User {
        let active = target.active;
        Owner { _: * }
        keep Owner | Admin by *facts if active;
    }

    policy Single(i64) for User {
        Owner { _: * }
        keep one Owner by *facts;
    }
}

#[derive(Clone, Copy, PrimaryRole, sqlx::FromRow)]
#[gate(permissions_with = User::held)]
struct User {
    id: i64,
    role: Role,
    active: bool,
    moderates: bool,
    bills: bool,
    #[sqlx(skip)]
    read_only: bool,
}

impl User {
    fn held(&self) -> SetOf<Permission> {
        let held = [
            self.moderates.then_some(Moderate),
            self.bills.then_some(Billing),
        ];
        held.into_iter().flatten().collect()
    }
}

/// Two of each role, of whom the second is not active.
const SETUP: &str = "
    CREATE TEMPORARY TABLE users (id BIGINT, role TEXT, active BOOLEAN, moderates BOOLEAN, bills BOOLEAN);
    INSERT INTO users VALUES (1, 'owner', TRUE, FALSE, FALSE), (2, 'owner', FALSE, FALSE, FALSE),
        (3, 'admin', TRUE, TRUE, FALSE), (4, 'admin', FALSE, FALSE, TRUE),
        (5, 'member', TRUE, TRUE, FALSE), (6, 'member', FALSE, FALSE, TRUE)";

const OWNER: User = User {
    id: 1,
    role: Owner,
    active: true,
    moderates: false,
    bills: false,
    read_only: false,
};
const MODERATOR: User = User {
    id: 3,
    role: Admin,
    moderates: true,
    ..OWNER
};
const ACCOUNTANT: User = User {
    id: 4,
    role: Admin,
    bills: true,
    ..OWNER
};
const TOKEN: User = User {
    read_only: true,
    ..MODERATOR
};
const EVERYONE: &[i64] = &[1, 2, 3, 4, 5, 6];

fn columns() -> Columns<User> {
    Columns::new("id", "role").role_names()
}

/// Asserts the ids that the query lists, and that the check allows the same.
macro_rules! assert_lists {
    ($connection:ident, $filter:expr, $expected:expr $(, $active:expr)?) => {{
        let everyone: Vec<User> = sqlx::query_as("SELECT * FROM users").fetch_all(&mut $connection).await?;
        let conditions = Conditions::new()$(.define($active, |query| query.push("active")))?;
        let (filter, mut query) = ($filter, QueryBuilder::new("SELECT id FROM users WHERE "));
        columns().push_filter_with(&mut query, &filter, &conditions)?;
        let listed: Vec<i64> = query.push(" ORDER BY id").build_query_scalar().fetch_all(&mut $connection).await?;
        assert_eq!(listed, $expected, "{filter:?}");
        compare(&filter, &everyone, |user| user.id, listed)?;
    }};
}

on_each_database!(a_list_follows_the_held_set_and_the_token, |connection| {
    sqlx::raw_sql(SETUP).execute(&mut connection).await?;
    for (actor, ability, expected) in [
        (MODERATOR, View, EVERYONE),
        (MODERATOR, Remove, &[5, 6]),
        (MODERATOR, Warn, &[5]),
        (ACCOUNTANT, View, &[]),
        (ACCOUNTANT, Remove, &[]),
        (ACCOUNTANT, Warn, &[]),
        (TOKEN, View, EVERYONE),
        (TOKEN, Remove, &[]),
        (TOKEN, Warn, &[]),
    ] {
        assert_lists!(
            connection,
            Held.filter(&actor, ability),
            expected,
            Held::CONDITIONS.active
        );
    }
});

on_each_database!(a_list_leaves_out_the_last_holder, |connection| {
    sqlx::raw_sql(SETUP).execute(&mut connection).await?;
    for (count, ability, expected) in [
        (&2, Remove, EVERYONE),
        (&1, Remove, &[3, 4, 5, 6]),
        (&1, Warn, EVERYONE),
    ] {
        assert_lists!(connection, Last(count).filter(&OWNER, ability), expected);
    }
    for (count, expected) in [(&2, EVERYONE), (&1, &[2, 4, 5, 6])] {
        assert_lists!(
            connection,
            LastActive(count).filter(&OWNER, Remove),
            expected,
            LastActive::CONDITIONS.active
        );
    }
    assert_lists!(connection, Single(&1).filter(&OWNER, Invite), [3, 4, 5, 6]);
});

#[test]
fn the_condition_of_a_keep_needs_its_sql_whatever_the_count() {
    for count in [1, 2] {
        let plan = |ability| columns().plan(&LastActive(&count).filter(&OWNER, ability), []);
        assert!(matches!(plan(Remove), Err(Error::NeedsTarget(_))));
        assert!(plan(Warn).is_ok());
    }
}

#[test]
fn a_query_cannot_see_what_a_user_holds() {
    let conditions =
        Conditions::new().define(Held::CONDITIONS.active, |query| query.push("active"));
    for actor in [OWNER, MODERATOR, ACCOUNTANT] {
        for ability in [Invite, Reset] {
            let filter = Held.filter(&actor, ability);
            let mut query = QueryBuilder::<Sqlite>::new("");
            for pushed in [
                columns().push_filter(&mut query, &filter),
                columns().push_filter_with(&mut query, &filter, &conditions),
            ] {
                assert!(matches!(pushed, Err(SqlError::NeedsTarget(_))));
            }
            assert_eq!(query.sql().as_str(), "(1 = 0)(1 = 0)");
        }
    }
    let sql = columns().to_sql(&Held.filter(&OWNER, Reset), Dialect::Sqlite, 1);
    assert_eq!(
        sql.unwrap_err().to_string(),
        "the test of held permissions on `Reset` reads `target`, which a query cannot evaluate; check each row with \
         `Filter::matches`"
    );
}

#[tokio::test]
async fn fetch_all_leaves_out_whoever_holds_what_the_actor_lacks() -> Result<(), SqlError> {
    let mut connection = SqliteConnection::connect("sqlite::memory:").await?;
    sqlx::raw_sql(SETUP).execute(&mut connection).await?;
    let query = QueryBuilder::new("SELECT * FROM users WHERE ");
    let (columns, filter) = (columns(), Held.filter(&MODERATOR, Reset));
    let rows = columns.fetch_all(query, &filter, |query| query, &mut connection);
    assert!(rows.await?.iter().map(|row| row.id).eq([5]));
    Ok(())
}
