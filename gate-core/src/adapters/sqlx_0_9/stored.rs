//! `#[gate(sqlx)]`: an enum in a column, by its stored names.

/// The brackets hold the name of a PostgreSQL enum type, or nothing for text.
#[doc(hidden)]
#[macro_export]
macro_rules! __gate_sqlx {
    ($name:ident [] $($absent:tt)*) => {
        const _: () = {
            use $crate::__private::sqlx as __sqlx;

            #[automatically_derived]
            impl<__DB: __sqlx::Database> __sqlx::Type<__DB> for $name
            where
                ::core::primitive::str: __sqlx::Type<__DB>,
            {
                fn type_info() -> __DB::TypeInfo {
                    <::core::primitive::str as __sqlx::Type<__DB>>::type_info()
                }

                fn compatible(__type: &__DB::TypeInfo) -> ::core::primitive::bool {
                    <::core::primitive::str as __sqlx::Type<__DB>>::compatible(__type)
                }
            }

    $crate::__gate_sqlx!(@codec $name);
        };
    };
    ($name:ident [$type_name:literal] $($absent:tt)*) => {
        const _: () = {
            use $crate::__private::sqlx as __sqlx;

            #[automatically_derived]
            impl __sqlx::Type<__sqlx::Postgres> for $name {
                fn type_info() -> __sqlx::postgres::PgTypeInfo {
                    __sqlx::postgres::PgTypeInfo::with_name($type_name)
                }
            }

            #[automatically_derived]
            impl __sqlx::postgres::PgHasArrayType for $name {
                fn array_type_info() -> __sqlx::postgres::PgTypeInfo {
                    __sqlx::postgres::PgTypeInfo::array_of($type_name)
                }
            }

    $crate::__gate_sqlx!(@codec $name);
        };
    };
    (@codec $name:ident) => {
        #[automatically_derived]
        impl<'__q, __DB: __sqlx::Database> __sqlx::Encode<'__q, __DB> for $name
        where
            &'__q ::core::primitive::str: __sqlx::Encode<'__q, __DB>,
        {
            fn encode_by_ref(
                &self,
                __buffer: &mut __DB::ArgumentBuffer,
            ) -> ::core::result::Result<__sqlx::encode::IsNull, __sqlx::error::BoxDynError> {
                let __name: &'__q ::core::primitive::str = $crate::Named::stored_name(*self);
                __sqlx::Encode::encode(__name, __buffer)
            }
        }

        #[automatically_derived]
        impl<'__r, __DB: __sqlx::Database> __sqlx::Decode<'__r, __DB> for $name
        where
            &'__r ::core::primitive::str: __sqlx::Decode<'__r, __DB>,
        {
            fn decode(
                __value: __DB::ValueRef<'__r>,
            ) -> ::core::result::Result<Self, __sqlx::error::BoxDynError> {
                let __name: &'__r ::core::primitive::str = __sqlx::Decode::decode(__value)?;
                ::core::result::Result::Ok($crate::Named::from_stored(__name)?)
            }
        }
    };
}
