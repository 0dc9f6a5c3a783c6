//! What a decision is about, by the policy's names.

use super::Decision;
use crate::engine::question::{ActionId, Rank, Target, UserKind};
use crate::engine::rules::Rules;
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
    Table(OnTable),
    #[cfg_attr(not(feature = "alloc"), expect(dead_code))]
    List(List),
}

/// What is decided of a list of changes as a whole, or of a change that no rule can judge.
#[derive(Clone, Copy, PartialEq, Eq)]
#[cfg_attr(not(feature = "alloc"), expect(dead_code))]
pub(crate) enum List {
    /// It is allowed, and has this many changes.
    Allowed(u32),
    /// A `keep` refuses the net count.
    Unkept,
    TwoScopes,
    Twice,
    NoId,
    OwnId,
    IgnoredFlag,
    IgnoredHeld,
    /// `changes(..)` has no ability for this effect.
    Unjudged(Effect),
}

#[derive(Clone, Copy, PartialEq, Eq)]
#[cfg_attr(not(feature = "alloc"), expect(dead_code))]
pub(crate) enum Effect {
    Add,
    Edit,
    Remove,
    Role,
}

/// A question to a table of resources. The decision's own rules are the table's or its policy's, whichever answered.
#[derive(Clone, Copy)]
pub(crate) struct OnTable {
    pub(crate) rules: &'static Rules,
    pub(crate) ability: ActionId,
    pub(crate) own: bool,
    pub(crate) by_superuser: bool,
    pub(crate) altered: Option<Altered>,
}

// A larger one would slow every decision down.
const _: () = assert!(size_of::<Subject>() <= 16);

/// What a save may not change, and does.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Altered {
    Id,
    Scope,
    Owner,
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
    List(List),
    Table {
        ability: &'static Variant,
        resource: &'static str,
        own: bool,
    },
}

impl OnTable {
    fn asked(self) -> Asked {
        let resource = self.rules.resource.unwrap_or_default();
        let ability = self.rules.action(self.ability);
        ability.map_or(Asked::Resource(resource), |ability| Asked::Table {
            ability,
            resource,
            own: self.own,
        })
    }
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
        match self.subject {
            Subject::Save(altered) => Some(altered),
            Subject::Table(table) => table.altered,
            _ => None,
        }
    }

    pub(crate) fn actor(&self) -> NamedUser {
        self.name(self.question.actor, false)
    }

    pub(crate) fn asked(&self) -> Asked {
        let (rules, question) = (self.rules, self.question);
        match (self.subject, rules.action(question.action)) {
            (Subject::Resource(name), _) => Asked::Resource(name()),
            (Subject::Table(table), _) => table.asked(),
            (Subject::List(list), _) => Asked::List(list),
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
