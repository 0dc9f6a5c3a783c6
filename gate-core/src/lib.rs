//! What may this user do to that user, or to that document?
//!
//! Write the answer as a table in [`policy!`], put [`#[derive(PrimaryRole)]`](derive@PrimaryRole) on your user type,
//! and ask through the methods of [`Policy`]. Typos, privilege escalation and broken `assert` lines do not compile.
//!
//! ```
//! use gate_core::prelude_v2::*;
//!
//! policy! {
//!     pub roles Role { Admin, Moderator, Member } // highest rank first
//!     pub abilities Ability { View, Ban }
//!
//!     #[gate(strict = 2)] // every check that the compiler can make
//!     pub policy Staff {
//!         * { View: * }
//!         Admin { Ban: below }
//!         Moderator { Ban: Member }
//!     }
//! }
//!
//! #[derive(PrimaryRole)]
//! struct User { id: u64, role: Role }
//!
//! fn main() {
//!     let (admin, member) = (User { id: 1, role: Role::Admin }, User { id: 2, role: Role::Member });
//!     assert!(Staff.allows(&admin, Ability::Ban, &member));
//!     println!("{}", Staff.decide(&member, Ability::Ban, &admin)); // Member may not Ban Admin: no rule grants it
//! }
//! ```
//!
//! The tutorial and the manual are in the repository's `docs` folder.
//!
//! # A map of the crate
//!
//! [`prelude_v2`] imports the macros, and every trait whose methods a program calls.
//!
//! | To | See |
//! |---|---|
//! | Write rules | [`policy!`] |
//! | Describe users and roles | [`#[derive(PrimaryRole)]`](derive@PrimaryRole), [`#[derive(Roles)]`](derive@Roles), [`Named`] |
//! | Ask, and read the answer | [`Policy`], [`Decision`], [`Reason`], [`Denied`] |
//! | Judge documents and other things | [`resources`], or [`Resource`] by hand |
//! | Let users hold permissions as data | [`held`], [`SetOf`] |
//! | Choose a front end's buttons | [`controls`] |
//! | Check a form that writes a whole record | [`Saves`] |
//! | Narrow the grants at run time | [`Authority`] |
//! | List what a check would allow | [`Filter`] |
#![cfg_attr(
    feature = "alloc",
    doc = "| Turn that into SQL | [`sql`], or the module named after your driver's feature |",
    doc = "| Judge several writes as one | [`changes`] |",
    doc = "| Print or review every answer | [`matrix`] |"
)]
//!
//! # Features
//!
//! The crate is `no_std`, and no check allocates, except that of a list of changes.
//!
//! | Feature | Adds |
//! |---|---|
//! | `alloc` (default) | Users in a `Box`, `Rc` or `Arc`; lists of changes; `Matrix`; `Grants`; a [`Filter`] as SQL text |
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
