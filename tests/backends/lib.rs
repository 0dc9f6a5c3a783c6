//! Where the test databases are. It also makes the Rust blocks of the manual's pages on drivers doctests.

use std::path::PathBuf;

use gate_core::sql::Dialect;

#[cfg(doctest)]
#[doc = include_str!("../../docs/how-to/drivers.md")]
mod drivers {}

#[cfg(doctest)]
#[doc = include_str!("../../docs/how-to/storing-roles.md")]
mod storing_roles {}

/// One of the servers that `.ci/databases` starts, or an SQLite file, which is deleted with this.
pub struct Database {
    pub dialect: Dialect,
    file: PathBuf,
}

impl Database {
    /// `name` keeps apart the SQLite files of tests that run together.
    pub fn new(dialect: Dialect, name: &str) -> Self {
        let file = format!("gate-{}-{name}-{dialect:?}.sqlite", std::process::id());
        let file = std::env::temp_dir().join(file);
        Self { dialect, file }
    }

    /// The address as sqlx and SeaORM take it.
    pub fn url(&self) -> String {
        let variable = match self.dialect {
            Dialect::Postgres => "GATE_POSTGRES_URL",
            Dialect::MySql => "GATE_MYSQL_URL",
            _ => return format!("sqlite://{}?mode=rwc", self.file.display()),
        };
        std::env::var(variable).expect("run this under `.ci/databases`")
    }

    /// The address as Diesel, rusqlite and tokio-postgres take it.
    pub fn native_url(&self) -> String {
        match self.dialect {
            Dialect::Postgres => self.url().replace("@localhost", "@"),
            Dialect::MySql => self.url().replace("?socket=", "?unix_socket="),
            _ => self.file.display().to_string(),
        }
    }
}

impl Drop for Database {
    fn drop(&mut self) {
        // Only SQLite has one.
        let _ = std::fs::remove_file(&self.file);
    }
}
