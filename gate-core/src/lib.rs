//! What may this user do to that user?
//!
//! Write the answer as a table in [`policy!`], put [`#[derive(PrimaryRole)]`](derive@PrimaryRole) on your user type,
//! and ask through the methods of [`Policy`]. Typos, privilege escalation and broken `assert` lines do not compile.
//!
//! ```
//! use gate_core::prelude::*;
//!
//! policy! {
//!     /// Highest rank first.
//!     pub roles Role { Owner, Admin, Member }
//!     pub abilities Ability { View, Ban, ChangeRoleFrom, ChangeRoleTo }
//!
//!     #[gate(strict)]
//!     pub policy Staff {
//!         * { View: * }
//!         Owner | Admin { Ban | ChangeRoleFrom | ChangeRoleTo: below }
//!
//!         assert never Member { Ban: * };
//!     }
//! }
//!
//! #[derive(PrimaryRole)]
//! struct User { id: u64, role: Role }
//!
//! let admin = User { id: 1, role: Role::Admin };
//! let member = User { id: 2, role: Role::Member };
//! assert!(Staff.allows(&admin, Ability::Ban, &member));
//! assert!(!Staff.allows_role_change(&admin, &member, Role::Owner));
//! ```
//!
//! # Features
//!
//! The crate is `no_std`, and no check allocates.
//!
//! | Feature | Adds |
//! |---|---|
//! | `alloc` (default) | Users in a `Box`, `Rc` or `Arc`; `Matrix`; `Grants`; a [`Filter`] as SQL text |
//! | `std` | `LiveGrants` |
//! | `serde` | Serialization of [`SetOf`], [`RoleSet`], [`Decision`] and `Grants`; `#[gate(serde)]` |
//! | `toml`, `json` | Grant files |
//! | `axum-0_8`, `actix-web-4`, `rocket-0_5` | [`Denied`] as a 403 response |
//! | `sqlx-0_9`, `diesel-2`, `sea-query-1` | A [`Filter`] in a query of sqlx, Diesel, or sea-query and SeaORM; `#[gate(sqlx)]`, `#[gate(diesel)]`, `#[gate(sea_orm)]` |
//! | `tracing` | One event for each `authorize` call |

#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![warn(missing_docs, missing_debug_implementations, unreachable_pub)]
#![warn(
    clippy::indexing_slicing,
    clippy::unwrap_used,
    clippy::expect_used,
    clippy::panic
)]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

// Each part imports only from those above it.
mod names;

mod user;

mod engine;

mod decision;

mod calls;

mod filter;
#[cfg(feature = "alloc")]
mod grants;
#[cfg(feature = "alloc")]
pub mod matrix;
pub mod resources;
#[cfg(feature = "alloc")]
pub mod sql;

mod adapters;

#[doc(hidden)]
pub mod __private;
mod macros;

#[cfg(feature = "diesel-2")]
pub use adapters::diesel_2;
#[cfg(feature = "sea-query-1")]
pub use adapters::sea_query_1;
#[cfg(feature = "sqlx-0_9")]
pub use adapters::sqlx_0_9;
pub use calls::action::Action;
pub use calls::authority::{Authority, Narrowed};
pub use calls::judges::Judges;
pub use calls::policy::{ChangesRoles, Policy};
pub use calls::resource::{InScope, Resource};
pub use calls::saves::Saves;
pub use decision::Decision;
pub use decision::context::Context;
pub use decision::denied::Denied;
pub use decision::location::Location;
pub use engine::reason::Reason;
pub use filter::Filter;
pub use filter::named::NamedCondition;
pub use filter::parts::{NeedsTarget, Parts, Selection};
#[cfg(feature = "std")]
pub use grants::LiveGrants;
#[cfg(feature = "alloc")]
pub use grants::{Grants, GrantsError};
pub use macros::{PrimaryRole, Roles, policy};
#[cfg(feature = "alloc")]
pub use matrix::Matrix;
pub use names::role_set::{RoleIter, RoleSet};
pub use names::set_of::{SetIter, SetOf};
pub use names::unknown_name::UnknownName;
pub use names::{Named, Nothing, Roles};
pub use user::{PrimaryRole, SavedFlag, SuperuserFlag};

/// Judging what a write does to the members.
#[cfg(feature = "alloc")]
pub mod changes {
    pub use crate::calls::change::Change;
    pub use crate::calls::changes::Changes;
    pub use crate::calls::effects::JudgesChanges;
}

/// What a front end may show.
pub mod controls {
    pub use crate::calls::controls::Controls;
}

/// Permissions that a user holds as data.
pub mod held {
    pub use crate::user::held::HoldsPermissions;
}

/// The macros, and the traits whose methods a program calls.
pub mod prelude {
    pub use crate::{Named, Policy, PrimaryRole, Roles, policy};
    // Unnamed too, so that the methods stay in scope beside an item of the user's called `Policy` or `Roles`.
    #[doc(hidden)]
    pub use crate::{Named as _, Policy as _, PrimaryRole as _, Roles as _};
}

/// All of [`prelude`], and the traits and types that it leaves out because they could clash with a program's own.
pub mod prelude_v2 {
    #[cfg(feature = "alloc")]
    pub use crate::changes::{Change, Changes};
    pub use crate::controls::Controls;
    pub use crate::held::HoldsPermissions;
    pub use crate::prelude::*;
    pub use crate::resources::ResourceTable;
    #[doc(hidden)]
    pub use crate::resources::ResourceTable as _;
    pub use crate::{Saves, SetOf};
    // Unnamed too, as in `prelude`.
    #[cfg(feature = "alloc")]
    #[doc(hidden)]
    pub use crate::changes::Changes as _;
    #[doc(hidden)]
    pub use crate::{Saves as _, controls::Controls as _, held::HoldsPermissions as _};
}
