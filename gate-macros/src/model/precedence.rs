//! The precedence of rules, written once: a policy's rules, written and unwritten, as one ordered list of clauses.
//!
//! The first clause that covers a question, and whose condition is true, decides it, except that a `pass` only skips
//! the rest of its step. The tables, the checks and the reasons given at run time all come from this list.

use super::action::ActionId;
use super::condition::ConditionId;
use super::kinds::{Kinds, UserKind};
use super::policy::Policy;
use super::rule::{Context, Form, RuleId, Verdict};
use super::targets::{Selector, TargetWords, Targets};

/// The steps of deciding, in order, by the reason that each gives.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Debug)]
pub(crate) enum Reason {
    NeedsRoleChange,
    Forbidden,
    OtherScope,
    NoRole,
    Stale,
    Superuser,
    SelfOverride,
    Granted,
}

/// The targets of a clause.
#[derive(Clone, Copy, PartialEq, Eq)]
#[expect(
    clippy::large_enum_variant,
    reason = "all but three clauses have a selector"
)]
pub(crate) enum Cover {
    Selected(Selector),
    /// Any target that is a user and not a role.
    Users,
    /// The actor, with another role or flag.
    Stale,
    /// Anything in a scope that the actor does not reach.
    OtherScope,
}

#[derive(Clone)]
pub(crate) struct Clause {
    pub(crate) reason: Reason,
    /// Within a step, a lower tier comes first. Within a tier, order changes no answer.
    pub(crate) tier: u8,
    pub(crate) verdict: Verdict,
    pub(crate) actors: Kinds,
    pub(crate) actions: Vec<ActionId>,
    pub(crate) cover: Cover,
    pub(crate) condition: Option<ConditionId>,
    /// The rule that it comes from, unless nobody wrote it.
    pub(crate) rule: Option<RuleId>,
}

impl Clause {
    /// The targets that the clause covers, among those that its actions can be asked about in the actor's scope.
    pub(crate) fn covers(&self, policy: &Policy, actor: UserKind) -> Targets {
        match &self.cover {
            Cover::Selected(selector) => policy.selected(selector, actor),
            Cover::Stale => Targets {
                others: Kinds::NONE,
                own: policy.everyone().minus(Kinds::one(actor)),
            },
            Cover::Users | Cover::OtherScope => Targets::NONE,
        }
    }

    /// Whether it is a grant that an authority has a say over: any but one on `self`.
    pub(crate) fn is_withdrawable(&self) -> bool {
        self.reason == Reason::Granted
            && !matches!(&self.cover, Cover::Selected(selector) if selector.named.own)
    }

    pub(crate) fn is_plain_grant(&self) -> bool {
        self.condition.is_none() && self.is_withdrawable()
    }

    /// A rule as a clause. An `assert` covers what a `forbid` with the same words would.
    pub(crate) fn of(policy: &Policy, id: RuleId) -> Self {
        let rule = &policy[id];
        let written = Self {
            reason: Reason::Forbidden,
            tier: 0,
            verdict: rule.verdict,
            actors: rule.actors,
            actions: rule.actions.clone(),
            cover: Cover::Selected(rule.targets),
            condition: rule.condition,
            rule: Some(id),
        };
        match rule.form {
            Form::Forbid | Form::Never | Form::Can => written,
            Form::Context(context) => in_context(
                policy,
                context,
                Self {
                    tier: u8::from(rule.any_action),
                    ..written
                },
            ),
            Form::SelfOverride => Self {
                reason: Reason::SelfOverride,
                tier: 2 * u8::from(rule.any_action) + u8::from(rule.any_role),
                cover: Cover::Selected(Selector::of(TargetWords::SELF)),
                ..written
            },
            Form::Grant => Self {
                reason: Reason::Granted,
                ..written
            },
        }
    }
}

fn in_context(policy: &Policy, context: Context, clause: Clause) -> Clause {
    let (superusers, others) = (
        policy.superusers,
        policy.everyone().minus(policy.superusers),
    );
    let not_self = |kinds: Kinds| Selector {
        named: TargetWords::of(kinds),
        except: Some(TargetWords::SELF),
    };
    let (actors, targets) = match context {
        Context::SuperuserToSelf => (superusers, Selector::of(TargetWords::SELF)),
        Context::SuperuserToSuperuser => (superusers, not_self(superusers)),
        Context::OthersToSuperuser => (others, Selector::of(TargetWords::of(superusers))),
        Context::SuperuserToOthers => (superusers, not_self(others)),
    };
    Clause {
        reason: Reason::Superuser,
        actors,
        cover: Cover::Selected(targets),
        ..clause
    }
}

