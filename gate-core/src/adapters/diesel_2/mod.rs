//! A [`Filter`](crate::Filter) as an expression of Diesel 2 or diesel-async, for SQLite, PostgreSQL or MySQL.
//! [`ResourceColumns`] takes the filter of a resource table.
//!
//! ```
//! use diesel::prelude::*;
//! use gate_core::{diesel_2::Columns, prelude::*};
//!
//! policy! {
//!     pub roles Role { Admin, Member }
//!     pub abilities Ability { Ban }
//!     pub policy Staff { Admin { Ban: below } }
//! }
//!
//! table! { users { id -> BigInt, role -> Text, org -> BigInt } }
//!
//! #[derive(PrimaryRole)]
//! #[gate(roles = Role)]
//! struct User { id: i64, role: String, #[gate(scope)] org: i64 }
//!
//! # fn main() -> QueryResult<()> {
//! let columns = Columns::<User>::new(users::id, users::role).scope(users::org);
//! let actor = User { id: 1, role: "admin".into(), org: 7 };
//! let query = users::table.filter(columns.filter(&Staff.filter(&actor, Ability::Ban))?).order(users::id);
//! # Ok(())
//! # }
//! ```

mod columns;
mod conditions;
mod operands;
mod predicate;
mod resources;
pub(crate) mod stored;

use alloc::boxed::Box;

pub use columns::Columns;
pub use conditions::Conditions;
pub use operands::Absent;
pub use predicate::Predicate;
pub use resources::ResourceColumns;

use crate::sql::error::Error;

/// So that `?` works in a function that returns a `QueryResult`.
impl From<Error> for diesel::result::Error {
    fn from(error: Error) -> Self {
        Self::QueryBuilderError(Box::new(error))
    }
}
