//! An expression goes into SeaORM's own queries, and a mistake fails them.

use gate_core::prelude::*;
use gate_core::sea_query_1::{Columns, Conditions, dialect};
use gate_core::sql::{Dialect, Error};
use sea_orm::entity::prelude::*;
use sea_orm::{Condition, Database, QueryOrder};

use crate::Outcome;

policy! {
    #[gate(sea_orm)]
    pub roles Role { Admin, Member }
    abilities Ability { Ban, Warn }
    policy Staff for Model {
        let outer = target.id < 3 || target.id > 4;
        Admin { Ban: below }
        Admin { Warn: below } if !outer;
    }
    policy Plain { Admin { Ban: below } }
}

#[derive(Clone, Debug, PartialEq, DeriveEntityModel, PrimaryRole)]
#[sea_orm(table_name = "users")]
pub struct Model {
    #[sea_orm(primary_key)]
    id: i64,
    role: Role,
}

#[derive(Clone, Copy, Debug, EnumIter, DeriveRelation)]
pub enum Relation {}

impl ActiveModelBehavior for ActiveModel {}

const ADMIN: Model = Model {
    id: 1,
    role: Role::Admin,
};

fn columns() -> Columns<Model> {
    Columns::new(Column::Id.into_expr(), Column::Role.into_expr()).role_names()
}

async fn connect() -> Result<DatabaseConnection, DbErr> {
    let connection = Database::connect("sqlite::memory:").await?;
    let setup = "CREATE TABLE users (id INTEGER, role TEXT);
        INSERT INTO users VALUES (1, 'admin'), (2, 'member'), (3, 'member'), (4, 'member'), (5, 'member')";
    connection.execute_unprepared(setup).await?;
    Ok(connection)
}

#[tokio::test]
async fn in_pages_and_counts() -> Outcome {
    let connection = &connect().await?;
    let outer = Condition::any().add(Column::Id.lt(3)).add(Column::Id.gt(4));
    let conditions = Conditions::new().define(Staff::CONDITIONS.outer, outer);
    let filter = Staff.filter(&ADMIN, Ability::Warn);
    let dialect = dialect!(connection.get_database_backend())?;
    let warnable = columns().filter_with(&filter, &conditions, dialect)?;
    let query = Entity::find().filter(warnable).order_by_asc(Column::Id);
    let pages = query.paginate(connection, 1);
    assert_eq!(pages.num_items().await?, 2);
    assert_eq!(pages.fetch_page(1).await?[0].id, 4);
    Ok(())
}

#[tokio::test]
async fn the_wrong_dialect_fails_the_query() -> Outcome {
    let connection = &connect().await?;
    let filter = Staff.filter(&ADMIN, Ability::Ban);
    // Nothing in a test of integers is PostgreSQL's own, but for its placeholders.
    let integers = columns().role_integers([(0, Role::Admin), (1, Role::Member)]);
    for (columns, dialect) in [(integers, Dialect::Postgres), (columns(), Dialect::MySql)] {
        let query = Entity::find().filter(columns.filter(&filter, dialect)?);
        assert!(query.all(connection).await.is_err(), "{dialect:?}");
    }
    Ok(())
}

#[test]
fn each_backend_has_its_dialect() {
    use sea_orm::DatabaseBackend::{MySql, Postgres, Sqlite};
    assert_eq!(
        [Sqlite, Postgres, MySql].map(|backend| dialect!(backend)),
        [Dialect::Sqlite, Dialect::Postgres, Dialect::MySql].map(Ok)
    );
}

#[test]
fn an_id_that_the_database_cannot_hold_is_an_error() {
    #[derive(PrimaryRole)]
    struct Unsigned {
        id: u64,
        role: Role,
    }

    let (id, role) = (u64::MAX, Role::Admin);
    let actor = Unsigned { id, role };
    let columns = Columns::<Unsigned>::new(Expr::col("id"), Expr::col("role")).role_names();
    let error = |dialect| {
        columns
            .filter(&Plain.filter(&actor, Ability::Ban), dialect)
            .err()
    };
    assert_eq!(error(Dialect::Postgres), Some(Error::OutOfRange));
    assert_eq!(error(Dialect::Sqlite), Some(Error::OutOfRange));
    assert_eq!(error(Dialect::MySql), None);
}
