//! A filter as one of Diesel's expressions.

use alloc::format;
use alloc::vec::Vec;
use core::any::type_name;
use core::fmt;
use std::sync::OnceLock;

use diesel::backend::Backend;
use diesel::expression::ValidGrouping;
use diesel::query_builder::{AstPass, QueryFragment, QueryId};
use diesel::result::Error::QueryBuilderError;
use diesel::serialize::ToSql;
use diesel::sql_types::{BigInt, Bool, Nullable, Text};
use diesel::{AppearsOnTable, Expression, QueryResult, SelectableExpression};

use super::operands::{Absent, Given, KeyColumn};
use crate::sql::dialect::Dialect;
use crate::sql::plan::Plan;
use crate::sql::planner::Planned;
use crate::sql::role_column::RoleColumn;
use crate::sql::table::{Column, Key, Table};
use crate::sql::writer::Writer;
use crate::sql::writer::piece::{Known, Piece};

/// The rows that a filter matches, made by [`Columns::filter`](super::Columns::filter) or
/// [`ResourceColumns::filter`](super::ResourceColumns::filter). It borrows the actor.
///
/// Diesel checks that its columns and conditions belong to the query's tables. For a row that does not match, it is
/// false or `NULL`.
#[derive(Clone)]
#[must_use]
pub struct Predicate<Expressions, Id, Scope> {
    plan: Plan,
    roles: RoleColumn,
    known: [Known; 2],
    dialect: Option<Dialect>,
    /// For each dialect. Diesel borrows the values that it binds.
    pieces: [OnceLock<Vec<Piece>>; 3],
    expressions: Expressions,
    id: Option<Id>,
    scope: Scope,
}

impl<IdColumn, Role, C, Flag, G, K, S> Predicate<(IdColumn, Role, C, Flag, G), K, S> {
    /// A column that `table` lacks is [`Absent`].
    pub(super) fn new<'a, Id: ?Sized, Scope: ?Sized, MaybeId, MaybeScope>(
        planned: Planned<'a, Id, Scope>,
        table: &Table<()>,
        (id, role, scope, flag): (&MaybeId, Role, &MaybeScope, Flag),
        given: G,
    ) -> Self
    where
        MaybeId: KeyColumn<&'a Id, Column = IdColumn, Bound = K>,
        MaybeScope: KeyColumn<&'a Scope, Column = C, Bound = S>,
    {
        Self {
            plan: planned.plan,
            roles: table.roles.clone(),
            known: [MaybeId::describe().0, MaybeScope::describe().0],
            dialect: None,
            pieces: Default::default(),
            expressions: (id.column(), role, scope.column(), flag, given),
            id: planned.id.map(MaybeId::bound),
            scope: MaybeScope::bound(planned.scope),
        }
    }
}

impl<E, Id, Scope> Predicate<E, Id, Scope> {
    /// Says which database runs the query. Only a backend that is not Diesel's own needs this, such as that of a
    /// `MultiConnection`.
    pub fn dialect(self, dialect: Dialect) -> Self {
        Self {
            dialect: Some(dialect),
            ..self
        }
    }

    fn pieces<DB>(&self) -> QueryResult<&[Piece]> {
        let dialect = self.dialect.map_or_else(dialect_of::<DB>, Ok)?;
        let [sqlite, postgres, mysql] = &self.pieces;
        let pieces = match dialect {
            Dialect::Sqlite => sqlite,
            Dialect::Postgres => postgres,
            Dialect::MySql => mysql,
        };
        Ok(pieces.get_or_init(|| Writer::write(&self.plan, dialect, &self.roles, self.known)))
    }
}

/// A backend's type exists only with its feature, and SQLite's feature links a C library, so they are told by name.
fn dialect_of<DB>() -> QueryResult<Dialect> {
    let name = type_name::<DB>();
    let path = name.strip_prefix("diesel::").unwrap_or_default();
    match path.rsplit("::").next() {
        Some("Sqlite") => Ok(Dialect::Sqlite),
        Some("Pg") => Ok(Dialect::Postgres),
        Some("Mysql" | "Mariadb") => Ok(Dialect::MySql),
        _ => Err(QueryBuilderError(
            format!("say which database `{name}` is, with `Predicate::dialect`").into(),
        )),
    }
}

impl<DB, IdColumn, Role, C, Flag, G, Id, Scope> QueryFragment<DB>
    for Predicate<(IdColumn, Role, C, Flag, G), Id, Scope>
where
    DB: Backend,
    IdColumn: QueryFragment<DB>,
    Role: QueryFragment<DB>,
    C: QueryFragment<DB>,
    Flag: QueryFragment<DB>,
    G: Given<DB>,
    Id: QueryFragment<DB>,
    Scope: QueryFragment<DB>,
    str: ToSql<Text, DB>,
    i64: ToSql<BigInt, DB>,
{
    fn walk_ast<'b>(&'b self, mut pass: AstPass<'_, 'b, DB>) -> QueryResult<()> {
        let (id, role, scope, flag, given) = &self.expressions;
        for piece in self.pieces::<DB>()? {
            let mut pass = pass.reborrow();
            match piece {
                Piece::Sql(sql) => pass.push_sql(sql),
                Piece::Column(Column::Key(Key::Id)) => id.walk_ast(pass)?,
                Piece::Column(Column::Key(Key::Scope)) => scope.walk_ast(pass)?,
                Piece::Column(Column::Role) => role.walk_ast(pass)?,
                Piece::Column(Column::Flag) => flag.walk_ast(pass)?,
                Piece::Key(Key::Id) => match &self.id {
                    Some(id) => id.walk_ast(pass)?,
                    None => Absent.walk_ast(pass)?,
                },
                Piece::Key(Key::Scope) => self.scope.walk_ast(pass)?,
                Piece::Text(text) => pass.push_bind_param::<Text, str>(text)?,
                Piece::Integer(integer) => pass.push_bind_param::<BigInt, i64>(integer)?,
                Piece::Given(index) => given.walk(*index, pass)?,
            }
        }
        Ok(())
    }
}

impl<E, Id, Scope> Expression for Predicate<E, Id, Scope> {
    type SqlType = Nullable<Bool>;
}

impl<QS, E: AppearsOnTable<QS>, Id, Scope> AppearsOnTable<QS> for Predicate<E, Id, Scope> {}

impl<QS, E: AppearsOnTable<QS>, Id, Scope> SelectableExpression<QS> for Predicate<E, Id, Scope> {}

impl<GB, E: ValidGrouping<GB>, Id, Scope> ValidGrouping<GB> for Predicate<E, Id, Scope> {
    type IsAggregate = E::IsAggregate;
}

/// The SQL depends on the actor, so a prepared statement is cached by its text and never by this type.
impl<E, Id, Scope> QueryId for Predicate<E, Id, Scope> {
    type QueryId = ();

    const HAS_STATIC_QUERY_ID: bool = false;
}

impl<E, Id, Scope> fmt::Debug for Predicate<E, Id, Scope> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Predicate").field(&self.plan).finish()
    }
}
