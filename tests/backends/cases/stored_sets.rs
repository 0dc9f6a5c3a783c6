//! A user's `SetOf` through Diesel as a text array, and through sqlx and SeaORM as JSON.

use gate_backends::Database;
use gate_core::prelude_v2::*;
use gate_core::sql::Dialect;

use crate::Outcome;

policy! {
    #[gate(diesel, sea_orm, sqlx)]
    pub roles Role { Admin, Member }
    pub permissions Permission { Billing, Reports, AuditLog }
}

/// Row 2 holds what is no name.
const TABLE: &str = r#"CREATE TEMPORARY TABLE users (id INTEGER PRIMARY KEY, role TEXT, names TEXT[], document JSONB);
    INSERT INTO users VALUES (2, 'member', '{payroll}', '["payroll"]')"#;

fn held() -> SetOf<Permission> {
    SetOf::from([Permission::AuditLog, Permission::Billing])
}

fn assert_names_the_choices(error: impl std::fmt::Debug) {
    let text = format!("{error:?}");
    assert!(text.contains("billing, reports, audit_log"), "{text}");
}

diesel::table! { users { id -> Integer, role -> Text, names -> Array<Text> } }

#[derive(Debug, PrimaryRole, diesel::Queryable, diesel::Insertable)]
struct User {
    id: i32,
    role: Role,
    #[gate(permissions)]
    #[diesel(serialize_as = Vec<String>, deserialize_as = Vec<String>)]
    names: SetOf<Permission>,
}

#[test]
fn in_diesel() -> Outcome {
    use diesel::{connection::SimpleConnection, prelude::*};
    let database = Database::new(Dialect::Postgres, "diesel-sets");
    let connection = &mut PgConnection::establish(&database.native_url())?;
    connection.batch_execute(TABLE)?;
    let new = User {
        id: 1,
        role: Role::Member,
        names: held(),
    };
    diesel::insert_into(users::table)
        .values(new)
        .execute(connection)?;

    let user: User = users::table.find(1).first(connection)?;
    assert_eq!(user.gate_permissions(), held());
    assert_names_the_choices(users::table.find(2).first::<User>(connection).unwrap_err());
    Ok(())
}

#[derive(Debug, PrimaryRole, sqlx::FromRow)]
struct Row {
    id: i32,
    role: Role,
    #[gate(permissions)]
    #[sqlx(json)]
    document: SetOf<Permission>,
}

#[tokio::test]
async fn in_sqlx() -> Outcome {
    use sqlx::Connection;
    let database = Database::new(Dialect::Postgres, "sqlx-sets");
    let connection = &mut sqlx::PgConnection::connect(&database.url()).await?;
    sqlx::raw_sql(TABLE).execute(&mut *connection).await?;
    let insert = sqlx::query("INSERT INTO users VALUES (1, 'member', NULL, $1)");
    insert
        .bind(sqlx::types::Json(held()))
        .execute(&mut *connection)
        .await?;

    let select = |id: i32| sqlx::query_as::<_, Row>("SELECT * FROM users WHERE id = $1").bind(id);
    let user = select(1).fetch_one(&mut *connection).await?;
    assert_eq!(user.gate_permissions(), held());
    assert_names_the_choices(select(2).fetch_one(connection).await.unwrap_err());
    Ok(())
}

mod user {
    use gate_core::{PrimaryRole, SetOf};
    use sea_orm::entity::prelude::*;

    use super::Permission;

    #[derive(
        Clone,
        Debug,
        PartialEq,
        Eq,
        serde::Serialize,
        serde::Deserialize,
        sea_orm::FromJsonQueryResult,
    )]
    pub struct Held(pub SetOf<Permission>);

    #[derive(Clone, Debug, PartialEq, Eq, DeriveEntityModel, PrimaryRole)]
    #[sea_orm(table_name = "users")]
    #[gate(permissions_with = held)]
    pub struct Model {
        #[sea_orm(primary_key, auto_increment = false)]
        pub id: i32,
        pub role: super::Role,
        pub document: Held,
    }

    fn held(user: &Model) -> SetOf<Permission> {
        user.document.0
    }

    #[derive(Clone, Copy, Debug, EnumIter, DeriveRelation)]
    pub enum Relation {}

    impl ActiveModelBehavior for ActiveModel {}
}

#[tokio::test]
async fn in_sea_orm() -> Outcome {
    use sea_orm::{IntoActiveModel, entity::prelude::*};
    let database = Database::new(Dialect::Postgres, "sea-orm-sets");
    let mut options = sea_orm::ConnectOptions::new(database.url());
    options.max_connections(1);
    let connection = &sea_orm::Database::connect(options).await?;
    connection.execute_unprepared(TABLE).await?;
    let new = user::Model {
        id: 1,
        role: Role::Member,
        document: user::Held(held()),
    };
    new.into_active_model().insert(connection).await?;

    let find = |id: i32| user::Entity::find_by_id(id).one(connection);
    assert_eq!(
        find(1).await?.map(|user| user.gate_permissions()),
        Some(held())
    );
    assert_names_the_choices(find(2).await.unwrap_err());
    Ok(())
}
