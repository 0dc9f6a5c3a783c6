//! Rows written before a rename load through the alias, and new ones get the stored name, in text and enum columns.

use diesel::sql_types::Text;
use gate_backends::Database;
use gate_core::prelude::*;
use gate_core::sql::Dialect;

use crate::Outcome;

policy! {
    #[gate(sqlx, diesel, sea_orm)]
    pub roles Role { ITAdmin, #[gate(alias = "user")] Member }
}

#[derive(diesel::sql_types::SqlType, diesel::query_builder::QueryId)]
#[diesel(postgres_type(name = "rank"), mysql_type(name = "Enum"))]
pub struct RankType;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Roles)]
#[gate(sqlx = "rank", diesel = RankType, sea_orm = "rank")]
pub enum Rank {
    ITAdmin,
    #[gate(alias = "user")]
    Member,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Roles)]
#[gate(sqlx, diesel = RankType, sea_orm)]
pub enum Grade {
    ITAdmin,
    #[gate(alias = "user")]
    Member,
}

const POSTGRES_ENUM: &str =
    "CREATE TYPE pg_temp.rank AS ENUM ('it_admin', 'member', 'user', 'Member');";
const MYSQL_ENUM: &str = "ENUM('it_admin', 'member', 'user')";

/// Row 1 is from before the rename, and row 3 holds what is no name.
fn table(before: &str, column: &str) -> String {
    let unknown = if column == MYSQL_ENUM {
        "0"
    } else {
        "'Member'"
    };
    let ignore = if column == MYSQL_ENUM { "IGNORE" } else { "" };
    format!(
        "{before} CREATE TEMPORARY TABLE badges (id INTEGER PRIMARY KEY, role {column} NOT NULL, earlier {column});
        INSERT {ignore} INTO badges VALUES (1, 'user', 'user'), (3, {unknown}, NULL)"
    )
}

const WRITTEN: &str = "SELECT id FROM badges WHERE role = 'it_admin' AND earlier IS NULL";

fn assert_names_the_choices(error: impl std::fmt::Debug) {
    let text = format!("{error:?}");
    assert!(text.contains("expected one of: it_admin, member"), "{text}");
}

