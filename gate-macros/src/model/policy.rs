//! One policy: its roles, actions, rules and conditions.

use std::ops::{Index, Range};

use super::action::{Action, ActionId, ActionKind, Special};
use super::allowed::{Allowed, Check};
use super::condition::{ConditionId, Conditions, Formula, PartId};
use super::keep::{Effects, Keep};
use super::kinds::{Kinds, Rank, UserKind};
use super::rule::{Form, Rule, RuleId};
use super::targets::{Selector, TargetWords, Targets};

/// What abilities are used on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Subject {
    Users,
    /// One of the actor's own stands as the actor themself, and any other as [`Policy::nobody`]. A user is flagged if
    /// the wrapped policy holds them a superuser.
    Resources {
        have_owner: bool,
    },
}

impl Subject {
    /// Whether a target can be the actor, or theirs.
    pub(crate) fn has_own(self) -> bool {
        match self {
            Self::Users => true,
            Self::Resources { have_owner } => have_owner,
        }
    }
}

pub(crate) struct Policy {
    pub(crate) subject: Subject,
    /// Highest rank first.
    pub(crate) roles: Vec<String>,
    actions: Vec<Action>,
    pub(crate) change_role_from: Option<ActionId>,
    pub(crate) change_role_to: Option<ActionId>,
    pub(crate) strict: bool,
    /// `strict = 2`, which has all of `strict`.
    pub(crate) level_2: bool,
    /// Whether it has an `optional` line, and so reads what its users hold.
    pub(crate) has_optional: bool,
    /// On the policy, and on it or its `superuser:` line.
    pub(crate) allowed: Allowed,
    pub(crate) allowed_to_superusers: Allowed,
    pub(crate) flagged: bool,
    pub(crate) superusers: Kinds,
    pub(crate) rules: Vec<Rule>,
    pub(crate) conditions: Conditions,
    pub(crate) keeps: Vec<Keep>,
    pub(crate) changes: Option<Effects>,
}

impl Index<ActionId> for Policy {
    type Output = Action;

    fn index(&self, action: ActionId) -> &Action {
        &self.actions[action.0]
    }
}

impl Index<RuleId> for Policy {
    type Output = Rule;

    fn index(&self, rule: RuleId) -> &Rule {
        &self.rules[rule.0]
    }
}

impl Index<ConditionId> for Policy {
    type Output = Formula;

    fn index(&self, condition: ConditionId) -> &Formula {
        &self.conditions.formulas[condition.0]
    }
}

impl Policy {
    /// A policy without rules. `actions` are the abilities and then the permissions.
    pub(crate) fn new(roles: Vec<String>, mut actions: Vec<Action>) -> Self {
        let ability = |special: Special| {
            let is_it = |action: &Action| {
                action.name == special.name() && action.kind != ActionKind::Permission
            };
            actions.iter().position(is_it).map(ActionId)
        };
        let (change_role_from, change_role_to) = (
            ability(Special::ChangeRoleFrom),
            ability(Special::ChangeRoleTo),
        );
        actions.push(Action {
            name: "_".into(),
            kind: ActionKind::Permission,
            harmless: false,
            removes: false,
            plain: false,
            allowed: Allowed::default(),
        });
        Self {
            subject: Subject::Users,
            roles,
            actions,
            change_role_from,
            change_role_to,
            strict: false,
            level_2: false,
            has_optional: false,
            allowed: Allowed::default(),
            allowed_to_superusers: Allowed::default(),
            flagged: false,
            superusers: Kinds::NONE,
            rules: Vec::new(),
            conditions: Conditions::default(),
            keeps: Vec::new(),
            changes: None,
        }
    }

    /// The same as a table of resources. It has no permissions, and of the kinds only `harmless` means anything.
    pub(crate) fn into_table(mut self, have_owner: bool) -> Self {
        let resource = self.actions.pop();
        self.actions
            .retain(|action| action.kind != ActionKind::Permission);
        for ability in &mut self.actions {
            ability.kind = ActionKind::Plain;
        }
        self.actions.extend(resource);
        (self.subject, self.flagged) = (Subject::Resources { have_owner }, true);
        (self.change_role_from, self.change_role_to) = (None, None);
        self.superusers = self.everyone().with_flag(true);
        self
    }

    pub(crate) fn is_table(&self) -> bool {
        self.subject != Subject::Users
    }

