//! SeaORM's name for a database, as this crate's.

/// The [`Dialect`](crate::sql::Dialect) of SeaORM's `DbBackend`, in a `Result` whose error is
/// [`UnsupportedDatabase`](crate::sql::Error::UnsupportedDatabase): `dialect!(db.get_database_backend())?`.
///
/// It is a macro because it names your own `sea_orm`, on which this crate does not depend.
#[doc(hidden)]
#[macro_export]
macro_rules! __gate_sea_orm_dialect {
    ($backend:expr $(,)?) => {
        match $backend {
            ::sea_orm::DbBackend::Sqlite => {
                ::core::result::Result::Ok($crate::sql::Dialect::Sqlite)
            }
            ::sea_orm::DbBackend::Postgres => {
                ::core::result::Result::Ok($crate::sql::Dialect::Postgres)
            }
            ::sea_orm::DbBackend::MySql => ::core::result::Result::Ok($crate::sql::Dialect::MySql),
            _ => ::core::result::Result::Err($crate::sql::Error::UnsupportedDatabase),
        }
    };
}
