//! Diesel and SeaORM take a resource table that lacks `owner:` or `scope:`, and refuse columns that do not fit it.

use diesel::connection::SimpleConnection;
use diesel::{Connection, QueryDsl, RunQueryDsl, SqliteConnection};
use gate_core::prelude_v2::*;
use gate_core::sql::{Dialect, Error};
use gate_core::{diesel_2, sea_query_1};
use sea_orm::ConnectionTrait;
use sea_orm::sea_query::{Expr, Query};

use crate::Outcome;

policy! {
    roles Role { Member }
    abilities Ability { Ban }
    policy Team for User {}
}

policy! {
    use roles Role { Member };
    abilities Can { Edit }

    resource Unowned(Team) for User -> Note { scope: target.org; Member { Edit: * } }

    #[gate(allow(scope))]
    resource Global(Team) for User -> Note { owner: target.author; Member { Edit: own } }

    #[gate(allow(scope))]
    resource Neither(Team) for User -> Note { Member { Edit: * } }
}

#[derive(PrimaryRole)]
struct User {
    id: i64,
    role: Role,
    #[gate(scope)]
    org: i64,
}

struct Note {
    author: i64,
    org: i64,
}

diesel::table! { notes { id -> Integer, author -> BigInt, org -> BigInt } }

const SETUP: &str = "CREATE TABLE notes (id INTEGER PRIMARY KEY, author INTEGER, org INTEGER);
    INSERT INTO notes VALUES (1, 1, 7), (2, 2, 7), (3, 1, 8), (4, 2, 8)";

const ACTOR: User = User {
    id: 1,
    role: Role::Member,
    org: 7,
};

#[tokio::test]
async fn the_columns_are_those_of_the_tables_lines() -> Outcome {
    let diesel = &mut SqliteConnection::establish(":memory:")?;
    diesel.batch_execute(SETUP)?;
    let sea_orm = sea_orm::Database::connect("sqlite::memory:").await?;
    sea_orm.execute_unprepared(SETUP).await?;

    macro_rules! assert_lists {
        ($table:ident $(.$method:ident($column:ident))*, $expected:expr) => {
            let expected: Result<Vec<i32>, Error> = $expected;
            let filter = $table(Team).filter(&ACTOR, Can::Edit);

            let columns = diesel_2::ResourceColumns::<$table>::new()$(.$method(notes::$column))*;
            let listed = match columns.filter(&filter) {
                Ok(predicate) => Ok(notes::table.select(notes::id).filter(predicate).load(diesel)?),
                Err(error) => Err(error),
            };
            assert_eq!(listed, expected);

            let columns = sea_query_1::ResourceColumns::<$table>::new()$(.$method(Expr::col(stringify!($column))))*;
            let listed = match columns.filter(&filter, Dialect::Sqlite) {
                Ok(condition) => {
                    let query = Query::select().column("id").from("notes").and_where(condition).take();
                    let rows = sea_orm.query_all(&query).await?;
                    Ok(rows.iter().map(|row| row.try_get_by(0)).collect::<Result<_, _>>()?)
                }
                Err(error) => Err(error),
            };
            assert_eq!(listed, expected);
        };
    }
    assert_lists!(Unowned.scope(org), Ok(vec![1, 2]));
    assert_lists!(Global.owner(author), Ok(vec![1, 3]));
    assert_lists!(Neither, Ok(vec![1, 2, 3, 4]));
    assert_lists!(Unowned, Err(Error::NoScopeColumn));
    assert_lists!(Global, Err(Error::NoOwnerColumn));
    assert_lists!(
        Global.scope(org).owner(author),
        Err(Error::UnusedColumn("scope"))
    );
    Ok(())
}