/// What the checks take the policy around a table to say: it allows its superusers whatever the table does not forbid.
pub(super) fn allow_superusers(policy: &Policy, clauses: &mut Vec<Clause>) {
    let place = clauses.partition_point(|clause| clause.reason < Reason::Superuser);
    let clause = Clause {
        reason: Reason::Superuser,
        tier: 0,
        verdict: Verdict::Allow,
        actors: policy.superusers,
        actions: policy.declared_actions().collect(),
        cover: Cover::Selected(Selector::of(TargetWords::of(policy.everyone()))),
        condition: None,
        rule: None,
    };
    clauses.insert(place, clause);
}

/// A table has none: the policy that it wraps answers for scopes, users without a role and superusers.
fn unwritten(policy: &Policy) -> Vec<Clause> {
    if policy.is_table() {
        return Vec::new();
    }
    let denial = |reason: Reason, cover: Cover| Clause {
        reason,
        tier: 2,
        verdict: Verdict::Deny,
        actors: policy.everyone(),
        actions: policy.actions_where(|_| true),
        cover,
        condition: None,
        rule: None,
    };
    let anyone = Cover::Selected(Selector::of(TargetWords::of(policy.everyone())));
    let mut clauses = vec![
        Clause {
            actions: policy.change_role_to.into_iter().collect(),
            ..denial(Reason::NeedsRoleChange, Cover::Users)
        },
        denial(Reason::OtherScope, Cover::OtherScope),
        Clause {
            actors: Kinds::one(policy.nobody()),
            ..denial(Reason::NoRole, anyone)
        },
        Clause {
            actions: policy.actions_where(|action| !action.harmless),
            ..denial(Reason::Stale, Cover::Stale)
        },
    ];
    for context in Context::ALL
        .into_iter()
        .filter(|_| !policy.superusers.is_empty())
    {
        let verdict = if context == Context::SuperuserToOthers {
            Verdict::Allow
        } else {
            Verdict::Deny
        };
        clauses.push(in_context(
            policy,
            context,
            Clause {
                verdict,
                ..denial(Reason::Superuser, anyone)
            },
        ));
    }
    clauses
}

/// The plain grants come last, in the order in which they are written.
pub(super) fn clauses(policy: &Policy) -> Vec<Clause> {
    let (mut clauses, mut plain_grants) = (unwritten(policy), Vec::new());
    for (id, rule) in policy
        .numbered_rules()
        .filter(|(_, rule)| !rule.form.is_assertion())
    {
        let mut clause = Clause::of(policy, id);
        if rule.form == Form::Grant && rule.targets.named.own {
            // An authority has no say over the `self` of a grant, so that is a clause of its own.
            let own = Selector {
                named: TargetWords::SELF,
                ..rule.targets
            };
            clauses.push(Clause {
                cover: Cover::Selected(own),
                ..clause.clone()
            });
            if rule.targets == own {
                continue;
            }
            clause.cover = Cover::Selected(rule.targets.by_kind());
        }
        if clause.is_plain_grant() {
            &mut plain_grants
        } else {
            &mut clauses
        }
        .push(clause);
    }
    // What needs no condition comes first, so that none runs in vain.
    clauses.sort_by_key(|clause| (clause.reason, clause.tier, clause.condition.is_some()));
    clauses.append(&mut plain_grants);
    clauses
}

/// Clauses that decide the same, with each `pass` cut out of the clauses that it skips.
///
/// Within a step, two clauses have the same targets or no question in common, so only actors and actions are cut.
pub(crate) fn without_passes(clauses: &[Clause]) -> Vec<Clause> {
    let (passes, others): (Vec<&Clause>, Vec<&Clause>) = clauses
        .iter()
        .partition(|clause| clause.verdict == Verdict::Pass);
    let cut = |pieces: Vec<Clause>, pass: &&Clause| -> Vec<Clause> {
        let split = |piece: Clause| {
            let mut actions = piece.actions.clone();
            actions.retain(|action| pass.actions.binary_search(action).is_err());
            if actions.len() == piece.actions.len() {
                return vec![piece];
            }
            let passed = Clause {
                actors: piece.actors.and(pass.actors),
                actions,
                ..piece
            };
            vec![
                passed,
                Clause {
                    actors: piece.actors.minus(pass.actors),
                    ..piece
                },
            ]
        };
        let pieces = pieces.into_iter().flat_map(split);
        pieces
            .filter(|piece| !piece.actors.is_empty() && !piece.actions.is_empty())
            .collect()
    };
    let remains = |clause: &Clause| {
        let skips = |pass: &&&Clause| {
            pass.reason == clause.reason && pass.tier < clause.tier && pass.cover == clause.cover
        };
        passes.iter().filter(skips).fold(vec![clause.clone()], cut)
    };
    others.into_iter().flat_map(remains).collect()
}
