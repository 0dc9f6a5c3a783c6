//! What a policy is asked, with the users reduced to what it can tell about them.

use crate::names::Named;

/// A role by its place from the top, or "no role", which comes after the lowest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Rank(u16);

impl Rank {
    /// There are at most 256 roles.
    #[inline(always)]
    pub(crate) const fn at(place: usize) -> Self {
        Self(place as u16)
    }

    #[inline(always)]
    pub(crate) fn of<R: Named>(role: Option<R>) -> Self {
        Self::at(role.map_or(R::ALL.len(), R::__index))
    }

    /// Every role, highest first, and then "no role".
    #[cfg(feature = "alloc")]
    pub(crate) fn all<R: Named>() -> impl Iterator<Item = Self> + Clone {
        (0..=Self::of::<R>(None).0).map(Self)
    }

    #[inline(always)]
    pub(crate) fn role<R: Named>(self) -> Option<R> {
        R::ALL.get(self.index()).copied()
    }

    #[inline(always)]
    pub(crate) const fn index(self) -> usize {
        self.0 as usize
    }
}

/// A kind of user: all that the rules, conditions aside, can tell about one.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct UserKind {
    pub(crate) rank: Rank,
    pub(crate) flagged: bool,
}

impl UserKind {
    #[inline(always)]
    pub(crate) fn unflagged<R: Named>(role: Option<R>) -> Self {
        Self {
            rank: Rank::of(role),
            flagged: false,
        }
    }
}

/// An action by its number: the abilities, then the permissions, then one for all resources.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct ActionId(pub u16);

impl ActionId {
    /// There are at most 1,024 abilities and permissions.
    #[inline(always)]
    pub(crate) const fn at(index: usize) -> Self {
        Self(index as u16)
    }

    #[inline(always)]
    pub(crate) fn ability(ability: impl Named) -> Self {
        Self::at(ability.__index())
    }

    #[inline(always)]
    pub(crate) const fn index(self) -> usize {
        self.0 as usize
    }
}

/// A target, as seen from the actor.
#[derive(Clone, Copy)]
pub struct Target {
    pub(crate) kind: UserKind,
    /// Whether it has the actor's id and scope.
    pub(crate) own: bool,
    /// Whether it is `own`, and lacks a permission that the actor holds.
    pub(crate) holds_less: bool,
    pub(crate) same_scope: bool,
    pub(crate) is_user: bool,
}

impl Target {
    /// Someone else who holds `role`, unflagged and in the actor's scope.
    #[inline(always)]
    pub fn role<R: Named>(role: R) -> Self {
        Self {
            kind: UserKind::unflagged(Some(role)),
            ..Self::nobody::<R>()
        }
    }

    /// The target of a permission or a resource.
    #[inline(always)]
    pub(crate) fn nobody<R: Named>() -> Self {
        Self {
            kind: UserKind::unflagged::<R>(None),
            own: false,
            holds_less: false,
            same_scope: true,
            is_user: false,
        }
    }

    /// A user in the actor's scope.
    pub(crate) fn user(kind: UserKind, own: bool) -> Self {
        Self {
            kind,
            own,
            holds_less: false,
            same_scope: true,
            is_user: true,
        }
    }
}

#[derive(Clone, Copy)]
pub struct Question {
    pub(crate) actor: UserKind,
    pub(crate) action: ActionId,
    pub(crate) target: Target,
}

impl Question {
    #[inline(always)]
    pub(crate) fn reaches_scope(self) -> bool {
        self.target.same_scope | self.actor.flagged
    }
}
