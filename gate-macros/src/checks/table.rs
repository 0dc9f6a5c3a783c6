//! The checks of a table of resources: `unreachable`, and assertions.
//!
//! Nothing that is done to a resource makes anyone another user, so no assertion follows a chain. All take the policy
//! to let the actor through, and `assert never` takes it to allow its superusers whatever the table does not forbid.

use super::finding::{Fault, Findings, Tried};
use super::logic::Logic;
use super::view::View;
use super::{can, unreachable};
use crate::model::{Answers, Cause, Form, Gaps, Kinds, Question, RuleId, Targets};

pub(super) fn check(logic: &mut Logic<'_>, gaps: &Gaps, findings: &mut Findings) {
    let policy = logic.answers.policy;
    unreachable::check(logic.answers, gaps, findings);
    can::check(logic, gaps, findings);

    let mut nevers = policy
        .numbered_rules()
        .filter(|(_, rule)| rule.form == Form::Never)
        .peekable();
    if nevers.peek().is_some() && !gaps.hide_a_denial() && !gaps.conditions {
        let answers = Answers::with_superusers_allowed(policy);
        let logic = &mut Logic::new(&answers);
        nevers.for_each(|(id, _)| findings.note(id, broken(logic, id)));
    }
}

/// A question that the `assert never` covers, and that is allowed for some values of the parts.
fn broken(logic: &mut Logic<'_>, id: RuleId) -> Tried<Option<Fault>> {
    let (answers, policy) = (logic.answers, logic.answers.policy);
    let (rule, whenever) = (&policy[id], logic.condition(id, true, View::USER)?);
    for actor in rule.actors {
        let covered = policy.selected(&rule.targets, actor).and(Targets {
            others: policy.everyone(),
            own: Kinds::one(actor),
        });
        for &action in &rule.actions {
            for weighed in logic.cases(actor, action).iter() {
                let targets = covered.and(weighed.case.targets);
                let Some(example) = Question::on_first(actor, action, targets) else {
                    continue;
                };
                let allowed = logic.allowed(weighed, View::USER)?;
                let breach = logic.and(whenever, allowed)?;
                let mut causes = vec![(answers.cause(example), breach)];
                if !weighed.case.certain {
                    causes.clear();
                    for &grant in &weighed.case.grants {
                        let applies = logic.condition(grant, true, View::USER)?;
                        causes.push((Cause::Rule(grant), logic.and(breach, applies)?));
                    }
                }
                let found = causes.into_iter().find_map(|(cause, breach)| {
                    let given = logic.example(breach, action, View::USER)?;
                    Some(Fault::NeverInTable {
                        example,
                        cause,
                        given,
                    })
                });
                if found.is_some() {
                    return Ok(found);
                }
            }
        }
    }
    Ok(None)
}
