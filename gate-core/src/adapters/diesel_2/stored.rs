//! `#[gate(diesel)]`: an enum in a column, by its stored names.

use core::marker::PhantomData;

use diesel::backend::Backend;
use diesel::expression::{TypedExpressionType, ValidGrouping, is_aggregate};
use diesel::query_builder::{AstPass, QueryFragment, QueryId};
use diesel::serialize::ToSql;
use diesel::sql_types::{HasSqlType, SqlType};
use diesel::{AppearsOnTable, Expression, QueryResult, SelectableExpression};

/// A variant, bound as SQL type `ST`. Diesel keeps its own such type for its derives.
#[derive(Clone, Copy, Debug)]
pub struct BoundVariant<ST, N>(pub N, pub PhantomData<ST>);

impl<ST: SqlType + TypedExpressionType, N> Expression for BoundVariant<ST, N> {
    type SqlType = ST;
}

impl<ST, N: ToSql<ST, DB>, DB: Backend + HasSqlType<ST>> QueryFragment<DB> for BoundVariant<ST, N> {
    fn walk_ast<'b>(&'b self, mut pass: AstPass<'_, 'b, DB>) -> QueryResult<()> {
        pass.push_bind_param::<ST, N>(&self.0)
    }
}

impl<ST: QueryId, N> QueryId for BoundVariant<ST, N> {
    type QueryId = BoundVariant<ST::QueryId, ()>;

    const HAS_STATIC_QUERY_ID: bool = ST::HAS_STATIC_QUERY_ID;
}

impl<ST, N, QS> AppearsOnTable<QS> for BoundVariant<ST, N> where Self: Expression {}

impl<ST, N, QS> SelectableExpression<QS> for BoundVariant<ST, N> where Self: Expression {}

impl<ST, N, GB> ValidGrouping<GB> for BoundVariant<ST, N> {
    type IsAggregate = is_aggregate::Never;
}

/// The brackets hold the SQL type of a database's enum, or nothing for `Text`.
#[doc(hidden)]
#[macro_export]
macro_rules! __gate_diesel {
    ($name:ident [] $($absent:tt)*) => {
        $crate::__gate_diesel!($name [$crate::__private::diesel::sql_types::Text]);
    };
    ($name:ident [$sql_type:ty] $($absent:tt)*) => {
        const _: () = {
            use $crate::__private::diesel::backend::Backend as __Backend;
            use $crate::__private::diesel::sql_types::{Nullable as __Nullable, Text as __Text};
            use $crate::__private::diesel::{deserialize as __de, serialize as __ser};
            use $crate::__private::String as __String;

            #[automatically_derived]
            impl<__DB: __Backend> __ser::ToSql<$sql_type, __DB> for $name
            where
                ::core::primitive::str: __ser::ToSql<__Text, __DB>,
            {
                fn to_sql<'__b>(&'__b self, __out: &mut __ser::Output<'__b, '_, __DB>) -> __ser::Result {
                    __ser::ToSql::<__Text, __DB>::to_sql($crate::Named::stored_name(*self), __out)
                }
            }

            #[automatically_derived]
            impl<__DB: __Backend> __ser::ToSql<__Nullable<$sql_type>, __DB> for $name
            where
                Self: __ser::ToSql<$sql_type, __DB>,
            {
                fn to_sql<'__b>(&'__b self, __out: &mut __ser::Output<'__b, '_, __DB>) -> __ser::Result {
                    __ser::ToSql::<$sql_type, __DB>::to_sql(self, __out)
                }
            }

            #[automatically_derived]
            impl<__DB: __Backend> __de::FromSql<$sql_type, __DB> for $name
            where
                __String: __de::FromSql<__Text, __DB>,
            {
                fn from_sql(__value: __DB::RawValue<'_>) -> __de::Result<Self> {
                    let __name = <__String as __de::FromSql<__Text, __DB>>::from_sql(__value)?;
                    ::core::result::Result::Ok($crate::Named::from_stored(&__name)?)
                }
            }

            #[automatically_derived]
            impl<__DB: __Backend> __de::Queryable<$sql_type, __DB> for $name
            where
                Self: __de::FromSql<$sql_type, __DB>,
            {
                type Row = Self;

                fn build(__row: Self) -> __de::Result<Self> {
                    ::core::result::Result::Ok(__row)
                }
            }

            $crate::__gate_diesel!(@bound $sql_type: $name, &$name, &&$name);
            $crate::__gate_diesel!(@bound __Nullable<$sql_type>: $name, &$name, &&$name);
        };
    };
    (@bound $sql_type:ty: $($value:ty),*) => {$(
        #[automatically_derived]
        impl $crate::__private::diesel::expression::AsExpression<$sql_type> for $value {
            type Expression = $crate::__private::BoundVariant<$sql_type, Self>;

            fn as_expression(self) -> $crate::__private::BoundVariant<$sql_type, Self> {
                $crate::__private::BoundVariant(self, ::core::marker::PhantomData)
            }
        }
    )*};
}
