//! Writes the condition. Every value is bound; only column names are spliced.

#![allow(
    unreachable_pub,
    missing_debug_implementations,
    reason = "public bounds use these, but no user can name them"
)]

use alloc::string::String;

use sqlx::{Arguments, Database, Encode, QueryBuilder, Type};

use super::columns::Value;
use super::{Columns, Scoped, SqlError, Unscoped};
use crate::__private::RoleStorage;
use crate::{Parts, PrimaryRole, Selection};

/// A value that sqlx can bind by reference.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be bound in a query for this database",
    note = "ids and scopes need sqlx's `Type` and `Encode`; on a newtype, write `#[derive(sqlx::Type)] #[sqlx(transparent)]`"
)]
pub trait Bindable<DB: Database> {
    fn info() -> DB::TypeInfo;
    fn bind(&self, query: &mut QueryBuilder<DB>);
    /// `QueryBuilder::push_bind` panics on a value that fails to encode, so each is tried first.
    fn try_out(&self) -> Result<(), sqlx::Error>;
}

#[diagnostic::do_not_recommend]
impl<DB: Database, T: Type<DB> + ?Sized> Bindable<DB> for T
where
    for<'q> &'q T: Encode<'q, DB>,
{
    fn info() -> DB::TypeInfo {
        T::type_info()
    }

    fn bind(&self, query: &mut QueryBuilder<DB>) {
        query.push_bind(self);
    }

    fn try_out(&self) -> Result<(), sqlx::Error> {
        DB::Arguments::default()
            .add(self)
            .map_err(sqlx::Error::Encode)
    }
}

#[diagnostic::on_unimplemented(
    message = "the columns do not fit a user type whose scope is `{S}`",
    note = "call `.scope(\"column\")` on the `Columns` if, and only if, the user type has a `#[gate(scope)]` field"
)]
pub trait ScopeColumn<DB: Database, S: ?Sized> {
    fn try_out(scope: &S) -> Result<(), sqlx::Error>;
    /// Writes "the row is in `scope`, and".
    fn push_and(&self, writer: &mut Writer<'_, DB>, scope: &S);
}

#[diagnostic::do_not_recommend]
impl<DB: Database> ScopeColumn<DB, ()> for Unscoped {
    fn try_out((): &()) -> Result<(), sqlx::Error> {
        Ok(())
    }

