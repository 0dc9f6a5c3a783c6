//! How an actor and a target stand to each other.

use core::fmt;

use crate::engine::question::Question;
use crate::engine::rules::Rules;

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

impl Context {
    pub(super) fn of(rules: &Rules, question: Question) -> Self {
        let (by, on) = (
            rules.is_superuser(question.actor),
            rules.is_superuser(question.target.kind),
        );
        match (by, on, rules.is_on_self(question)) {
            (true, _, true) => Self::SuperuserToSelf,
            (true, true, false) => Self::SuperuserToSuperuser,
            (true, false, false) => Self::SuperuserToOthers,
            (false, true, _) => Self::OthersToSuperuser,
            (false, false, true) => Self::ToSelf,
            (false, false, false) => Self::ToOthers,
        }
    }
}
