//! Every step that a policy allows, by the clause that allows it. `gain` defines the words.

use std::cmp::Reverse;

use super::evidence::Asked;
use super::finding::Place;
use crate::model::{
    ActionId, ActionKind, Answers, Cause, Check, Clause, Gaps, Kinds, Question, UserKind, Verdict,
};

/// The steps that one clause allows one actor with one ability.
pub(super) struct Steps<'a> {
    pub(super) clause: &'a Clause,
    pub(super) actor: UserKind,
    pub(super) action: ActionId,
    pub(super) lead_to: Kinds,
    /// For a role change, each way to its first half. For any other step, none.
    pub(super) from: &'a [FirstHalf<'a>],
}

impl Steps<'_> {
    pub(super) fn place(&self) -> Place {
        self.clause.rule.map_or(Place::Superuser, Place::Rule)
    }

    /// The kinds that they lead to by a last question on one of `targets`.
    pub(super) fn through(&self, targets: Kinds) -> Kinds {
        let keeps_flag = if self.from.is_empty() {
            Kinds::NONE
        } else {
            targets.as_flagged()
        };
        self.lead_to.and(targets.or(keeps_flag))
    }

    /// The question that leads to `kind`: the only one, or the second half of a role change.
    pub(super) fn last(&self, kind: UserKind) -> Asked {
        let flagged = kind.flagged() && self.from.is_empty();
        Asked {
            question: Question {
                actor: self.actor,
                action: self.action,
                target: UserKind::new(kind.rank(), flagged),
                own: false,
            },
            cause: Cause::of(self.clause),
        }
    }
}

/// The users, all flagged or all not, whose role one clause lets one actor change.
pub(super) struct FirstHalf<'a> {
    pub(super) clause: &'a Clause,
    /// Those of them who are not the actor.
    pub(super) others: Kinds,
    /// The question on one of them.
    pub(super) example: Asked,
}

/// By actor, and then for unflagged and for flagged users.
type FirstHalves<'a> = Vec<[Vec<FirstHalf<'a>>; 2]>;

/// Visits the steps of each line that does not accept what `check` finds.
pub(super) fn each(
    answers: &Answers<'_>,
    gaps: &Gaps,
    check: Check,
    visit: &mut dyn FnMut(&Steps<'_>),
) {
    // Any missing rule could be the one that grants the power openly.
    if !gaps.conditions && !gaps.grants && !gaps.hide_a_denial() {
        let first_halves = first_halves(answers, check);
        all(answers, &first_halves, check).iter().for_each(visit);
    }
}

/// The clauses that allow `action` and do not accept what `check` finds, with their numbers.
fn allowing<'a>(
    answers: &'a Answers<'_>,
    action: ActionId,
    check: Check,
) -> Vec<(usize, &'a Clause)> {
    let policy = answers.policy;
    let fits = |(_, clause): &(usize, &Clause)| {
        clause.verdict == Verdict::Allow
            && clause.actions.binary_search(&action).is_ok()
            && !clause
                .rule
                .map_or(policy.allowed_to_superusers, |rule| policy[rule].allowed)
                .has(check)
    };
    answers.clauses.iter().enumerate().filter(fits).collect()
}

fn is_step(kind: ActionKind) -> bool {
    match kind {
        ActionKind::Confers | ActionKind::Takeover => true,
        ActionKind::Plain | ActionKind::Permission => false,
    }
}

/// From the lowest rank up, so that each comparison can build on those below it.
fn all<'a>(
    answers: &'a Answers<'_>,
    first_halves: &'a FirstHalves<'a>,
    check: Check,
) -> Vec<Steps<'a>> {
    let (policy, mut all) = (answers.policy, Vec::new());
    for action in policy.actions_where(|action| is_step(action.kind)) {
        for (index, clause) in allowing(answers, action, check) {
            for actor in clause.actors {
                let lead_to = answers.consulted(index, actor, action).others;
                let steps = |lead_to: Kinds, from: &'a [FirstHalf<'a>]| Steps {
                    clause,
                    actor,
                    action,
                    lead_to,
                    from,
                };
                if Some(action) != policy.change_role_to {
                    all.push(steps(lead_to, &[]));
                    continue;
                }
                // The user keeps their flag.
                let [plain, flagged] = &first_halves[actor.index()];
                for (lead_to, from) in [(lead_to, plain), (lead_to.as_flagged(), flagged)] {
                    all.extend((!from.is_empty()).then(|| steps(lead_to, from)));
                }
            }
        }
    }
    all.sort_by_key(|steps| (steps.actor.flagged(), Reverse(steps.actor.rank())));
    all
}

fn first_halves<'a>(answers: &'a Answers<'_>, check: Check) -> FirstHalves<'a> {
    let mut halves: FirstHalves<'a> = (0..UserKind::COUNT).map(|_| Default::default()).collect();
    let Some(action) = answers.policy.change_role_from else {
        return halves;
    };
    for (index, clause) in allowing(answers, action, check) {
        for actor in clause.actors {
            let targets = answers.consulted(index, actor, action);
            for (halves, flagged) in halves[actor.index()].iter_mut().zip([false, true]) {
                let Some(target) = targets.current(actor).with_flag(flagged).last() else {
                    continue;
                };
                let question = Question {
                    actor,
                    action,
                    target,
                    own: !targets.others.has(target),
                };
                halves.push(FirstHalf {
                    clause,
                    others: targets.others.with_flag(flagged),
                    example: Asked {
                        question,
                        cause: Cause::of(clause),
                    },
                });
            }
        }
    }
    halves
}