    pub(crate) fn numbered_rules(&self) -> impl Iterator<Item = (RuleId, &Rule)> {
        self.rules
            .iter()
            .enumerate()
            .map(|(index, rule)| (RuleId(index), rule))
    }

    /// The action that stands for all resources.
    pub(crate) fn resource(&self) -> ActionId {
        ActionId(self.actions.len() - 1)
    }

    /// The abilities and permissions.
    pub(crate) fn declared_actions(&self) -> impl Iterator<Item = ActionId> + use<> {
        (0..self.resource().0).map(ActionId)
    }

    /// The actions, resources included, that pass `test`.
    pub(crate) fn actions_where(&self, test: impl Fn(&Action) -> bool) -> Vec<ActionId> {
        (0..self.actions.len())
            .map(ActionId)
            .filter(|&action| test(&self[action]))
            .collect()
    }

    /// `ChangeRoleFrom` and `ChangeRoleTo`, if both are declared.
    pub(crate) fn role_change(&self) -> Option<(ActionId, ActionId)> {
        self.change_role_from.zip(self.change_role_to)
    }

    /// Whether every ability must say its kind.
    pub(crate) fn asks_kinds(&self) -> bool {
        self.level_2 || !self.keeps.is_empty()
    }

    /// Whether `escape` guards the rule: a grant or a `forbid` with a part that reads `actor` and not `target`.
    pub(crate) fn is_limit(&self, rule: RuleId) -> bool {
        let (rule, conditions) = (&self[rule], &self.conditions);
        let is_personal = |part: &PartId| conditions.parts[part.0].reads.is_personal();
        !rule.form.is_assertion()
            && !rule.allowed.has(Check::Escape)
            && rule.condition.is_some_and(|condition| {
                conditions
                    .parts_of(&self[condition])
                    .iter()
                    .any(is_personal)
            })
    }

    /// Whether it is a table, or has a `let` or a conditional grant.
    pub(crate) fn names_conditions(&self) -> bool {
        let is_conditional_grant =
            |rule: &Rule| rule.form == Form::Grant && rule.condition.is_some();
        self.is_table()
            || !self.conditions.names.is_empty()
            || self.rules.iter().any(is_conditional_grant)
    }

    /// The unflagged user with no role. Permissions and resources are asked as actions on this one.
    pub(crate) fn nobody(&self) -> UserKind {
        UserKind::new(Rank(self.roles.len()), false)
    }

    /// The users, flagged or not, at these places from the top.
    fn ranked(&self, places: Range<usize>) -> Kinds {
        let plain = Kinds::range(places);
        if self.flagged {
            plain.or(plain.as_flagged())
        } else {
            plain
        }
    }

    pub(crate) fn with_rank(&self, rank: Rank) -> Kinds {
        self.ranked(rank.0..rank.0 + 1)
    }

    pub(crate) fn above(&self, rank: Rank) -> Kinds {
        self.ranked(0..rank.0)
    }

    pub(crate) fn everyone(&self) -> Kinds {
        self.ranked(0..self.roles.len() + 1)
    }

    pub(crate) fn with_a_role(&self) -> Kinds {
        self.ranked(0..self.roles.len())
    }

    /// The kinds that a question on a role stands for.
    pub(crate) fn plain_roles(&self) -> Kinds {
        Kinds::range(0..self.roles.len())
    }

    /// The targets that `selector` selects, as seen by `actor`.
    pub(crate) fn selected(&self, selector: &Selector, actor: UserKind) -> Targets {
        let named = self.described(&selector.named, actor);
        match &selector.except {
            Some(except) => named.minus(self.described(except, actor)),
            None => named,
        }
    }

    /// Rank words need a role on both sides.
    fn described(&self, words: &TargetWords, actor: UserKind) -> Targets {
        let (rank, count, mut kinds) = (actor.rank(), self.roles.len(), words.kinds);
        if rank.0 < count {
            if words.above {
                kinds = kinds.or(self.above(rank));
            }
            if words.equal {
                kinds = kinds.or(self.with_rank(rank));
            }
            if words.below {
                kinds = kinds.or(self.ranked(rank.0 + 1..count));
            }
        }
        Targets {
            others: kinds,
            own: if words.own { self.everyone() } else { kinds },
        }
    }
}
