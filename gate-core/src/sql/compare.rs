//! A test of an application's own SQL.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use core::fmt;
use core::ops::Deref;

use crate::calls::judges::Judges;
use crate::filter::Filter;
use crate::resources::{JudgesResource, ResourceFilter};

/// The rows on which a query and the policy differ, by their keys.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Disagreement<K> {
    /// Listed by the query, but refused by the policy, absent from the rows, or listed once too often.
    pub extra: Vec<K>,
    /// Allowed by the policy, but not listed.
    pub missing: Vec<K>,
}

impl<K: fmt::Debug> fmt::Display for Disagreement<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "the query and the policy disagree: listed but refused: {:?}; allowed but not listed: {:?}",
            self.extra, self.missing
        )
    }
}

impl<K: fmt::Debug> core::error::Error for Disagreement<K> {}

/// A filter of the policy or resource table `P`, for an actor of type `A`, that can judge rows of type `U`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a filter",
    label = "expected what `filter(&actor, ability)` gives"
)]
#[allow(
    unreachable_pub,
    reason = "public bounds use it, but no user can name it"
)]
pub trait Matches<'u, P, A, U> {
    fn accepts(&self, row: &'u U) -> bool;
}

impl<'u, P: Judges<A, &'u U>, A, U: 'u> Matches<'u, P, A, U> for Filter<'_, P, A> {
    fn accepts(&self, row: &'u U) -> bool {
        self.matches(row)
    }
}

impl<'u, T: JudgesResource<A, R>, A, R> Matches<'u, T, A, R> for ResourceFilter<'_, T, A> {
    fn accepts(&self, row: &'u R) -> bool {
        self.matches(row)
    }
}

#[diagnostic::do_not_recommend]
impl<'u, F: Deref<Target: Matches<'u, P, A, U>>, P, A, U> Matches<'u, P, A, U> for F {
    fn accepts(&self, row: &'u U) -> bool {
        F::Target::accepts(self, row)
    }
}

/// For your tests: checks that a query lists exactly the rows that the policy allows, and returns how many those are.
///
/// `rows` are all the rows of the table, `key` tells them apart, and `listed` are the keys that the query returned for
/// `filter`, in any order. Nothing else can tell whether the SQL for a condition says what its Rust says, or whether the
/// columns are described rightly. It works with every back end, and takes a [`Filter`] or a [`ResourceFilter`].
///
/// ```
/// # use gate_core::prelude::*;
/// # policy! {
/// #     pub roles Role { Admin, Member }
/// #     pub abilities Ability { Ban }
/// #     pub policy Staff { Admin { Ban: below } }
/// # }
/// # #[derive(PrimaryRole)] struct User { id: u64, role: Role }
/// use gate_core::sql::compare;
///
/// let rows = [User { id: 1, role: Role::Admin }, User { id: 2, role: Role::Member }];
/// let filter = Staff.filter(&rows[0], Ability::Ban);
/// assert_eq!(compare(&filter, &rows, |row| row.id, [2]), Ok(1));
/// assert_eq!(compare(&filter, &rows, |row| row.id, [1, 2]).unwrap_err().extra, [1]);
/// ```
///
/// # Errors
/// If they differ on any row.
pub fn compare<'u, P, A, U: 'u, K: Ord + Clone>(
    filter: &impl Matches<'u, P, A, U>,
    rows: impl IntoIterator<Item = &'u U>,
    key: impl FnMut(&'u U) -> K,
    listed: impl IntoIterator<Item = K>,
) -> Result<usize, Disagreement<K>> {
    let mut unlisted: BTreeMap<K, usize> = BTreeMap::new();
    for key in rows.into_iter().filter(|row| filter.accepts(*row)).map(key) {
        *unlisted.entry(key).or_default() += 1;
    }
    let allowed = unlisted.values().sum();
    let mut extra = Vec::new();
    for key in listed {
        match unlisted.get_mut(&key) {
            Some(count) if *count > 0 => *count -= 1,
            _ => extra.push(key),
        }
    }
    let missing: Vec<_> = unlisted
        .into_iter()
        .flat_map(|(key, count)| core::iter::repeat_n(key, count))
        .collect();
    if extra.is_empty() && missing.is_empty() {
        Ok(allowed)
    } else {
        Err(Disagreement { extra, missing })
    }
}