macro_rules! stores {
    ($module:ident, $role:ident as $sql_type:ty, $dialect:expr, $sqlx:ty, $diesel:ty, $table:expr) => {
        mod $module {
            use super::*;

            #[tokio::test]
            async fn in_sqlx() -> Outcome {
                use sqlx::Connection;
                let database = Database::new($dialect, "sqlx-names");
                let connection = &mut <$sqlx>::connect(&database.url()).await?;
                sqlx::raw_sql(sqlx::AssertSqlSafe($table))
                    .execute(&mut *connection)
                    .await?;
                let mut insert = sqlx::QueryBuilder::new("INSERT INTO badges VALUES (2, ");
                insert
                    .push_bind($role::ITAdmin)
                    .push(", ")
                    .push_bind(None::<$role>);
                insert.push(")").build().execute(&mut *connection).await?;

                let select =
                    sqlx::query_as("SELECT role, earlier FROM badges WHERE id < 3 ORDER BY id");
                let rows: Vec<($role, Option<$role>)> = select.fetch_all(&mut *connection).await?;
                assert_eq!(
                    rows,
                    [($role::Member, Some($role::Member)), ($role::ITAdmin, None)]
                );
                assert_eq!(
                    sqlx::query_scalar::<_, i32>(WRITTEN)
                        .fetch_one(&mut *connection)
                        .await?,
                    2
                );
                let unknown =
                    sqlx::query_scalar::<_, $role>("SELECT role FROM badges WHERE id = 3");
                assert_names_the_choices(unknown.fetch_one(connection).await.unwrap_err());
                Ok(())
            }

            diesel::table! {
                use diesel::sql_types::{Integer, Nullable};
                use super::Stored;

                badges { id -> Integer, role -> Stored, earlier -> Nullable<Stored> }
            }

            pub type Stored = $sql_type;

            #[derive(
                Debug, PartialEq, diesel::Queryable, diesel::Insertable, diesel::AsChangeset,
            )]
            struct Badge {
                id: i32,
                role: $role,
                earlier: Option<$role>,
            }

            #[test]
            fn in_diesel() -> Outcome {
                use diesel::{
                    connection::SimpleConnection, dsl::sql, prelude::*, sql_types::Integer,
                };
                let database = Database::new($dialect, "diesel-names");
                let connection = &mut <$diesel>::establish(&database.native_url())?;
                connection.batch_execute(&$table)?;
                let new = Badge {
                    id: 2,
                    role: $role::ITAdmin,
                    earlier: None,
                };
                diesel::insert_into(badges::table)
                    .values(&new)
                    .execute(connection)?;

                let old = Badge {
                    id: 1,
                    role: $role::Member,
                    earlier: Some($role::Member),
                };
                let rows: Vec<Badge> = badges::table
                    .filter(badges::id.lt(3))
                    .order(badges::id)
                    .load(connection)?;
                assert_eq!(rows, [old, new]);
                assert_eq!(sql::<Integer>(WRITTEN).get_result::<i32>(connection)?, 2);
                let admins = badges::table.filter(badges::role.eq_any([$role::ITAdmin]));
                assert_eq!(admins.select(badges::id).load::<i32>(connection)?, [2]);
                assert_names_the_choices(
                    badges::table
                        .find(3)
                        .first::<Badge>(connection)
                        .unwrap_err(),
                );
                Ok(())
            }

            mod badge {
                use sea_orm::entity::prelude::*;

                #[derive(Clone, Debug, PartialEq, Eq, DeriveEntityModel)]
                #[sea_orm(table_name = "badges")]
                pub struct Model {
                    #[sea_orm(primary_key, auto_increment = false)]
                    pub id: i32,
                    pub role: super::$role,
                    pub earlier: Option<super::$role>,
                }

                #[derive(Clone, Copy, Debug, EnumIter, DeriveRelation)]
                pub enum Relation {}

                impl ActiveModelBehavior for ActiveModel {}
            }

            #[tokio::test]
            async fn in_sea_orm() -> Outcome {
                use sea_orm::{IntoActiveModel, QueryOrder, Statement, entity::prelude::*};
                let database = Database::new($dialect, "sea-orm-names");
                let mut options = sea_orm::ConnectOptions::new(database.url());
                options.max_connections(1);
                let connection = &sea_orm::Database::connect(options).await?;
                connection.execute_unprepared(&$table).await?;
                let new = badge::Model {
                    id: 2,
                    role: $role::ITAdmin,
                    earlier: None,
                };
                new.clone().into_active_model().insert(connection).await?;

                let old = badge::Model {
                    id: 1,
                    role: $role::Member,
                    earlier: Some($role::Member),
                };
                let rows = badge::Entity::find()
                    .filter(badge::Column::Id.lt(3))
                    .order_by_asc(badge::Column::Id);
                assert_eq!(rows.all(connection).await?, [old, new]);
                let written = Statement::from_string(connection.get_database_backend(), WRITTEN);
                assert_eq!(connection.query_all_raw(written).await?.len(), 1);
                let admins = badge::Entity::find().filter(badge::Column::Role.eq($role::ITAdmin));
                assert_eq!(admins.all(connection).await?.len(), 1);
                assert_names_the_choices(
                    badge::Entity::find_by_id(3)
                        .one(connection)
                        .await
                        .unwrap_err(),
                );
                Ok(())
            }
        }
    };
}

stores!(
    sqlite,
    Role as Text,
    Dialect::Sqlite,
    sqlx::SqliteConnection,
    diesel::SqliteConnection,
    table("", "TEXT")
);
stores!(
    postgres,
    Role as Text,
    Dialect::Postgres,
    sqlx::PgConnection,
    diesel::PgConnection,
    table("", "VARCHAR(20)")
);
stores!(
    postgres_enum,
    Rank as RankType,
    Dialect::Postgres,
    sqlx::PgConnection,
    diesel::PgConnection,
    table(POSTGRES_ENUM, "rank")
);
stores!(
    mysql,
    Role as Text,
    Dialect::MySql,
    sqlx::MySqlConnection,
    diesel::MysqlConnection,
    table("", "VARCHAR(20)")
);
stores!(
    mysql_enum,
    Grade as RankType,
    Dialect::MySql,
    sqlx::MySqlConnection,
    diesel::MysqlConnection,
    table("", MYSQL_ENUM)
);

#[test]
fn sea_orm_knows_the_name_of_the_enum_type() {
    use sea_orm::sea_query::ValueType;
    assert_eq!(
        [Rank::enum_type_name(), Grade::enum_type_name()],
        [Some("rank"), None]
    );
}
