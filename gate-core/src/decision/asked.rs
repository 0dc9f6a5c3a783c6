//! What a decision is about, by the policy's names.

use super::Decision;
use crate::engine::question::{Rank, Target, UserKind};
use crate::names::variant::Variant;

/// What a decision adds to its question.
#[derive(Clone, Copy)]
pub(crate) enum Subject {
    Question,
    RoleChange {
        user: Target,
        to: Rank,
    },
    /// Gives the name of the resource's type.
    Resource(fn() -> &'static str),
    Save(Altered),
}

/// What a save may not change, and does.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Altered {
    Id,
    Scope,
    Flag,
    Role,
    Held,
}

/// A user, as a sentence or an audit event names them.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct NamedUser {
    pub(crate) role: Option<&'static Variant>,
    pub(super) flagged: bool,
    pub(super) is_actor: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Asked {
    Ability {
        ability: &'static Variant,
        target: NamedUser,
    },
    RoleChange {
        half: &'static Variant,
        target: NamedUser,
        to: Option<&'static Variant>,
    },
    Permission(&'static Variant),
    Resource(&'static str),
}

impl Decision {
    fn name(&self, kind: UserKind, is_actor: bool) -> NamedUser {
        NamedUser {
            role: self.rules.roles.get(kind.rank.index()),
            flagged: kind.flagged,
            is_actor,
        }
    }

    pub(super) fn alters(&self) -> Option<Altered> {
        if let Subject::Save(altered) = self.subject {
            Some(altered)
        } else {
            None
        }
    }

    pub(crate) fn actor(&self) -> NamedUser {
        self.name(self.question.actor, false)
    }

    pub(crate) fn asked(&self) -> Asked {
        let (rules, question) = (self.rules, self.question);
        match (self.subject, rules.action(question.action)) {
            (Subject::Resource(name), _) => Asked::Resource(name()),
            (_, None) => Asked::Resource(""),
            (Subject::RoleChange { user, to }, Some(half)) => Asked::RoleChange {
                half,
                target: self.name(user.kind, user.own),
                to: rules.roles.get(to.index()),
            },
            (_, Some(ability)) if question.action.index() < rules.abilities.len() => {
                Asked::Ability {
                    ability,
                    target: self.name(question.target.kind, rules.is_on_self(question)),
                }
            }
            (_, Some(permission)) => Asked::Permission(permission),
        }
    }
}
