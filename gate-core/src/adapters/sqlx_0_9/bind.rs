//! The values that sqlx can bind, and what it can tell about them.

#![allow(
    unreachable_pub,
    missing_debug_implementations,
    reason = "public bounds use these, but no user can name them"
)]

use alloc::string::String;
use core::cell::Cell;

use sqlx::encode::IsNull;
use sqlx::error::BoxDynError;
use sqlx::{Arguments, Database, Encode, QueryBuilder, Type, TypeInfo};

use crate::sql::columns::{Scoped, Unscoped};
use crate::sql::writer::piece::Known;

/// A value that sqlx can bind by reference.
#[diagnostic::on_unimplemented(message = "`{Self}` cannot be bound in a query for this database")]
pub trait Bindable<DB: Database> {
    fn info() -> DB::TypeInfo;
    fn reads(info: &DB::TypeInfo) -> bool;
    fn bind(&self, query: &mut QueryBuilder<DB>);
    /// Whether it is `NULL`. `QueryBuilder::push_bind` panics on a value that fails to encode, so each is tried first.
    fn try_out(&self) -> Result<bool, sqlx::Error>;
}

#[diagnostic::do_not_recommend]
impl<DB: Database, T: Type<DB> + ?Sized> Bindable<DB> for T
where
    for<'q> &'q T: Encode<'q, DB>,
{
    fn info() -> DB::TypeInfo {
        T::type_info()
    }

    fn reads(info: &DB::TypeInfo) -> bool {
        T::compatible(info)
    }

    fn bind(&self, query: &mut QueryBuilder<DB>) {
        query.push_bind(self);
    }

    fn try_out(&self) -> Result<bool, sqlx::Error> {
        let is_null = Cell::new(false);
        DB::Arguments::default()
            .add(Watched(self, &is_null))
            .map_err(sqlx::Error::Encode)?;
        Ok(is_null.get())
    }
}

/// A value that notes whether it was encoded as `NULL`.
struct Watched<'a, T>(T, &'a Cell<bool>);

impl<DB: Database, T: Type<DB>> Type<DB> for Watched<'_, T> {
    fn type_info() -> DB::TypeInfo {
        T::type_info()
    }
}

impl<'q, DB: Database, T: Encode<'q, DB>> Encode<'q, DB> for Watched<'_, T> {
    fn encode_by_ref(&self, buffer: &mut DB::ArgumentBuffer) -> Result<IsNull, BoxDynError> {
        let encoded = self.0.encode_by_ref(buffer)?;
        self.1.set(encoded.is_null());
        Ok(encoded)
    }
}

/// An id or a scope.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be bound as an id or a scope in a query for `{DB}`",
    note = "it needs sqlx's `Type` and `Encode`; on a newtype, write `#[derive(sqlx::Type)] #[sqlx(transparent)]`",
    note = "only MySQL has a column for `u64`; elsewhere, use `i64`"
)]
pub trait Key<DB> {
    type Query;
    type Info;

    /// `is_text` tells whether a string can be read from a type.
    fn describe(&self, is_text: fn(&Self::Info) -> bool) -> Result<Described, sqlx::Error>;
    fn push_key(&self, query: &mut Self::Query);
}

pub struct Described(pub(super) Known);

#[diagnostic::do_not_recommend]
impl<DB: Database, T: Bindable<DB> + ?Sized> Key<DB> for T {
    type Query = QueryBuilder<DB>;
    type Info = DB::TypeInfo;

    fn describe(&self, is_text: fn(&DB::TypeInfo) -> bool) -> Result<Described, sqlx::Error> {
        let info = T::info();
        // A domain, or a type of an extension, may be text under a name that sqlx does not know.
        let may_hide_text =
            DB::NAME == "PostgreSQL" && !matches!(info.name(), "INT2" | "INT4" | "INT8" | "UUID");
        Ok(Described(Known {
            is_text: Some(is_text(&info)).filter(|&is_text| is_text || !may_hide_text),
            is_null: Some(self.try_out()?),
            is_sent_as_text: matches!(info.name(), "TEXT" | "VARCHAR"),
        }))
    }

    fn push_key(&self, query: &mut QueryBuilder<DB>) {
        self.bind(query);
    }
}

/// Where one impl of [`Key`] fits a type, the compiler infers the database from it, as MySQL from a `u64`, and then
/// blames the query. With two more that fit every type, it waits for the query's type.
macro_rules! no_databases {
    ($($name:ident),*) => {$(
        pub enum $name {}

        #[diagnostic::do_not_recommend]
        impl<T: ?Sized> Key<$name> for T {
            type Query = $name;
            type Info = $name;

            fn describe(&self, _: fn(&$name) -> bool) -> Result<Described, sqlx::Error> {
                Ok(Described(Known::NOTHING))
            }

            fn push_key(&self, query: &mut $name) {
                match *query {}
            }
        }
    )*};
}

no_databases!(NoDatabase, NoDatabaseEither);

#[diagnostic::on_unimplemented(
    message = "the columns do not fit a user type whose scope is `{S}`",
    note = "call `.scope(\"column\")` on the `Columns` if, and only if, the user type has a `#[gate(scope)]` field"
)]
pub trait ScopeColumn<DB: Database, S: ?Sized> {
    fn describe(scope: &S) -> Result<Described, sqlx::Error>;
    fn push(scope: &S, query: &mut QueryBuilder<DB>);
}

#[diagnostic::do_not_recommend]
impl<DB: Database> ScopeColumn<DB, ()> for Unscoped {
    fn describe((): &()) -> Result<Described, sqlx::Error> {
        Ok(Described(Known::NOTHING))
    }

    fn push((): &(), _: &mut QueryBuilder<DB>) {}
}

impl<DB: Database, S> ScopeColumn<DB, S> for Scoped
where
    S: Key<DB, Query = QueryBuilder<DB>, Info = DB::TypeInfo> + ?Sized,
    String: Bindable<DB>,
{
    fn describe(scope: &S) -> Result<Described, sqlx::Error> {
        scope.describe(String::reads)
    }

    fn push(scope: &S, query: &mut QueryBuilder<DB>) {
        scope.push_key(query);
    }
}
