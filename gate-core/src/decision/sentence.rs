//! A decision as a sentence, in the policy's own words.

use core::fmt;

use super::Decision;
use super::asked::{Altered, Asked, Effect, List, NamedUser};
use crate::engine::reason::Reason;
use crate::engine::sieve::Class;

impl fmt::Display for NamedUser {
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

impl List {
    fn why(self) -> &'static str {
        match self {
            Self::Allowed(_) => "",
            Self::Unkept => "a `keep` line forbids what the list comes to",
            Self::TwoScopes => "it is in another scope than the first change",
            Self::Twice => "an earlier change is to the same user",
            Self::NoId => "the user has no id",
            Self::OwnId => "the new user has the actor's own id",
            Self::IgnoredFlag => {
                "the new user has a superuser flag, which the policy does not read"
            }
            Self::IgnoredHeld => "the new user holds permissions, which the policy does not read",
            Self::Unjudged(Effect::Add) => "the policy's `changes(..)` has no `add`",
            Self::Unjudged(Effect::Edit) => "the policy's `changes(..)` has no `edit`",
            Self::Unjudged(Effect::Remove) => "the policy's `changes(..)` has no `remove`",
            Self::Unjudged(Effect::Role) => "the policy has no rules for changing roles",
        }
    }
}

impl fmt::Display for Decision {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (asked, allowed) = (self.asked(), self.is_allowed());
        if let Some(index) = self.refused_change() {
            write!(f, "changes[{index}]: ")?;
        }
        write!(
            f,
            "{} {} ",
            self.actor(),
            if allowed { "may" } else { "may not" }
        )?;
        match asked {
            Asked::Ability { ability, target } => write!(f, "{} {target}: ", ability.ident),
            Asked::RoleChange { target, to, .. } => {
                let (record, to) = (
                    NamedUser {
                        is_actor: false,
                        ..target
                    },
                    to.map_or("", |to| to.ident),
                );
                if target.is_actor && record != self.actor() {
                    write!(f, "change themself from {record} to {to}: ")
                } else {
                    write!(f, "change {target} to {to}: ")
                }
            }
            Asked::Permission(permission) => write!(f, "use {}: ", permission.ident),
            Asked::Table {
                ability,
                resource,
                own,
            } => {
                let which = if own { "their own" } else { "this" };
                write!(f, "{} {which} {resource}: ", ability.ident)
            }
            Asked::Resource(name) => write!(f, "do this to `{name}`: "),
            Asked::List(List::Allowed(count)) => {
                return write!(f, "make these {count} changes: none is refused");
            }
            Asked::List(_) => f.write_str("make this change: "),
        }?;
        let it = match asked {
            Asked::RoleChange { half, .. } if !allowed => half.ident,
            _ => "it",
        };
        let of_list = if let Asked::List(list) = asked {
            list.why()
        } else {
            ""
        };
        let verb = if allowed { "allows" } else { "denies" };
        match (self.reason(), self.message()) {
            (_, Some(message)) => f.write_str(message),
            _ if !of_list.is_empty() => f.write_str(of_list),
            (Reason::NeedsRoleChange, _) => {
                f.write_str("its target is a role; for a user, call `allows_role_change`")
            }
            (Reason::Forbidden, _) => write!(f, "a rule forbids {it}"),
            (Reason::OtherScope, _) => f.write_str("the target is in another scope"),
            (Reason::NoRole, _) => f.write_str("the actor has no role"),
            (Reason::Stale, _) if self.question.actor == self.question.target.kind => {
                f.write_str("the actor's permissions are out of date")
            }
            (Reason::Stale, _) => f.write_str("the actor's role or flag is out of date"),
            (Reason::Superuser, _) => write!(f, "`{}` {verb} {it}", self.context()),
            (Reason::SelfOverride, _) => write!(f, "a self override {verb} {it}"),
            (Reason::Granted, _) => f.write_str("a rule grants it"),
            (Reason::Withdrawn, _) => write!(f, "the authority withdrew the rule that grants {it}"),
            (Reason::ResourceRule, _) => write!(f, "its own rule {verb} it"),
            (Reason::Unmet, _) => {
                let condition = self.rules.condition(self.clause);
                write!(
                    f,
                    "a rule grants {it} {}",
                    condition.map_or("", |condition| condition.limit)
                )?;
                let on_role =
                    matches!(asked, Asked::Ability { .. }) && !self.question.target.is_user;
                if on_role && self.rules.sieve.is_of(Class::ReadsTarget, self.clause) {
                    f.write_str(
                        ", but it was asked of a role, so there was no user for that to read",
                    )?;
                }
                Ok(())
            }
            (Reason::Altered, _) => f.write_str(match self.alters() {
                Some(Altered::Id) => "the save changes the id",
                Some(Altered::Scope) => "the save changes the scope",
                Some(Altered::Owner) => "the save changes the owner",
                Some(Altered::Flag) => "the save changes the superuser flag",
                Some(Altered::Held) => {
                    "the save changes the held permissions in a way that no rule covers"
                }
                Some(Altered::Role) | None => {
                    "the save changes the role in a way that no rule covers"
                }
            }),
            (Reason::Exceeds, _) => write!(
                f,
                "that user holds {}, which the actor does not have",
                self.lacks().map_or("", |permission| permission.ident)
            ),
            (Reason::NoGrant, _) => write!(f, "no rule grants {it}"),
        }?;
        self.rule().map_or(Ok(()), |rule| write!(f, " ({rule})"))
    }
}
