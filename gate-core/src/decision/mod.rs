//! An answer, with its reason.

mod sentence;

use core::fmt;

pub(crate) use sentence::{Asked, Party};

/// An answer with its reason and the rule that gave it.
///
/// `Display` writes a sentence for logs. It names source files, so show a client [`message`](Self::message) instead.
///
/// ```
/// # use gate_core::{prelude::*, Reason};
/// policy! {
///     pub roles Role { Admin, Member }
///     pub abilities Ability { Delete }
///     pub policy Staff {
///         Admin { Delete: * }
///         forbid * { Delete: self } => "ask another admin";
///     }
/// }
/// # #[derive(PrimaryRole)] struct User { id: u64, role: Role }
///
/// let admin = User { id: 1, role: Role::Admin };
/// let decision = Staff.decide(&admin, Ability::Delete, &admin);
/// assert_eq!(decision.reason(), Reason::Forbidden);
/// assert_eq!(decision.message(), Some("ask another admin"));
/// assert!(decision.to_string().starts_with("Admin may not Delete themself: ask another admin ("));
/// ```
#[derive(Clone, Copy, PartialEq, Eq)]
#[must_use = "a decision enforces nothing until it is read"]
pub struct Decision {
    pub(crate) allowed: bool,
    pub(crate) reason: Reason,
    pub(crate) context: Context,
    pub(crate) rule: Option<Location>,
    pub(crate) message: Option<&'static str>,
    pub(crate) actor: Party,
    pub(crate) asked: Asked,
}

impl Decision {
    /// Whether the action is allowed.
    #[must_use]
    pub fn is_allowed(&self) -> bool {
        self.allowed
    }

    /// The answer, or `None` if no rule gave one, so that another system can decide.
    #[must_use]
    pub fn verdict(&self) -> Option<bool> {
        (self.reason != Reason::NoGrant).then_some(self.allowed)
    }

    /// The step that answered.
    #[must_use]
    pub fn reason(&self) -> Reason {
        self.reason
    }

    /// How the actor and the target stand to each other.
    #[must_use]
    pub fn context(&self) -> Context {
        self.context
    }

    /// Where the deciding rule is written, if a written rule decided.
    ///
    /// A superuser context's unwritten default is located at the `superuser:` line, and a withdrawn grant at the grant.
    #[must_use]
    pub fn rule(&self) -> Option<Location> {
        self.rule
    }

    /// The message of the deciding `forbid`: the one part that is written for the person refused.
    #[must_use]
    pub fn message(&self) -> Option<&'static str> {
        self.message
    }
}

impl fmt::Debug for Decision {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Decision({self})")
    }
}

/// The error of the `authorize` calls: a [`Decision`] that denies.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Denied(pub(crate) Decision);

impl Denied {
    /// The decision, with its reason and rule.
    pub fn decision(&self) -> Decision {
        self.0
    }

    /// What to tell the client: the message of the `forbid`, or else `"forbidden"`.
    #[must_use]
    pub fn public_message(&self) -> &'static str {
        self.0.message.unwrap_or("forbidden")
    }
}

/// The place of a rule in the source. `Display` writes `file:line`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Location {
    /// The file, as `file!()` would name it.
    pub file: &'static str,
    /// The line, from 1.
    pub line: u32,
}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.file, self.line)
    }
}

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
    /// The target is the actor, but with another role or flag: one of the two copies is out of date.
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
}

/// How an actor and a target stand to each other. Permissions and resources count as "others".
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Context {
    /// `superuser -> self`
    SuperuserToSelf,
    /// `superuser -> superuser`
    SuperuserToSuperuser,
    /// `superuser -> others`
    SuperuserToOthers,
    /// `others -> superuser`
    OthersToSuperuser,
    /// No superuser, and the target is the actor.
    ToSelf,
    /// No superuser, and the target is not the actor.
    ToOthers,
}

/// The context in a policy's words, such as `others -> superuser`.
impl fmt::Display for Context {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::SuperuserToSelf => "superuser -> self",
            Self::SuperuserToSuperuser => "superuser -> superuser",
            Self::SuperuserToOthers => "superuser -> others",
            Self::OthersToSuperuser => "others -> superuser",
            Self::ToSelf => "others -> self",
            Self::ToOthers => "others -> others",
        })
    }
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
        }
    }
}
