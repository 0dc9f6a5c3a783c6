//! How a proof looks at one question: whose values the parts have, and what it assumes.

use crate::model::{ActionId, Reads, UserKind};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct View {
    /// Without a target user, the parts that read `target` are unknown.
    pub(super) on_user: bool,
    pub(super) twin: Twin,
    pub(super) aside: Aside,
    /// The permission whose own question this is, beside another: the parts that read `action` have values for it.
    pub(super) permission: Option<ActionId>,
    pub(super) holds: Holds,
    pub(super) forbids: Forbids,
    /// Whether it is the question that `with` asks, in which `forbid harmful` is silent.
    pub(super) in_with: bool,
}

impl View {
    pub(super) const USER: Self = Self {
        on_user: true,
        twin: Twin::None,
        aside: Aside::None,
        permission: None,
        holds: Holds::Everything,
        forbids: Forbids::All,
        in_with: false,
    };
    pub(super) const ROLE: Self = Self {
        on_user: false,
        ..Self::USER
    };

    pub(super) fn assuming(self, holds: Holds, forbids: Forbids) -> Self {
        Self {
            holds,
            forbids,
            ..self
        }
    }

    /// The question that a `with` block asks inside this one. It is the same in both halves of a role change.
    pub(super) fn of_with(self, permission: ActionId) -> Self {
        Self {
            twin: match self.twin {
                Twin::None | Twin::Action => Twin::None,
                Twin::Actor | Twin::Personal => self.twin,
            },
            permission: Some(permission),
            in_with: true,
            ..Self::ROLE.assuming(self.holds, self.forbids)
        }
    }

    /// The same without what no written condition depends on, so that more views share its function.
    pub(super) fn of_parts(self) -> Self {
        Self {
            in_with: false,
            ..self.assuming(Holds::Everything, Forbids::All)
        }
    }
}

/// Where two questions are weighed together, the parts that may differ in the second.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Twin {
    None,
    /// Those that read `action`: the second half of a role change.
    Action,
    /// Those that read `actor`: a user who is taken over.
    Actor,
    /// Those that read `actor` and not `target`: a user who is free of a limit.
    Personal,
}

impl Twin {
    pub(super) fn takes(self, reads: Reads) -> bool {
        match self {
            Self::None => false,
            Self::Action => reads.action,
            Self::Actor => reads.actor,
            Self::Personal => reads.is_personal(),
        }
    }
}

/// Where a step is weighed beside a question on another user, the parts that have the step's own values.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Aside {
    None,
    Target,
    /// The question has another action too.
    TargetAndAction,
}

impl Aside {
    pub(super) fn takes(self, reads: Reads) -> bool {
        match self {
            Self::None => false,
            Self::Target => reads.target,
            Self::TargetAndAction => reads.target || reads.action,
        }
    }
}

/// The permissions that the one who asks is taken to hold.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Holds {
    Everything,
    Nothing,
    /// Each permission is a variable.
    AnySet,
    /// All that a user of this kind, who holds [`AnySet`](Self::AnySet), has under some values of the parts.
    EverHadBy(UserKind),
    /// All that such a user has under the values that the parts have.
    NowHadBy(UserKind),
}

/// The conditional forbids that count, in the question itself and in the one that `with` asks.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Forbids {
    All,
    /// Those that `escape` guards.
    Limits,
    None,
}
