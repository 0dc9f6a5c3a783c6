//! A [`Filter`](crate::Filter) as SQL text and bind values, for any driver of SQLite, PostgreSQL or MySQL.
//!
//! Describe the table once with [`Columns`]. Then [`Columns::to_sql`] gives a condition for a query of yours, and
//! [`Columns::plan`] the same as data, for another query language. sqlx 0.9, Diesel and sea-query have modules of their
//! own, which write the same SQL. [`ResourceColumns`] does all that for the filter of a resource table.
//!
//! ```
//! use gate_core::prelude::*;
//! use gate_core::sql::{Bind, Columns, Dialect};
//!
//! policy! {
//!     pub roles Role { Admin, Member }
//!     pub abilities Ability { Ban }
//!     pub policy Staff { Admin { Ban: below } }
//! }
//!
//! #[derive(PrimaryRole)]
//! struct User { id: i64, role: Role }
//!
//! let columns = Columns::<User>::new("id", "role").role_names();
//! let admin = User { id: 1, role: Role::Admin };
//! let sql = columns.to_sql(&Staff.filter(&admin, Ability::Ban), Dialect::Sqlite, 1)?;
//!
//! let query = format!("SELECT * FROM users WHERE {} ORDER BY id", sql.text);
//! assert_eq!(sql.binds, [Bind::Id(&1), Bind::Text("member".into())]);
//! # Ok::<(), gate_core::sql::Error>(())
//! ```

// Each imports only from those above it.
pub(crate) mod dialect;
pub(crate) mod error;

pub(crate) mod role_column;
mod spellings;

pub(crate) mod definitions;
pub(crate) mod table;

pub(crate) mod plan;

pub(crate) mod planner;

pub(crate) mod writer;

pub(crate) mod columns;

pub(crate) mod resource_columns;

mod text;

mod compare;

pub use columns::{Columns, Scoped, Unscoped};
pub use compare::{Disagreement, compare};
pub use dialect::Dialect;
pub use error::Error;
pub use plan::Plan;
pub use resource_columns::ResourceColumns;
pub use role_column::StoredValue;
pub use text::{Bind, Conditions, Sql};
