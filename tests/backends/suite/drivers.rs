//! Every back end, through every driver that it is for.

use diesel::Connection as _;
use diesel::connection::SimpleConnection;
use diesel_async::{AsyncConnection, SimpleAsyncConnection};
use gate_backends::Database;
use gate_core::sql::Dialect;
use sea_orm::ConnectionTrait;
use sqlx::Connection as _;
use sqlx_0_8::Connection as _;

#[allow(clippy::large_enum_variant, reason = "there are six at a time")]
pub enum Driver {
    SqlxSqlite(sqlx::SqliteConnection),
    SqlxPostgres(sqlx::PgConnection),
    SqlxMySql(sqlx::MySqlConnection),
    OldSqlxSqlite(sqlx_0_8::SqliteConnection),
    OldSqlxPostgres(sqlx_0_8::PgConnection),
    OldSqlxMySql(sqlx_0_8::MySqlConnection),
    Rusqlite(rusqlite::Connection),
    TokioPostgres(tokio_postgres::Client),
    DieselSqlite(diesel::SqliteConnection),
    DieselPostgres(diesel::PgConnection),
    DieselMySql(diesel::MysqlConnection),
    AsyncPostgres(diesel_async::AsyncPgConnection),
    AsyncMySql(diesel_async::AsyncMysqlConnection),
    SeaOrm(sea_orm::DatabaseConnection),
}

