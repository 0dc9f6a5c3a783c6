//! The checks that `#[gate(allow(..))]` can turn off.

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Check {
    Escalation,
    Unreachable,
    Gain,
    Kind,
    Order,
    Flag,
    Scope,
    User,
    Permissions,
    Escape,
}

impl Check {
    pub(crate) const ALL: [Self; 10] = [
        Self::Escalation,
        Self::Unreachable,
        Self::Gain,
        Self::Kind,
        Self::Order,
        Self::Flag,
        Self::Scope,
        Self::User,
        Self::Permissions,
        Self::Escape,
    ];
    /// Those that a line or a block can accept.
    pub(crate) const OF_RULES: [Self; 4] = [
        Self::Escalation,
        Self::Unreachable,
        Self::Gain,
        Self::Escape,
    ];

    /// The name, and where it can be allowed.
    fn entry(self) -> (&'static str, &'static str) {
        const RULES: &str = "a line, a block or the policy";
        match self {
            Self::Escalation => ("escalation", RULES),
            Self::Unreachable => ("unreachable", RULES),
            Self::Gain => ("gain", RULES),
            Self::Kind => ("kind", "an ability or the policy"),
            Self::Order => ("order", "the enum of roles or the policy"),
            Self::Flag => ("flag", "the policy"),
            Self::Scope => ("scope", "a field of the user type or the policy"),
            Self::User => ("user", "the user type, one of its fields or the policy"),
            Self::Permissions => ("permissions", "the policy"),
            Self::Escape => ("escape", RULES),
        }
    }

    pub(crate) fn name(self) -> &'static str {
        self.entry().0
    }

    pub(crate) fn places(self) -> &'static str {
        self.entry().1
    }
}

/// The checks that are turned off.
#[derive(Clone, Copy, Default)]
pub(crate) struct Allowed(u16);

impl Allowed {
    pub(crate) const ALL: Self = Self(u16::MAX);

    pub(crate) fn only(check: Check) -> Self {
        Self(1 << check as u8)
    }

    pub(crate) fn and(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub(crate) fn has(self, check: Check) -> bool {
        self.0 & Self::only(check).0 != 0
    }
}
