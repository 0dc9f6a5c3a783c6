//! The typed expressions that a predicate is made of.

#![allow(
    unreachable_pub,
    missing_debug_implementations,
    reason = "public bounds use these, but no user can name them"
)]

use core::any::TypeId;

use diesel::backend::Backend;
use diesel::expression::{AsExpression, TypedExpressionType, ValidGrouping, is_aggregate};
use diesel::query_builder::{AstPass, QueryFragment};
use diesel::result::Error::QueryBuilderError;
use diesel::sql_types::{
    BigInt, Binary, Bool, Integer, IntoNullable, Nullable, SmallInt, SqlType, Text,
};
use diesel::{AppearsOnTable, Expression, QueryResult};

use crate::sql::writer::piece::Known;

/// Stands in the type of [`Columns`](super::Columns) or [`Conditions`](super::Conditions) for what was not given.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Absent;

impl Expression for Absent {
    type SqlType = Bool;
}

impl<QS> AppearsOnTable<QS> for Absent {}

impl<GB> ValidGrouping<GB> for Absent {
    type IsAggregate = is_aggregate::Never;
}

/// A plan names nothing that was not given.
impl<DB: Backend> QueryFragment<DB> for Absent {
    fn walk_ast<'b>(&'b self, _: AstPass<'_, 'b, DB>) -> QueryResult<()> {
        Err(QueryBuilderError(
            "the filter names a column or a condition that was not given".into(),
        ))
    }
}

/// A reference to an id or a scope, which can be bound against column `C`. It may be an `Option` where the column is
/// not nullable, and the other way round.
#[diagnostic::on_unimplemented(
    message = "the column `{C}` cannot be compared with the user type's `{Self}`",
    label = "the column's SQL type does not fit the id or the scope",
    note = "pass the column that stores this field, or make their types agree: `BigInt` for `i64`, `Integer` for `i32`, `Text` for `String`",
    note = "a type of your own needs Diesel's `AsExpression` for the column's SQL type"
)]
pub trait KeyOf<C> {
    type Bound;

    fn bound(self) -> Self::Bound;
    fn describe() -> Described;
}

pub struct Described(pub(super) Known);

#[diagnostic::do_not_recommend]
impl<T, C, ST> KeyOf<C> for T
where
    C: Expression<SqlType: IntoNullable<Nullable = ST> + 'static>,
    ST: SqlType + TypedExpressionType,
    T: AsExpression<ST>,
{
    type Bound = T::Expression;

    fn bound(self) -> T::Expression {
        self.as_expression()
    }

    fn describe() -> Described {
        let plain = [
            TypeId::of::<Nullable<SmallInt>>(),
            TypeId::of::<Nullable<Integer>>(),
            TypeId::of::<Nullable<BigInt>>(),
            TypeId::of::<Nullable<Binary>>(),
        ];
        let nullable = TypeId::of::<ST>();
        let is_text = nullable == TypeId::of::<Nullable<Text>>();
        Described(Known {
            is_text: (is_text || plain.contains(&nullable)).then_some(is_text),
            // The column's type cannot tell: after an outer join, any column has rows with `NULL`.
            is_null: Known::of_type::<T>().is_null,
            is_sent_as_text: is_text,
        })
    }
}

/// A column in a tuple of one, or [`Absent`], for a reference `V` to the actor's id or scope.
pub trait KeyColumn<V> {
    type Column;
    type Bound;

    fn column(&self) -> Self::Column;
    fn bound(value: V) -> Self::Bound;
    fn describe() -> Described;
}

impl<V> KeyColumn<V> for Absent {
    type Column = Self;
    type Bound = Self;

    fn column(&self) -> Self {
        Self
    }

    fn bound(_: V) -> Self {
        Self
    }

    fn describe() -> Described {
        Described(Known::NOTHING)
    }
}

impl<C: Clone, V: KeyOf<C>> KeyColumn<V> for (C,) {
    type Column = C;
    type Bound = V::Bound;

    fn column(&self) -> C {
        self.0.clone()
    }

    fn bound(value: V) -> V::Bound {
        value.bound()
    }

    fn describe() -> Described {
        V::describe()
    }
}

/// The scope column of a table of users, which is [`Absent`] only for a user type without a scope.
#[diagnostic::on_unimplemented(
    message = "the columns do not fit a user type whose scope is `{S}`",
    note = "call `.scope(..)` on the `Columns` if, and only if, the user type has a `#[gate(scope)]` field"
)]
pub trait ScopeColumn<S>: KeyColumn<S> {}

#[diagnostic::do_not_recommend]
impl ScopeColumn<&()> for Absent {}

impl<C: Clone, S: KeyOf<C>> ScopeColumn<S> for (C,) {}

/// The expressions of named conditions: [`Absent`], or a pair of the earlier ones and the last.
pub trait Given<DB: Backend> {
    const LEN: usize;

    fn walk<'b>(&'b self, index: usize, pass: AstPass<'_, 'b, DB>) -> QueryResult<()>;
}

impl<DB: Backend> Given<DB> for Absent {
    const LEN: usize = 0;

    fn walk<'b>(&'b self, _: usize, pass: AstPass<'_, 'b, DB>) -> QueryResult<()> {
        self.walk_ast(pass)
    }
}

impl<DB: Backend, Earlier: Given<DB>, Last: QueryFragment<DB>> Given<DB> for (Earlier, Last) {
    const LEN: usize = Earlier::LEN + 1;

    fn walk<'b>(&'b self, index: usize, pass: AstPass<'_, 'b, DB>) -> QueryResult<()> {
        if index == Earlier::LEN {
            self.1.walk_ast(pass)
        } else {
            self.0.walk(index, pass)
        }
    }
}
