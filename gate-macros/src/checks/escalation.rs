//! An ordinary user reaches upwards, to a higher rank or a superuser, with anything but a harmless ability:
//!
//! ```text
//! Moderator { Ban: Admin }
//! others -> superuser { Delete: allow }
//! ```
//!
//! A grant reaches a superuser only through a `pass`, and an `allow(escalation)` on either rule accepts that. The
//! error is on the grant if it names a higher rank, and otherwise on the `pass`. It names every ability with
//! which that line escalates.

use std::collections::{BTreeMap, BTreeSet};

use super::finding::{Fault, Findings};
use crate::model::{
    ActionId, ActionKind, Answers, Check, Gaps, Kinds, Question, Reason, RuleId, UserKind, Verdict,
};

pub(super) fn check(answers: &Answers<'_>, gaps: &Gaps, findings: &mut Findings) {
    let policy = answers.policy;
    let ordinary = policy.with_a_role().minus(policy.superusers);
    let mut blamed: BTreeMap<RuleId, Vec<Blame>> = BTreeMap::new();
    for (index, clause) in answers.clauses.iter().enumerate() {
        let Some(rule) = clause.rule.filter(|_| clause.verdict == Verdict::Allow) else {
            continue;
        };
        if policy[rule].allowed.has(Check::Escalation) || gaps.touch(&policy[rule]) {
            continue;
        }
        let examine =
            |&action: &ActionId| examine(answers, index, rule, clause.actors.and(ordinary), action);
        // Most lines are sound, and one of each group of like abilities shows that.
        if answers
            .distinct(&clause.actions)
            .iter()
            .find_map(examine)
            .is_none()
        {
            continue;
        }
        let mut found: Vec<Blame> = clause.actions.iter().filter_map(examine).collect();
        // Mending the grant may leave nothing for a `pass` to let through.
        if found.iter().any(|blame| blame.rule == rule) {
            found.retain(|blame| blame.rule == rule);
        }
        for blame in found {
            blamed.entry(blame.rule).or_default().push(blame);
        }
    }
    for blames in blamed.into_values() {
        let Some(&Blame {
            rule,
            example,
            partner,
        }) = blames.first()
        else {
            continue;
        };
        let mut also: BTreeSet<ActionId> =
            blames.iter().map(|blame| blame.example.action).collect();
        also.remove(&example.action);
        findings.add(
            rule,
            Fault::Escalation {
                rule,
                example,
                partner,
                also,
            },
        );
    }
}

/// The rule to blame, an example, and the other rule that it takes.
struct Blame {
    rule: RuleId,
    example: Question,
    partner: Option<RuleId>,
}

/// How the clause at `index`, which `rule` wrote, lets one of `actors` escalate with `action`.
fn examine(
    answers: &Answers<'_>,
    index: usize,
    rule: RuleId,
    actors: Kinds,
    action: ActionId,
) -> Option<Blame> {
    let (policy, clause) = (answers.policy, &answers.clauses[index]);
    let accepts = |rule: RuleId| policy[rule].allowed.has(Check::Escalation);
    let mut on_pass = None;
    if policy[action].harmless || policy[action].kind == ActionKind::Permission {
        return None;
    }
    for actor in actors {
        let reached = answers.consulted(index, actor, action).others;
        let higher = reached.and(policy.above(actor.rank()));
        let ask = |target: UserKind| Question {
            actor,
            action,
            target,
            own: false,
        };
        if let Some(target) = higher.minus(policy.superusers).first() {
            return Some(Blame {
                rule,
                example: ask(target),
                partner: None,
            });
        }
        let Some(example) = higher
            .first()
            .or(reached.and(policy.superusers).first())
            .map(ask)
        else {
            continue;
        };
        if clause.reason != Reason::Granted {
            return Some(Blame {
                rule,
                example,
                partner: None,
            });
        }
        let passes = answers
            .trace(example)
            .into_iter()
            .filter(|met| met.verdict == Verdict::Pass);
        match passes
            .filter_map(|pass| pass.rule)
            .min_by_key(|&pass| !accepts(pass))
        {
            Some(pass) if accepts(pass) => {}
            Some(pass) if higher.is_empty() => {
                on_pass.get_or_insert(Blame {
                    rule: pass,
                    example,
                    partner: Some(rule),
                });
            }
            partner => {
                return Some(Blame {
                    rule,
                    example,
                    partner,
                });
            }
        }
    }
    on_pass
}
