//! A decision as a sentence, in the policy's own words.

use core::fmt;

use crate::__private::{Question, Rules, Variant, Who};
use crate::{Decision, Reason};

/// A user, as far as a policy can tell one from another.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Party {
    pub(crate) role: Option<&'static Variant>,
    pub(crate) flagged: bool,
    pub(crate) is_actor: bool,
}

impl Party {
    pub(crate) fn of(rules: &'static Rules, who: Who) -> Self {
        Self {
            role: rules.roles.get(who.role),
            flagged: who.flagged,
            is_actor: false,
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Asked {
    Ability {
        ability: &'static Variant,
        target: Party,
    },
    RoleChange {
        half: &'static Variant,
        target: Party,
        to: Option<&'static Variant>,
    },
    Permission(&'static Variant),
    Resource(&'static str),
}

impl Asked {
    pub(crate) fn of(rules: &'static Rules, question: Question) -> Self {
        if let Some(ability) = rules.abilities.get(question.action) {
            let target = Party {
                is_actor: question.aim.own,
                ..Party::of(rules, question.aim.who)
            };
            return Self::Ability { ability, target };
        }
        rules
            .permissions
            .get(question.action - rules.abilities.len())
            .map_or(Self::Resource(""), Self::Permission)
    }
}

impl fmt::Display for Party {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.is_actor, self.flagged, self.role) {
            (true, ..) => f.write_str("themself"),
            (false, false, Some(role)) => f.write_str(role.ident),
            (false, true, Some(role)) => write!(f, "a flagged {}", role.ident),
            (false, false, None) => f.write_str("a user with no role"),
            (false, true, None) => f.write_str("a flagged user with no role"),
        }
    }
}

impl fmt::Display for Decision {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{} {} ",
            self.actor,
            if self.allowed { "may" } else { "may not" }
        )?;
        match self.asked {
            Asked::Ability { ability, target } => write!(f, "{} {target}: ", ability.ident),
            Asked::RoleChange { target, to, .. } => {
                write!(f, "change {target} to {}: ", to.map_or("", |to| to.ident))
            }
            Asked::Permission(permission) => write!(f, "use {}: ", permission.ident),
            Asked::Resource(name) => write!(f, "do this to `{name}`: "),
        }?;
        let it = match self.asked {
            Asked::RoleChange { half, .. } if !self.allowed => half.ident,
            _ => "it",
        };
        let verb = if self.allowed { "allows" } else { "denies" };
        match (self.reason, self.message) {
            (_, Some(message)) => f.write_str(message),
            (Reason::NeedsRoleChange, _) => {
                f.write_str("its target is a role; for a user, call `allows_role_change`")
            }
            (Reason::Forbidden, _) => write!(f, "a rule forbids {it}"),
            (Reason::OtherScope, _) => f.write_str("the target is in another scope"),
            (Reason::NoRole, _) => f.write_str("the actor has no role"),
            (Reason::Stale, _) => f.write_str("the actor's role or flag is out of date"),
            (Reason::Superuser, _) => write!(f, "`{}` {verb} {it}", self.context),
            (Reason::SelfOverride, _) => write!(f, "a self override {verb} {it}"),
            (Reason::Granted, _) => f.write_str("a rule grants it"),
            (Reason::Withdrawn, _) => write!(f, "the authority withdrew the rule that grants {it}"),
            (Reason::ResourceRule, _) => write!(f, "its own rule {verb} it"),
            (Reason::NoGrant, _) => write!(f, "no rule grants {it}"),
        }?;
        self.rule.map_or(Ok(()), |rule| write!(f, " ({rule})"))
    }
}
