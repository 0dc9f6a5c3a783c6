//! A filter as a test on a row, in no database's words.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::role_column::StoredValue;

/// The rows that a filter accepts, made by [`Columns::plan`](super::Columns::plan) or
/// [`ResourceColumns::plan`](super::ResourceColumns::plan). Every back end is a walk over it.
///
/// Each test is true or false of every row, whatever is `NULL` in it. Only [`Given`](Self::Given) can be unknown, and
/// then follows SQL's three values: a row is accepted only if the whole plan is true. Text is compared byte for byte.
/// Fail on a variant that you do not know.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Plan {
    /// Every row, or none. It is never inside another plan.
    Always(bool),
    /// All of two or more.
    All(Vec<Plan>),
    /// At least one of two or more.
    Any(Vec<Plan>),
    /// The opposite.
    Not(Box<Plan>),
    /// The row's scope is the actor's. Two `NULL` scopes are the same.
    SameScope,
    /// The row's id, or a resource's owner, is the actor's id, which is not `NULL`.
    SameId,
    /// The row's superuser flag is true.
    Flagged,
    /// The row stores no role: `NULL`, or an empty collection.
    RoleIsNull,
    /// The row's role is stored as one of these, of which there is at least one.
    RoleIn(Vec<StoredValue>),
    /// The row stores something, and it is none of these.
    RoleNotIn(Vec<StoredValue>),
    /// The named condition at this index among those that were given.
    Given(usize),
}

impl Plan {
    pub(super) fn all(items: impl IntoIterator<Item = Self>) -> Self {
        Self::joined(false, items)
    }

    pub(super) fn any(items: impl IntoIterator<Item = Self>) -> Self {
        Self::joined(true, items)
    }

    #[inline]
    pub(super) fn negated(self) -> Self {
        match self {
            Self::Always(value) => Self::Always(!value),
            Self::Not(inner) => *inner,
            other => Self::Not(Box::new(other)),
        }
    }

    /// `then` for the rows that pass `test`, which must never be unknown, and `otherwise` for the rest.
    #[inline]
    pub(super) fn choose(test: Self, then: Self, otherwise: Self) -> Self {
        if then == otherwise {
            return then;
        }
        Self::any([
            Self::all([test.clone(), then]),
            Self::all([test.negated(), otherwise]),
        ])
    }

    /// [`choose`](Self::choose), as one would write it by hand: what both sides need stands once, and a side that needs
    /// no more spares the other its test. `(own AND open) OR (NOT own AND shared AND open)` is `open AND (own OR shared)`.
    #[inline]
    pub(super) fn choose_briefly(test: Self, then: Self, otherwise: Self) -> Self {
        let needs = |plan| match plan {
            Self::All(items) => items,
            other => alloc::vec![other],
        };
        let (then, mut otherwise) = (needs(then), needs(otherwise));
        let (both, then): (Vec<_>, Vec<_>) =
            then.into_iter().partition(|item| otherwise.contains(item));
        otherwise.retain(|item| !both.contains(item));
        let either = match (Self::all(then), Self::all(otherwise)) {
            (Self::Always(true), Self::Always(true)) => Self::Always(true),
            (Self::Always(true), otherwise) => Self::any([test, otherwise]),
            (then, Self::Always(true)) => Self::any([test.negated(), then]),
            (then, otherwise) => Self::choose(test, then, otherwise),
        };
        Self::all([either].into_iter().chain(both))
    }

    fn joined(is_any: bool, items: impl IntoIterator<Item = Self>) -> Self {
        let mut open = Vec::new();
        for item in items {
            match item {
                Self::Always(value) if value == is_any => return item,
                Self::Always(_) => {}
                Self::Any(inner) if is_any => open.extend(inner),
                Self::All(inner) if !is_any => open.extend(inner),
                other => open.push(other),
            }
        }
        match (open.len(), is_any) {
            (0 | 1, _) => open.pop().unwrap_or(Self::Always(!is_any)),
            (_, true) => Self::Any(open),
            (_, false) => Self::All(open),
        }
    }

    /// How deep its `All` and `Any` nest.
    #[inline]
    pub(super) fn levels(&self) -> usize {
        match self {
            Self::All(items) | Self::Any(items) => {
                1 + items.iter().map(Self::levels).max().unwrap_or(0)
            }
            Self::Not(inner) => inner.levels(),
            _ => 0,
        }
    }

    /// How many values it names, where each test of the role also names `per_role_test`.
    #[inline]
    pub(super) fn size(&self, per_role_test: usize) -> usize {
        match self {
            Self::All(items) | Self::Any(items) => {
                items.iter().map(|item| item.size(per_role_test)).sum()
            }
            Self::Not(inner) => inner.size(per_role_test),
            Self::RoleIn(values) | Self::RoleNotIn(values) => values.len() + per_role_test,
            Self::RoleIsNull => per_role_test,
            _ => 1,
        }
    }
}
