//! No question ever gets as far as a rule, or as far as one of the roles it lists as targets:
//!
//! ```text
//! superuser: Owner;
//! Admin { Ban: Owner }
//! ```
//!
//! Stale copies of the actor do not count: a rule that only they reach is not what its author meant. The same check
//! refuses a name that nothing uses, and words that look like protection and describe nobody.
//!
//! A `with` block is also unreachable if nobody who gets to it can have its permission.

use super::can;
use super::finding::{Fault, Findings, Place};
use crate::model::{
    ActionId, ActionKind, Answers, Check, Clause, Form, Gaps, Kinds, NameId, Policy, Question,
    Rule, RuleId, Targets, UserKind,
};

pub(super) fn check(answers: &Answers<'_>, gaps: &Gaps, findings: &mut Findings) {
    let policy = answers.policy;
    // The entries of a block share its condition, and its mistake.
    let mut blamed_block = None;
    for ((id, rule), clauses) in policy.numbered_rules().zip(answers.clauses_by_rule()) {
        if rule.allowed.has(Check::Unreachable) || gaps.touch(rule) {
            continue;
        }
        let consulted = |actor: UserKind, action: ActionId| match (rule.form, clauses) {
            (_, [Some(only), None]) => answers.consulted(only, actor, action),
            (_, [Some(first), Some(second)]) => answers
                .consulted(first, actor, action)
                .or(answers.consulted(second, actor, action)),
            (Form::Can, _) => can::promised(answers, rule, actor, action),
            (
                Form::Forbid | Form::Context(_) | Form::SelfOverride | Form::Grant | Form::Never,
                _,
            ) => policy
                .selected(&rule.targets, actor)
                .and(answers.domain(action)),
        };
        if let Some(fault) = idle_word(policy, rule).or_else(|| unreached(answers, id, &consulted))
        {
            findings.add(id, fault);
        } else if let Some(permission) = rule.with()
            && !gaps.grants
            && !gaps.hide_a_denial()
            && blamed_block != rule.condition
        {
            let actions = answers.distinct(&rule.actions);
            let gets_there = |actor: UserKind| {
                actions
                    .iter()
                    .any(|&action| !consulted(actor, action).current(actor).is_empty())
            };
            if !answers
                .able_to_have(rule.actors, permission)
                .any(gets_there)
            {
                blamed_block = rule.condition;
                findings.add(id, Fault::NeverHas(id, permission));
            }
        }
    }
    if !gaps.everything && !gaps.conditions {
        unused_names(policy, findings);
    }
}

fn idle_word(policy: &Policy, rule: &Rule) -> Option<Fault> {
    let confers = |&action: &ActionId| policy[action].kind == ActionKind::Confers;
    if rule.says_flagged && !policy.flagged {
        return Some(Fault::NobodyIsFlagged);
    }
    (rule.targets.spares_self() && !rule.actions.is_empty() && rule.actions.iter().all(confers))
        .then_some(Fault::NeverSelf)
}

/// A name that only an unused one uses is that one's mistake.
fn unused_names(policy: &Policy, findings: &mut Findings) {
    let conditions = &policy.conditions;
    let mut used = vec![false; conditions.names.len()];
    let formulas = conditions
        .formulas
        .iter()
        .chain(conditions.names.iter().map(|name| &name.formula));
    formulas
        .flat_map(|formula| formula.names())
        .for_each(|name| used[name.0] = true);
    for (id, name) in (0..).map(NameId).zip(&conditions.names) {
        if !used[id.0] && !name.allowed.has(Check::Unreachable) {
            findings.add(Place::Name(id), Fault::Unused(id));
        }
    }
}

fn unreached(
    answers: &Answers<'_>,
    id: RuleId,
    consulted: &dyn Fn(UserKind, ActionId) -> Targets,
) -> Option<Fault> {
    let (policy, rule) = (answers.policy, &answers.policy[id]);
    let (actions, mut reached) = (answers.distinct(&rule.actions), Kinds::NONE);
    let missing = |reached: &Kinds| {
        let mut ranks = rule.named_targets.iter().copied();
        ranks.find(|&rank| {
            !reached.has(UserKind::new(rank, false)) && !reached.has(UserKind::new(rank, true))
        })
    };
    let actors = if rule.form.has_verdicts() {
        Clause::of(policy, id).actors
    } else {
        rule.actors
    };
    for actor in actors {
        for &action in &actions {
            reached = reached.or(consulted(actor, action).current(actor));
            if !reached.is_empty() && missing(&reached).is_none() {
                return None;
            }
        }
    }
    let (clause, role) = (
        Clause::of(policy, id),
        missing(&reached).filter(|_| !reached.is_empty()),
    );
    let wanted = Targets::both(role.map_or(policy.everyone(), |rank| policy.with_rank(rank)));
    let example = |(actor, action): (UserKind, ActionId)| {
        Question::on_first(
            actor,
            action,
            clause
                .covers(policy, actor)
                .and(answers.domain(action))
                .and(wanted),
        )
    };
    let actors = actors.minus(Kinds::one(policy.nobody()));
    let mut questions = actors.flat_map(|actor| actions.iter().map(move |&action| (actor, action)));
    let example = questions
        .find_map(example)
        .filter(|_| !rule.form.is_assertion());
    Some(Fault::Unreachable {
        rule: id,
        role,
        example: example.map(|question| (question, answers.earlier(question, &clause))),
    })
}
