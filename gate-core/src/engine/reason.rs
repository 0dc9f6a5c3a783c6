//! Why a question got its answer.

/// The step that answered a question.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Reason {
    /// `ChangeRoleTo` was asked of a user. Ask [`allows_role_change`](crate::Policy::allows_role_change).
    NeedsRoleChange,
    /// A `forbid` matched.
    Forbidden,
    /// The target is in another scope.
    OtherScope,
    /// The actor has no role.
    NoRole,
    /// The target is the actor, but with another role or flag, or without a permission that they hold: one of the two copies is out of date.
    Stale,
    /// A superuser context allowed or denied it.
    Superuser,
    /// A self override allowed or denied it.
    SelfOverride,
    /// A grant allowed it.
    Granted,
    /// A grant would allow it, but the [`Authority`](crate::Authority) does not keep that grant.
    Withdrawn,
    /// The [`Resource`](crate::Resource)'s own rule allowed or denied it.
    ResourceRule,
    /// No rule answered.
    NoGrant,
    /// A grant would allow it, but its condition is not true.
    Unmet,
    /// A [save](crate::Saves) changes what no ability lets it: the id, the scope, the flag, the role or the held
    /// permissions.
    Altered,
    /// The rules allow it, but the other user holds a permission that the actor does not have.
    Exceeds,
}

impl Reason {
    /// The snake_case name that serde and tracing write.
    #[must_use]
    pub fn name(self) -> &'static str {
        match self {
            Self::NeedsRoleChange => "needs_role_change",
            Self::Forbidden => "forbidden",
            Self::OtherScope => "other_scope",
            Self::NoRole => "no_role",
            Self::Stale => "stale",
            Self::Superuser => "superuser",
            Self::SelfOverride => "self_override",
            Self::Granted => "granted",
            Self::Withdrawn => "withdrawn",
            Self::ResourceRule => "resource_rule",
            Self::NoGrant => "no_grant",
            Self::Unmet => "unmet",
            Self::Altered => "altered",
            Self::Exceeds => "exceeds",
        }
    }
}
