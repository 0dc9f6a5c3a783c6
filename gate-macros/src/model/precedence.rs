//! The precedence of rules, written once: a policy's lines and its unwritten rules as one ordered list of clauses.
//!
//! The first clause that covers a question decides it, except that a `pass` only skips the rest of its step. The
//! tables, the checks and the reasons given at run time all come from this list.

use super::{Context, Form, Kind, Line, Policy, Reach, Targets, User, Users, Verdict};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Debug)]
pub(crate) enum Step {
    Forbidden,
    OtherScope,
    NoRole,
    Stale,
    Superuser,
    SelfOverride,
    Granted,
}

/// How a clause's targets combine with the target being the actor.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Relation {
    Targets,
    TargetsOrSelf,
    TargetsButNotSelf,
    Stale,
    OtherScope,
}

pub(crate) struct Clause {
    pub(crate) step: Step,
    /// Within a step, a lower tier is more specific and comes first. Within a tier, order changes no answer.
    pub(crate) tier: u8,
    pub(crate) verdict: Verdict,
    pub(crate) actors: Users,
    pub(crate) actions: Vec<usize>,
    pub(crate) targets: Targets,
    pub(crate) relation: Relation,
    pub(crate) conditional: bool,
    /// The line that it comes from, unless it is an unwritten rule.
    pub(crate) line: Option<usize>,
}

impl Clause {
    /// The targets in the actor's scope that the clause covers.
    pub(crate) fn covers(&self, policy: &Policy, actor: User) -> Reach {
        let named = policy.named_by(&self.targets, actor);
        match self.relation {
            Relation::Targets => Reach::both(named),
            Relation::TargetsOrSelf => Reach {
                others: named,
                own: policy.everyone(),
            },
            Relation::TargetsButNotSelf => Reach {
                others: named,
                own: Users::NONE,
            },
            Relation::Stale => Reach {
                others: Users::NONE,
                own: policy.everyone().minus(Users::one(actor)),
            },
            Relation::OtherScope => Reach::NONE,
        }
    }

    /// A line as a clause. An `assert` covers what a `forbid` with the same words would.
    pub(crate) fn of(policy: &Policy, index: usize, line: &Line) -> Self {
        let relation = if line.targets.own {
            Relation::TargetsOrSelf
        } else {
            Relation::Targets
        };
        let written = Self {
            step: Step::Forbidden,
            tier: 0,
            verdict: line.verdict,
            actors: line.actors,
            actions: line.actions.clone(),
            targets: line.targets,
            relation,
            conditional: line.conditional,
            line: Some(index),
        };
        match line.form {
            Form::Forbid | Form::Never | Form::Can => written,
            Form::Context(context) => in_context(
                policy,
                context,
                Self {
                    tier: u8::from(line.any_action),
                    ..written
                },
            ),
            Form::SelfOverride => Self {
                step: Step::SelfOverride,
                tier: 2 * u8::from(line.any_action) + u8::from(line.any_role),
                relation: Relation::TargetsOrSelf,
                ..written
            },
            Form::Grant => Self {
                step: Step::Granted,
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
    let (actors, targets, relation) = match context {
        Context::SuperuserToSelf => (superusers, Users::NONE, Relation::TargetsOrSelf),
        Context::SuperuserToSuperuser => (superusers, superusers, Relation::TargetsButNotSelf),
        Context::OthersToSuperuser => (others, superusers, Relation::Targets),
        Context::SuperuserToOthers => (superusers, others, Relation::TargetsButNotSelf),
    };
    Clause {
        step: Step::Superuser,
        actors,
        targets: Targets::of(targets),
        relation,
        ..clause
    }
}

pub(super) fn clauses(policy: &Policy) -> Vec<Clause> {
    let unwritten = |step: Step, actors: Users, relation: Relation| Clause {
        step,
        tier: 2,
        verdict: Verdict::Deny,
        actors,
        actions: policy.actions_where(|_| true),
        targets: Targets::of(policy.everyone()),
        relation,
        conditional: false,
        line: None,
    };
    let mut clauses = vec![
        unwritten(Step::OtherScope, policy.everyone(), Relation::OtherScope),
        unwritten(Step::NoRole, Users::one(policy.nobody()), Relation::Targets),
        Clause {
            actions: policy.actions_where(|kind| kind != Kind::Harmless),
            ..unwritten(Step::Stale, policy.everyone(), Relation::Stale)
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
        let default = Clause {
            verdict,
            ..unwritten(Step::Superuser, Users::NONE, Relation::Targets)
        };
        clauses.push(in_context(policy, context, default));
    }
    let rules = policy
        .lines
        .iter()
        .enumerate()
        .filter(|(_, line)| !matches!(line.form, Form::Never | Form::Can));
    let (grants, written): (Vec<_>, Vec<_>) = rules.partition(|(_, line)| line.form == Form::Grant);
    clauses.extend(
        written
            .into_iter()
            .map(|(index, line)| Clause::of(policy, index, line)),
    );
    // Conditional forbids stand together, so that a check can look at them alone.
    clauses.sort_by_key(|clause| (clause.step, clause.tier, clause.conditional));
    clauses.extend(
        grants
            .into_iter()
            .map(|(index, line)| Clause::of(policy, index, line)),
    );
    clauses
}
