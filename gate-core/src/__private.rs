//! What generated code names. None of it is public API: the two crates are released together and pin each other.

pub use gate_macros::Quiet;

pub use crate::__gate_with_alloc as with_alloc;
pub use crate::calls::effects::{Effects, JudgesChanges};
pub use crate::calls::fold::{Asking, Fold, Folded};
pub use crate::calls::judges::{AsTarget, Judges};
pub use crate::calls::policy::{Names, Policy};
pub use crate::calls::readers::{IsActor, IsTarget, IsUser, ReadsActor, ReadsHeld, ReadsTarget};
pub use crate::calls::warrants::{
    Checks, ChecksChange, Issues, NeedsDraft, NeedsHolder, NeedsUser, RoleOrUser, check_permission,
    declares,
};
pub use crate::decision::code::{Candidate, NotText, accept_code};
pub use crate::decision::denied::Denied;
pub use crate::engine::compiled::Compiled;
pub use crate::engine::glance::Glance;
pub use crate::engine::grant_index::GrantIndex;
pub use crate::engine::keep::{Count, Keep};
pub use crate::engine::layout::Packing;
pub use crate::engine::question::{ActionId, Target};
pub use crate::engine::reason::Reason;
pub use crate::engine::rules::{Condition, Formula, Refusal, Rules};
pub use crate::engine::sieve::{ClauseId, Clauses, Sieve};
pub use crate::engine::truth::{Evaluate, Truths};
pub use crate::names::adopt::{Adopted, NotRoles, compare_adopted};
pub use crate::names::bits::Held;
pub use crate::names::copyable::{Checked, CheckedCopy, checked_copy};
pub use crate::names::role_field::{Holds, RoleField, RolesIn, checked};
pub use crate::names::variant::{Effect, Mark, Variant};
pub use crate::names::{Abilities, Named, Permissions, Sealed};
pub use crate::resources::call::{IssuesOn, has};
pub use crate::resources::declared::{complain_of_with, permission_called, unscoped, wrappable};
pub use crate::resources::readers::{
    Alike, Bare, IsResource, OwnerId, ResourceScope, Wraps, Written,
};
pub use crate::user::RoleStorage;
pub use crate::user::fields::{
    AsText, Field, FromRef, FromValue, NotOptional, Reading, Stored, Text, highest, only,
};
pub use crate::user::held_field::{HeldField, PermissionsIn, ReadHeld, checked_held};
pub use crate::user::probe::{Clear, Lacking, Probe, Suspect, Suspicion};

#[cfg(feature = "alloc")]
pub use crate::{calls::change::Change, calls::changes::ChecksList, user::PrimaryRole};
#[cfg(feature = "alloc")]
pub type ChangeList<U> = alloc::vec::Vec<Change<U>>;

// For `#[gate(serde)]` and its like: each macro, or its stand-in while the feature is off, and what it names.
#[cfg(not(feature = "diesel-2"))]
pub use crate::__gate_absent as stored_by_diesel;
#[cfg(not(feature = "sea-query-1"))]
pub use crate::__gate_absent as stored_by_sea_orm;
#[cfg(not(feature = "serde"))]
pub use crate::__gate_absent as stored_by_serde;
#[cfg(not(feature = "sqlx-0_9"))]
pub use crate::__gate_absent as stored_by_sqlx;
#[cfg(feature = "sea-query-1")]
pub use crate::__gate_sea_orm as stored_by_sea_orm;
#[cfg(feature = "diesel-2")]
pub use {
    crate::__gate_diesel as stored_by_diesel, crate::adapters::diesel_2::stored::BoundVariant,
    alloc::string::String, diesel,
};
#[cfg(feature = "serde")]
pub use {
    crate::__gate_serde as stored_by_serde,
    crate::adapters::serde::{deserialize_name, serialize_name},
    serde,
};
#[cfg(feature = "sqlx-0_9")]
pub use {crate::__gate_sqlx as stored_by_sqlx, sqlx};
