//! One effect of a write on the members, and the effects that lead from one list of them to another.

use alloc::vec::Vec;
use core::cmp::Ordering;

use crate::engine::question::Rank;
use crate::user::{PrimaryRole, SavedFlag};

/// What a write does to one user. [`Changes`](crate::changes::Changes) judges a list of these together.
///
/// There will be no other variant, so a function that writes them needs no wildcard arm.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Change<U: PrimaryRole> {
    /// A user who is not there yet. Write it as an `INSERT` that fails on conflict, and never as an upsert.
    Add(U),
    /// A user who goes.
    Remove(U),
    /// A user as they are stored, and their new role.
    Role(U, U::Role),
    /// A user as they are stored, and as they will be.
    Save(U, U),
}

impl<U: PrimaryRole> Change<U> {
    /// The user as they are stored, or the new user.
    pub(super) fn user(&self) -> &U {
        match self {
            Self::Add(user) | Self::Remove(user) | Self::Role(user, _) | Self::Save(user, _) => {
                user
            }
        }
    }

    /// The changes that turn the users `before` into the users `after`, in order of scope and id.
    ///
    /// Users are paired by id and scope. A pair becomes a `Save` if `!=` says that it differs, or if its role, flag or
    /// held permissions do. A user who stands twice in either list, or in `before` without an id, gives changes that
    /// are refused. It takes O(n log n).
    ///
    /// ```
    /// # use gate_core::prelude_v2::*;
    /// # policy! { pub roles Role { Admin, Member } }
    /// #[derive(Clone, Copy, Debug, PartialEq, PrimaryRole)]
    /// struct User { id: u64, role: Role }
    ///
    /// let [same, old, new] = [1, 2, 3].map(|id| User { id, role: Role::Member });
    /// assert_eq!(Change::between([old, same], [same, new]), [Change::Remove(old), Change::Add(new)]);
    /// ```
    pub fn between(
        before: impl IntoIterator<Item = U>,
        after: impl IntoIterator<Item = U>,
    ) -> Vec<Self>
    where
        U: SavedFlag<Id: Ord, Scope: Ord> + PartialEq,
    {
        let (mut before, mut after) = (sorted(before), sorted(after));
        let mut changes = Vec::new();
        loop {
            let (old, new) = (before.as_slice(), after.as_slice());
            let Some(first) = old
                .first()
                .into_iter()
                .chain(new.first())
                .min_by(|a, b| order(*a, *b))
            else {
                return changes;
            };
            let run = |users: &[U]| {
                users
                    .iter()
                    .take_while(|user| order(*user, first).is_eq())
                    .count()
            };
            match (run(old), run(new), first.gate_id().is_some()) {
                (1, 1, true) => {
                    let pair = before
                        .next()
                        .zip(after.next())
                        .filter(|(old, new)| differs(old, new));
                    changes.extend(pair.map(|(old, new)| Self::Save(old, new)));
                }
                // An `Ord` that finds a user unequal to themself still ends.
                (0, 0, _) => {
                    changes.extend(before.next().map(Self::Remove));
                    changes.extend(after.next().map(Self::Add));
                }
                (old, new, _) => {
                    changes.extend(before.by_ref().take(old).map(Self::Remove));
                    changes.extend(after.by_ref().take(new).map(Self::Add));
                }
            }
        }
    }
}

fn order<U: PrimaryRole<Id: Ord, Scope: Ord>>(a: &U, b: &U) -> Ordering {
    (a.gate_scope(), a.gate_id()).cmp(&(b.gate_scope(), b.gate_id()))
}

fn sorted<U: PrimaryRole<Id: Ord, Scope: Ord>>(
    users: impl IntoIterator<Item = U>,
) -> alloc::vec::IntoIter<U> {
    let mut users: Vec<U> = users.into_iter().collect();
    users.sort_by(order);
    users.into_iter()
}

/// A `PartialEq` may compare ids alone.
fn differs<U: SavedFlag + PartialEq>(old: &U, new: &U) -> bool {
    old != new
        || Rank::of(old.primary_role()) != Rank::of(new.primary_role())
        || old.gate_saved_flag() != new.gate_saved_flag()
        || !old.__holds_same(new)
}
