//! Tables of rules for things that are not users: documents, projects and everything else.
//!
//! A `resource` table in [`policy!`](crate::policy!) makes a type that wraps a policy. That policy speaks first, so its
//! superusers, its scopes and its forbids hold for every kind of resource. The calls are those of [`ResourceTable`].
//!
//! ```
//! use gate_core::prelude_v2::*;
//!
//! policy! {
//!     pub roles Role { Admin, Member }
//!     pub abilities Ability { Ban }
//!     pub policy Team for User {
//!         Admin { Ban: below }
//!         forbid if actor.suspended;
//!     }
//! }
//!
//! policy! {
//!     use roles Role { Admin, Member };
//!     pub abilities DocAbility { View, Edit }
//!
//!     pub resource Documents(Team) for User -> Document {
//!         owner: target.author;
//!
//!         Admin { _: * }
//!         Member { _: own }
//!         Member { View: * } if target.shared;
//!     }
//! }
//!
//! #[derive(PrimaryRole)]
//! pub struct User { id: u64, role: Role, suspended: bool }
//! pub struct Document { author: u64, shared: bool }
//!
//! let member = User { id: 1, role: Role::Member, suspended: false };
//! let shared = Document { author: 2, shared: true };
//! assert!(Documents(Team).allows(&member, DocAbility::View, &shared));
//! assert!(!Documents(Team).allows(&member, DocAbility::Edit, &shared));
//! assert!(!Documents(Team).allows(&User { suspended: true, ..member }, DocAbility::View, &shared));
//! ```
//!
//! A question goes down this list until a step settles it:
//!
//! 1. The policy's forbids that cover resources: those without a block.
//! 2. The table's forbids, which bind superusers too.
//! 3. Scope: only a flagged superuser reaches into another.
//! 4. An actor without a role is refused, unless they are a superuser.
//! 5. For a superuser, the `_` of the policy's `superuser -> others`. `pass` goes on.
//! 6. The table's grants whose condition, if any, is true.
//! 7. What is left is denied.

#[doc(hidden)]
pub(crate) mod call;
#[doc(hidden)]
pub(crate) mod declared;
pub(crate) mod filter;
pub(crate) mod judges;
#[doc(hidden)]
pub(crate) mod readers;
#[cfg(feature = "alloc")]
pub(crate) mod residues;
pub(crate) mod table;

pub use filter::ResourceFilter;
pub use judges::{JudgesActor, JudgesResource};
pub use table::ResourceTable;
