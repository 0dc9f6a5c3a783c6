//! In SQLite, a column may hold a value of any class, and may turn text into a number.

use gate_core::prelude_v2::*;
use gate_core::sql::{Columns, ResourceColumns};
use sqlx::{AssertSqlSafe, Connection, QueryBuilder, SqliteConnection};

policy! {
    roles Role { Owner, Admin, Member }
    abilities Ability { Ban }
    policy Staff { superuser: Owner; Admin { Ban: below } }
}

#[derive(PrimaryRole)]
#[gate(roles = Role)]
struct User<S: PartialEq> {
    id: i64,
    role: String,
    #[gate(scope)]
    org: S,
}

fn columns<S: PartialEq>() -> Columns<User<S>, gate_core::sql::Scoped> {
    Columns::new("id", "role").scope("org")
}

macro_rules! listed {
    ($types:literal, $rows:literal, $role:literal, $org:expr, $columns:expr) => {{
        let mut connection = SqliteConnection::connect("sqlite::memory:").await.unwrap();
        let setup = format!(
            "CREATE TABLE users (id INTEGER, {}); INSERT INTO users VALUES {}",
            $types, $rows
        );
        sqlx::raw_sql(AssertSqlSafe(setup))
            .execute(&mut connection)
            .await
            .unwrap();
        let actor = User {
            id: 1,
            role: $role.into(),
            org: $org,
        };
        let mut query = QueryBuilder::new("SELECT id FROM users WHERE ");
        $columns
            .push_filter(&mut query, &Staff.filter(&actor, Ability::Ban))
            .unwrap();
        query
            .build_query_scalar::<i64>()
            .fetch_all(&mut connection)
            .await
            .unwrap()
    }};
}

#[tokio::test]
async fn a_role_in_another_class_is_not_taken_for_no_role() {
    let ids = listed!(
        "role, org",
        "(2, CAST('owner' AS BLOB), 7), (3, 'member', 7)",
        "owner",
        7_i64,
        columns()
    );
    assert_eq!(ids, [3]);

    let codes = [(0, Role::Owner), (1, Role::Admin), (2, Role::Member)];
    let ids = listed!(
        "role, org",
        "(2, '0', 7), (3, 2, 7)",
        "owner",
        7_i64,
        columns().role_integers(codes)
    );
    assert_eq!(ids, [3]);
}

#[tokio::test]
async fn text_is_not_compared_as_a_number() {
    for (org, expected) in [("007", &[][..]), ("7", &[2])] {
        assert_eq!(
            listed!(
                "role, org STRING",
                "(2, 'member', '7')",
                "admin",
                String::from(org),
                columns()
            ),
            expected
        );
        assert_eq!(
            listed!(
                "role, org STRING",
                "(2, 'member', '7')",
                "admin",
                Some(Box::<str>::from(org)),
                columns()
            ),
            expected
        );
    }
    let labels = [
        ("7", Role::Owner),
        ("a", Role::Admin),
        ("007", Role::Member),
    ];
    assert_eq!(
        listed!(
            "role STRING, org",
            "(2, '7', 1)",
            "admin",
            1_i64,
            columns().role_labels(labels)
        ),
        [0; 0]
    );
}

#[tokio::test]
async fn an_owner_in_another_class_is_not_taken_for_someone_else() -> crate::Outcome {
    #[derive(PrimaryRole)]
    struct Author {
        id: String,
        role: Role,
    }

    policy! {
        use roles Role { Owner, Admin, Member };
        abilities Can { Edit, Approve }
        resource Requests(Staff) for Author -> String {
            owner: *target;
            * { Edit: own, Approve: * except own }
        }
    }

    let mut connection = SqliteConnection::connect("sqlite::memory:").await?;
    let setup = "CREATE TABLE requests (id INTEGER, author);
        INSERT INTO requests VALUES (1, '7'), (2, 7), (3, CAST('7' AS BLOB)), (4, '8'), (5, NULL)";
    sqlx::raw_sql(setup).execute(&mut connection).await?;
    let actor = Author {
        id: "7".into(),
        role: Role::Member,
    };
    for (ability, expected) in [(Can::Edit, &[1][..]), (Can::Approve, &[4, 5])] {
        let mut query = QueryBuilder::new("SELECT id FROM requests WHERE ");
        let filter = Requests(Staff).filter(&actor, ability);
        ResourceColumns::new()
            .owner("author")
            .push_filter(&mut query, &filter)?;
        let ids: Vec<i64> = query
            .build_query_scalar()
            .fetch_all(&mut connection)
            .await?;
        assert_eq!(ids, expected);
    }
    Ok(())
}