type Drivers = Vec<(&'static str, Driver)>;

/// Only MySQL has a `session` to set up.
pub async fn connect(
    database: &Database,
    session: &'static str,
) -> Result<Drivers, Box<dyn std::error::Error>> {
    let (url, native) = (&database.url(), &database.native_url());
    let mut options = sea_orm::ConnectOptions::new(url);
    options.max_connections(1).test_before_acquire(false);
    let sea_orm = sea_orm::Database::connect(options).await?;
    sea_orm.execute_unprepared(session).await?;
    let mut drivers = vec![("SeaORM", Driver::SeaOrm(sea_orm))];
    match database.dialect {
        Dialect::Postgres => {
            let (client, connection) =
                tokio_postgres::connect(native, tokio_postgres::NoTls).await?;
            tokio::spawn(connection);
            let sqlx = sqlx::PgConnection::connect(url).await?;
            let old_sqlx = sqlx_0_8::PgConnection::connect(url).await?;
            let diesel = diesel::PgConnection::establish(native)?;
            let asynchronous = diesel_async::AsyncPgConnection::establish(native).await?;
            drivers.extend([
                ("sqlx 0.9", Driver::SqlxPostgres(sqlx)),
                ("sqlx 0.8", Driver::OldSqlxPostgres(old_sqlx)),
                ("tokio-postgres", Driver::TokioPostgres(client)),
                ("Diesel", Driver::DieselPostgres(diesel)),
                ("diesel-async", Driver::AsyncPostgres(asynchronous)),
            ]);
        }
        Dialect::MySql => {
            let mut sqlx = sqlx::MySqlConnection::connect(url).await?;
            sqlx::raw_sql(session).execute(&mut sqlx).await?;
            let mut old_sqlx = sqlx_0_8::MySqlConnection::connect(url).await?;
            sqlx_0_8::raw_sql(session).execute(&mut old_sqlx).await?;
            let mut diesel = diesel::MysqlConnection::establish(native)?;
            diesel.batch_execute(session)?;
            let mut asynchronous = diesel_async::AsyncMysqlConnection::establish(url).await?;
            asynchronous.batch_execute(session).await?;
            drivers.extend([
                ("sqlx 0.9", Driver::SqlxMySql(sqlx)),
                ("sqlx 0.8", Driver::OldSqlxMySql(old_sqlx)),
                ("Diesel", Driver::DieselMySql(diesel)),
                ("diesel-async", Driver::AsyncMySql(asynchronous)),
            ]);
        }
        _ => {
            let sqlx = sqlx::SqliteConnection::connect(url).await?;
            let old_sqlx = sqlx_0_8::SqliteConnection::connect(url).await?;
            let rusqlite = rusqlite::Connection::open(native)?;
            let diesel = diesel::SqliteConnection::establish(native)?;
            drivers.extend([
                ("sqlx 0.9", Driver::SqlxSqlite(sqlx)),
                ("sqlx 0.8", Driver::OldSqlxSqlite(old_sqlx)),
                ("rusqlite", Driver::Rusqlite(rusqlite)),
                ("Diesel", Driver::DieselSqlite(diesel)),
            ]);
        }
    }
    Ok(drivers)
}

/// The keys that `$driver` lists from the table `$from`, which SQL given as text calls `p`. It takes each back end's
/// columns and conditions, and those of Diesel's drivers that can bind the actor's values.
///
/// Each query binds a value of its own before the filter and another after it.
macro_rules! list {
    (
        $driver:ident, $dialect:ident, $filter:ident, $from:literal,
        columns: $named:expr,
        text: $text:expr,
        sqlx: $sqlx:expr,
        sea_query: $sea_columns:expr, $sea_conditions:expr,
        diesel: $table:ident, $diesel_columns:expr, $diesel_conditions:expr,
        on: [$($blocking:ident),*], [$($asynchronous:ident),*]
    ) => {{
        use gate_core::sql::{Bind, Dialect};
        use crate::drivers::Driver;

        let select = concat!("SELECT k FROM ", $from, " p WHERE k > ");
        let text = || {
            let sql = $named.to_sql_with(&$filter, &$text, $dialect, 2)?;
            let (first, last) = match $dialect {
                Dialect::Postgres => ("$1".into(), format!("${}", sql.next_placeholder)),
                Dialect::Sqlite => ("?1".into(), format!("?{}", sql.next_placeholder)),
                _ => (String::from("?"), String::from("?")),
            };
            let query = format!("{select}{first} AND {} AND k < {last}", sql.text);
            let binds = [Bind::Given(-1)]
                .into_iter()
                .chain(sql.binds)
                .chain([Bind::Given(1000)]);
            Ok::<_, gate_core::sql::Error>((query, binds.collect::<Vec<_>>()))
        };
        let diesel = || {
            use diesel::{ExpressionMethods, QueryDsl};
            $diesel_columns.filter_with(&$filter, $diesel_conditions).map(|predicate| {
                let query = $table::table.select($table::k).filter($table::k.gt(-1));
                query.filter(predicate).filter($table::k.lt(1000))
            })
        };
        macro_rules! sqlx {
            ($connection:ident) => {{
                let mut query = sqlx::QueryBuilder::new(select);
                query.push_bind(-1).push(" AND ");
                $named.push_filter_with(&mut query, &$filter, &$sqlx)?;
                query.push(" AND k < ").push_bind(1000);
                query.build_query_scalar().fetch_all($connection).await?
            }};
        }
        macro_rules! old_sqlx {
            ($connection:ident) => {{
                let (sql, binds) = text()?;
                let mut query = sqlx_0_8::query_scalar(&sql);
                for bind in binds {
                    query = match bind {
                        Bind::Id(id) => query.bind(id),
                        Bind::Scope(scope) => query.bind(scope),
                        Bind::Text(text) => query.bind(text),
                        Bind::Integer(integer) => query.bind(integer),
                        Bind::Given(given) => query.bind(given),
                    };
                }
                query.fetch_all($connection).await?
            }};
        }
        macro_rules! as_objects {
            ($binds:ident, $object:ty) => {
                $binds.iter().map(|bind| -> &$object {
                    match bind {
                        Bind::Id(id) => id,
                        Bind::Scope(scope) => scope,
                        Bind::Text(text) => text,
                        Bind::Integer(integer) => integer,
                        Bind::Given(given) => given,
                    }
                })
            };
        }
        let keys: Vec<i32> = match $driver {
            Driver::SqlxSqlite(connection) => sqlx!(connection),
            Driver::SqlxPostgres(connection) => sqlx!(connection),
            Driver::SqlxMySql(connection) => sqlx!(connection),
            Driver::OldSqlxSqlite(connection) => old_sqlx!(connection),
            Driver::OldSqlxPostgres(connection) => old_sqlx!(connection),
            Driver::OldSqlxMySql(connection) => old_sqlx!(connection),
            Driver::Rusqlite(connection) => {
                let (sql, binds) = text()?;
                let values = rusqlite::params_from_iter(as_objects!(binds, dyn rusqlite::ToSql));
                let mut statement = connection.prepare(&sql)?;
                statement
                    .query_map(values, |row| row.get(0))?
                    .collect::<Result<_, _>>()?
            }
            Driver::TokioPostgres(client) => {
                let (sql, binds) = text()?;
                let values: Vec<_> =
                    as_objects!(binds, dyn tokio_postgres::types::ToSql + Sync).collect();
                client
                    .query(&sql, &values)
                    .await?
                    .iter()
                    .map(|row| row.get(0))
                    .collect()
            }
            $(Driver::$blocking(connection) => diesel::RunQueryDsl::load(diesel()?, connection)?,)*
            $(Driver::$asynchronous(connection) => diesel_async::RunQueryDsl::load(diesel()?, connection).await?,)*
            Driver::SeaOrm(connection) => {
                use sea_orm::ConnectionTrait;
                use sea_orm::sea_query::{Expr, ExprTrait, Query};
                let mut query = Query::select();
                query
                    .column("k")
                    .from($from)
                    .and_where(Expr::col("k").gt(-1));
                query.and_where($sea_columns.filter_with(&$filter, &$sea_conditions, $dialect)?);
                let rows = connection
                    .query_all(query.and_where(Expr::col("k").lt(1000)))
                    .await?;
                rows.iter()
                    .map(|row| row.try_get_by(0))
                    .collect::<Result<_, _>>()?
            }
            #[allow(unreachable_patterns, reason = "most lists go through all of Diesel's drivers")]
            _ => Err("the driver cannot bind the actor's values")?,
        };
        keys
    }};
}

pub(crate) use list;
