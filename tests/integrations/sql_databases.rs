//! One test on each of the three databases.

/// Declares a test of `$body` for each. The two that need a server are `#[ignore]`d, and `.ci/run` starts both.
macro_rules! on_each_database {
    ($name:ident, |$connection:ident| $body:block) => {
        mod $name {
            use super::*;

            on_each_database!(@one sqlite, SqliteConnection, "sqlite::memory:", $connection, $body);
            on_each_database!(
                @one #[ignore = "needs a server"] postgres, PgConnection,
                &std::env::var("GATE_POSTGRES_URL")?, $connection, $body
            );
            on_each_database!(
                @one #[ignore = "needs a server"] mysql, MySqlConnection,
                &std::env::var("GATE_MYSQL_URL")?, $connection, $body
            );
        }
    };
    (@one $(#[$ignore:meta])? $name:ident, $type:ident, $url:expr, $connection:ident, $body:block) => {
        #[tokio::test]
        $(#[$ignore])?
        async fn $name() -> Result<(), Box<dyn std::error::Error>> {
            let mut $connection = <sqlx::$type as sqlx::Connection>::connect($url).await?;
            $body
            Ok(())
        }
    };
}

pub(crate) use on_each_database;
