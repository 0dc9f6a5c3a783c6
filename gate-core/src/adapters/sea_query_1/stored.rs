//! `#[gate(sea_orm)]`: an enum in a SeaORM model, by its stored names.
//!
//! This crate does not depend on SeaORM, so the impls name the user's own `sea_orm`, as SeaORM's derives do.

/// The brackets hold the name of a PostgreSQL enum type, or nothing for text.
#[doc(hidden)]
#[macro_export]
macro_rules! __gate_sea_orm {
    ($name:ident [$($type_name:literal)?] $($absent:tt)*) => {
        const _: () = {
            use ::core::result::Result as __Result;
            use ::sea_orm::sea_query as __query;
            use ::std::string::String as __String;

            #[automatically_derived]
            impl ::core::convert::From<$name> for __query::Value {
                fn from(__variant: $name) -> Self {
                    ::core::convert::From::from($crate::Named::stored_name(__variant))
                }
            }

            #[automatically_derived]
            impl __query::Nullable for $name {
                fn null() -> __query::Value {
                    <__String as __query::Nullable>::null()
                }
            }

            #[automatically_derived]
            impl __query::ValueType for $name {
                fn try_from(__value: __query::Value) -> __Result<Self, __query::ValueTypeErr> {
                    let __name = <__String as __query::ValueType>::try_from(__value)?;
                    $crate::Named::from_stored(&__name).map_err(|_| __query::ValueTypeErr)
                }

                fn type_name() -> __String {
                    ::core::convert::From::from(::core::stringify!($name))
                }

                $(fn enum_type_name() -> ::core::option::Option<&'static ::core::primitive::str> {
                    ::core::option::Option::Some($type_name)
                })?

                fn array_type() -> __query::ArrayType {
                    __query::ArrayType::String
                }

                fn column_type() -> __query::ColumnType {
                    $crate::__gate_sea_orm!(@column $($type_name)?)
                }
            }

            #[automatically_derived]
            impl ::sea_orm::TryGetable for $name {
                fn try_get_by<__I: ::sea_orm::ColIdx>(
                    __row: &::sea_orm::QueryResult,
                    __index: __I,
                ) -> __Result<Self, ::sea_orm::TryGetError> {
                    let __name = <__String as ::sea_orm::TryGetable>::try_get_by(__row, __index)?;
                    $crate::Named::from_stored(&__name).map_err(|__error| {
                        ::sea_orm::TryGetError::DbErr(::sea_orm::DbErr::TryIntoErr {
                            from: "String",
                            into: ::core::stringify!($name),
                            source: ::std::sync::Arc::new(__error),
                        })
                    })
                }
            }

            #[automatically_derived]
            impl ::sea_orm::TryFromU64 for $name {
                fn try_from_u64(_: ::core::primitive::u64) -> __Result<Self, ::sea_orm::DbErr> {
                    __Result::Err(::sea_orm::DbErr::ConvertFromU64(::core::stringify!($name)))
                }
            }

            #[automatically_derived]
            impl ::sea_orm::IntoActiveValue<$name> for $name {
                fn into_active_value(self) -> ::sea_orm::ActiveValue<Self> {
                    ::sea_orm::ActiveValue::Set(self)
                }
            }
        };
    };
    (@column) => {
        <__String as __query::ValueType>::column_type()
    };
    (@column $type_name:literal) => {
        __query::ColumnType::Enum {
            name: __query::IntoIden::into_iden($type_name),
            variants: ::core::iter::Iterator::collect(::core::iter::Iterator::map(
                <Self as $crate::Named>::ALL.iter(),
                |__variant| __query::IntoIden::into_iden($crate::Named::stored_name(*__variant)),
            )),
        }
    };
}
