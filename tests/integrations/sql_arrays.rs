//! A role that is the highest of an array.

use gate_core::prelude::*;
use gate_core::sql::Error;
use gate_core::sqlx_0_9::{Columns, SqlError};
use sqlx::{Connection, QueryBuilder, SqliteConnection};

policy! {
    roles Role { Owner, Member }
    abilities Ability { Remove }
    policy Team { superuser: Owner; }
}

#[derive(PrimaryRole)]
struct User {
    id: i64,
    #[gate(role, highest)]
    roles: Vec<Role>,
}

/// Whom owner 1 may remove. User 2 is an owner too.
async fn removable(columns: Columns<User>) -> Result<Vec<i64>, SqlError> {
    let mut query = QueryBuilder::new(
        r#"WITH users (id, roles, codes, top) AS (VALUES
            (2, '["member", "owner"]', '[1, 0]', 'owner'), (3, '["member"]', '[1]', 'member'), (4, '["x"]', '[9]', 'x')
        ) SELECT id FROM users WHERE "#,
    );
    let (id, roles) = (1, vec![Role::Owner]);
    columns.push_filter(
        &mut query,
        &Team.filter(&User { id, roles }, Ability::Remove),
    )?;
    let mut connection = SqliteConnection::connect("sqlite::memory:").await?;
    Ok(query
        .build_query_scalar()
        .fetch_all(&mut connection)
        .await?)
}

#[tokio::test]
async fn the_error_gives_a_call_that_works() {
    let columns = |role| Columns::new("id", role);
    let message = removable(columns("roles")).await.unwrap_err().to_string();
    assert!(
        message.ends_with("`Columns::new(..).role_array()`") && !message.contains("role_names")
    );
    assert_eq!(
        removable(columns("roles").role_array()).await.unwrap(),
        [3, 4]
    );

    let codes = [(0, Role::Owner), (1, Role::Member)];
    let integers = columns("codes").role_array().role_integers(codes);
    assert_eq!(removable(integers).await.unwrap(), [3, 4]);
}

#[tokio::test]
async fn an_array_described_as_one_name_is_not_taken_for_no_role() {
    let listed = async |role| {
        removable(Columns::new("id", role).role_names())
            .await
            .unwrap()
    };
    assert_eq!(listed("roles").await, [0; 0]);
    assert_eq!(listed("top").await, [3, 4]);
}

#[test]
fn a_single_role_has_no_array() {
    #[derive(PrimaryRole)]
    struct Single {
        id: i64,
        role: Role,
    }

    let (id, role) = (1, Role::Owner);
    let columns = Columns::<Single>::new("id", "role").role_array();
    let plan = columns.plan(&Team.filter(&Single { id, role }, Ability::Remove), []);
    assert_eq!(plan, Err(Error::RoleIsNoCollection));
}
