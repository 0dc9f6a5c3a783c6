//! The actor's id and scope as sea-query's values.

#![allow(
    unreachable_pub,
    reason = "public bounds use these, but no user can name them"
)]

use alloc::borrow::ToOwned;
use alloc::string::ToString;

use sea_query::{Expr, ExprTrait, OptionEnum, Value};

use crate::sql::columns::{Scoped, Unscoped};
use crate::sql::dialect::Dialect;
use crate::sql::error::Error;
use crate::sql::writer::piece::Known;

#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be bound as an id or a scope",
    note = "it needs `Clone` and `Into<sea_query::Value>`; on a newtype, SeaORM's `DeriveValueType` gives the second"
)]
pub trait KeyValue {
    fn value(&self) -> Value;
}

#[diagnostic::do_not_recommend]
impl<T: ToOwned<Owned: Into<Value>> + ?Sized> KeyValue for T {
    fn value(&self) -> Value {
        self.to_owned().into()
    }
}

#[diagnostic::on_unimplemented(
    message = "the columns do not fit a user type whose scope is `{S}`",
    note = "call `.scope(..)` on the `Columns` if, and only if, the user type has a `#[gate(scope)]` field"
)]
pub trait ScopeValue<S: ?Sized> {
    fn value(scope: &S) -> Option<Value>;
}

#[diagnostic::do_not_recommend]
impl ScopeValue<()> for Unscoped {
    fn value((): &()) -> Option<Value> {
        None
    }
}

impl<S: KeyValue + ?Sized> ScopeValue<S> for Scoped {
    fn value(scope: &S) -> Option<Value> {
        Some(scope.value())
    }
}

/// On PostgreSQL, an enum's value is bound with its type, so a column that SeaORM selects as text is cast back. For the
/// column itself, the cast is none, and its index still serves.
pub(super) fn comparable(column: Expr, value: Option<&Value>) -> Expr {
    match value {
        Some(Value::Enum(OptionEnum::Some(value))) => column.as_enum(value.type_name.to_string()),
        _ => column,
    }
}

pub(super) fn describe(value: Option<&Value>, dialect: Dialect) -> Result<Known, Error> {
    let Some(value) = value else {
        return Ok(Known::NOTHING);
    };
    // sea-query's binder for sqlx panics on such a value.
    if let Value::BigUnsigned(Some(number)) = value
        && dialect != Dialect::MySql
        && i64::try_from(*number).is_err()
    {
        return Err(Error::OutOfRange);
    }
    Ok(Known {
        is_text: Some(matches!(
            value,
            Value::String(_) | Value::Char(_) | Value::Enum(_)
        )),
        is_null: Some(*value == value.as_null()),
        is_sent_as_text: matches!(value, Value::String(_)),
    })
}