    fn push_and(&self, _: &mut Writer<'_, DB>, (): &()) {}
}

impl<DB: Database, S: Bindable<DB> + ?Sized> ScopeColumn<DB, S> for Scoped
where
    String: Bindable<DB>,
{
    fn try_out(scope: &S) -> Result<(), sqlx::Error> {
        scope.try_out()
    }

    /// Two `NULL` scopes are the same scope. PostgreSQL's `IS NOT DISTINCT FROM` would say so without an index.
    fn push_and(&self, writer: &mut Writer<'_, DB>, scope: &S) {
        writer.query.push("(");
        writer.equals(self.0, scope);
        scope.bind(
            writer
                .query
                .push(format_args!(" OR (({}) IS NULL AND ", self.0)),
        );
        writer.query.push(" IS NULL)) AND ");
    }
}

pub struct Writer<'q, DB: Database> {
    query: &'q mut QueryBuilder<DB>,
    /// What goes before and after a column to compare its text byte for byte, as Rust does, whatever its collation.
    exact: (&'static str, &'static str),
}

impl<'q, DB: Database> Writer<'q, DB>
where
    String: Bindable<DB>,
{
    /// Writes nothing unless it succeeds.
    pub(super) fn write<U, S, A>(
        query: &'q mut QueryBuilder<DB>,
        columns: &Columns<U, S>,
        parts: &Parts<'_, A>,
        flagged: bool,
    ) -> Result<(), SqlError>
    where
        U: PrimaryRole<Id: Bindable<DB>>,
        A: PrimaryRole<Role = U::Role, Id = U::Id, Scope = U::Scope>,
        S: ScopeColumn<DB, U::Scope>,
        i64: Bindable<DB>,
    {
        let exact = match DB::NAME {
            "SQLite" => ("(", ") COLLATE BINARY"),
            "PostgreSQL" => ("CAST(", " AS TEXT) COLLATE \"C\""),
            "MySQL" => ("CAST(CONVERT(", " USING utf8mb4) AS BINARY)"),
            other => return Err(SqlError::UnsupportedDatabase(other)),
        };
        if flagged && columns.flag.is_none() {
            return Err(SqlError::NoFlagColumn);
        }
        columns.check_values()?;
        S::try_out(parts.scope)?;
        parts.id.map(Bindable::try_out).transpose()?;

        let mut writer = Self { query, exact };
        let (own, others) = (
            [parts.flagged_own, parts.own],
            [parts.flagged_others, parts.others],
        );
        writer.query.push("(");
        if !parts.any_scope {
            columns.scope.push_and(&mut writer, parts.scope);
        }
        // `CASE` sends a row whose id is NULL to `ELSE`, where `NOT (id = ?)` would drop it.
        if let Some(id) = parts.id.filter(|_| own != others) {
            writer.query.push("CASE WHEN ");
            if parts.any_scope {
                columns.scope.push_and(&mut writer, parts.scope);
            }
            writer.equals(columns.id, id);
            writer.query.push(" THEN ");
            writer.by_flag(columns, own);
            writer.query.push(" ELSE ");
            writer.by_flag(columns, others);
            writer.query.push(" END");
        } else {
            writer.by_flag(columns, others);
        }
        writer.query.push(")");
        Ok(())
    }

    /// The plain comparison can use an index; the exact one then drops what a collation let through.
    fn equals<T: Bindable<DB> + ?Sized>(&mut self, column: &str, value: &T) {
        value.bind(self.query.push(format_args!("(({column}) = ")));
        if T::info() == String::info() {
            value.bind(self.query.push(format_args!(
                " AND {}{column}{} = ",
                self.exact.0, self.exact.1
            )));
        }
        self.query.push(")");
    }

    fn by_flag<U: PrimaryRole, S>(
        &mut self,
        columns: &Columns<U, S>,
        [flagged, plain]: [Selection<U::Role>; 2],
    ) where
        i64: Bindable<DB>,
    {
        let Some(flag) = columns.flag.filter(|_| flagged != plain) else {
            return self.by_role(columns, plain);
        };
        self.query.push(format_args!("CASE WHEN ({flag}) THEN "));
        self.by_role(columns, flagged);
        self.query.push(" ELSE ");
        self.by_role(columns, plain);
        self.query.push(" END");
    }

    /// Where "no role" is accepted, so is any unrecognised value: the list then names the values that are not.
    /// But a field that is the enum itself can hold no such value, so there a label that was missed selects nothing.
    fn by_role<U: PrimaryRole, S>(&mut self, columns: &Columns<U, S>, selection: Selection<U::Role>)
    where
        i64: Bindable<DB>,
    {
        let (column, negated) = (
            columns.role,
            selection.no_role && U::__STORAGE != RoleStorage::Enum,
        );
        let null =
            U::gate_default_role().map_or(selection.no_role, |role| selection.roles.contains(role));
        let mut listed = columns
            .values
            .iter()
            .filter(|&&(_, role)| selection.roles.contains(role) != negated)
            .peekable();
        self.query.push(format_args!(
            "(({column}) IS {}",
            if null { "NULL OR " } else { "NOT NULL AND " }
        ));
        let operator = if negated { "NOT IN" } else { "IN" };
        match listed.peek() {
            None => self.query.push(if negated { "(1 = 1" } else { "(1 = 0" }),
            Some((Value::Integer(_), _)) => {
                self.query.push(format_args!("({column}) {operator} ("))
            }
            Some((Value::Text(_), _)) => self.query.push(format_args!(
                "{}{column}{} {operator} (",
                self.exact.0, self.exact.1
            )),
        };
        for (index, &(value, _)) in listed.enumerate() {
            self.query.push(if index == 0 { "" } else { ", " });
            match value {
                Value::Text(text) => String::from(text).bind(self.query),
                Value::Integer(integer) => integer.bind(self.query),
            }
        }
        self.query.push("))");
    }
}
