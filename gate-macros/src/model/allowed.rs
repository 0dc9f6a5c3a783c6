//! The checks that `#[gate(allow(..))]` can turn off.

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Check {
    Escalation,
    Unreachable,
}

impl Check {
    pub(crate) const ALL: [Self; 2] = [Self::Escalation, Self::Unreachable];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Escalation => "escalation",
            Self::Unreachable => "unreachable",
        }
    }
}

/// The checks that are turned off.
#[derive(Clone, Copy, Default)]
pub(crate) struct Allowed(u8);

impl Allowed {
    pub(crate) const ALL: Self = Self(u8::MAX);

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
