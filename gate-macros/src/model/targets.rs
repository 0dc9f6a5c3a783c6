//! Targets: as a rule selects them, and as sets.

use super::kinds::{Kinds, UserKind};

/// One side of `except` in a list of targets.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct TargetWords {
    pub(crate) kinds: Kinds,
    pub(crate) below: bool,
    pub(crate) equal: bool,
    pub(crate) above: bool,
    /// The word `self`.
    pub(crate) own: bool,
}

impl TargetWords {
    pub(crate) const NONE: Self = Self {
        kinds: Kinds::NONE,
        below: false,
        equal: false,
        above: false,
        own: false,
    };
    pub(crate) const SELF: Self = Self {
        own: true,
        ..Self::NONE
    };

    pub(crate) fn of(kinds: Kinds) -> Self {
        Self {
            kinds,
            ..Self::NONE
        }
    }
}

/// The targets that a word in `named` describes, and none in `except`.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Selector {
    pub(crate) named: TargetWords,
    pub(crate) except: Option<TargetWords>,
}

impl Selector {
    pub(crate) fn of(named: TargetWords) -> Self {
        Self {
            named,
            except: None,
        }
    }

    pub(crate) fn spares_self(&self) -> bool {
        self.except.is_some_and(|except| except.own)
    }

    /// The same without the word `self`.
    pub(crate) fn by_kind(self) -> Self {
        Self {
            named: TargetWords {
                own: false,
                ..self.named
            },
            ..self
        }
    }
}

/// Targets of one actor in their own scope.
#[derive(Clone, Copy, Default)]
pub(crate) struct Targets {
    pub(crate) others: Kinds,
    /// Records with the actor's own id. All but the actor's own kind are stale copies.
    pub(crate) own: Kinds,
}

impl Targets {
    pub(crate) const NONE: Self = Self::others(Kinds::NONE);

    pub(crate) const fn others(others: Kinds) -> Self {
        Self {
            others,
            own: Kinds::NONE,
        }
    }

    pub(crate) fn both(kinds: Kinds) -> Self {
        Self {
            others: kinds,
            own: kinds,
        }
    }

    pub(crate) fn or(self, other: Self) -> Self {
        Self {
            others: self.others.or(other.others),
            own: self.own.or(other.own),
        }
    }

    pub(crate) fn and(self, other: Self) -> Self {
        Self {
            others: self.others.and(other.others),
            own: self.own.and(other.own),
        }
    }

    pub(crate) fn minus(self, other: Self) -> Self {
        Self {
            others: self.others.minus(other.others),
            own: self.own.minus(other.own),
        }
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.others.is_empty() && self.own.is_empty()
    }

    pub(crate) fn has(&self, target: UserKind, own: bool) -> bool {
        if own {
            self.own.has(target)
        } else {
            self.others.has(target)
        }
    }

    /// The kinds of user among them, stale copies aside.
    pub(crate) fn current(self, actor: UserKind) -> Kinds {
        self.others.or(self.own.and(Kinds::one(actor)))
    }
}
