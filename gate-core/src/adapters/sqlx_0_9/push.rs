//! A plan, appended to a query.

use alloc::string::String;

use sqlx::{Database, QueryBuilder};

use super::bind::{Bindable, Key, ScopeColumn};
use super::conditions::Push;
use super::error::SqlError;
use crate::sql::dialect::Dialect;
use crate::sql::planner::Planned;
use crate::sql::table::{self, Table};
use crate::sql::writer::Writer;
use crate::sql::writer::piece::{Known, Piece};

/// After any error, it has appended a condition that selects nothing, and only that.
pub(super) fn push<S, DB, Id, Scope>(
    query: &mut QueryBuilder<DB>,
    table: &Table<&'static str>,
    planned: Result<Planned<'_, Id, Scope>, impl Into<SqlError>>,
    given: &[Push<'_, DB>],
) -> Result<(), SqlError>
where
    DB: Database,
    S: ScopeColumn<DB, Scope>,
    Id: Key<DB, Query = QueryBuilder<DB>, Info = DB::TypeInfo> + ?Sized,
    Scope: ?Sized,
    String: Bindable<DB>,
    i64: Bindable<DB>,
{
    let try_push = || {
        let planned = planned.map_err(Into::into)?;
        let dialect = match DB::NAME {
            "SQLite" => Dialect::Sqlite,
            "PostgreSQL" => Dialect::Postgres,
            "MySQL" => Dialect::MySql,
            other => return Err(SqlError::UnsupportedDatabase(other)),
        };
        let scope = S::describe(planned.scope)?.0;
        let id = match planned.id {
            Some(id) => id.describe(String::reads)?.0,
            None => Known::NOTHING,
        };
        for piece in Writer::write(&planned.plan, dialect, &table.roles, [id, scope]) {
            match piece {
                Piece::Sql(sql) => _ = query.push(sql),
                Piece::Column(column) => _ = table.column(column).map(|name| query.push(name)),
                Piece::Key(table::Key::Id) => {
                    planned.id.into_iter().for_each(|id| id.push_key(query))
                }
                Piece::Key(table::Key::Scope) => S::push(planned.scope, query),
                Piece::Text(text) => String::from(text).bind(query),
                Piece::Integer(integer) => integer.bind(query),
                Piece::Given(index) => _ = given.get(index).map(|push| push(query)),
            }
        }
        Ok(())
    };
    try_push().inspect_err(|_| _ = query.push("(1 = 0)"))
}
