//! `assert can`: whenever its condition is true, every question that it covers, among unflagged users with a role, is
//! allowed. A conditional `forbid` counts only where that condition makes it certain, and so does one on the
//! permission of a `with` block. Nobody is taken to hold anything.

use super::diagram::Node;
use super::evidence::Given;
use super::finding::{Fault, Findings, Tried};
use super::logic::{Logic, Weighed};
use super::view::{Forbids, Holds, View};
use crate::model::{
    ActionId, ActionKind, Answers, Cause, Form, Gaps, Kinds, Question, Rule, RuleId, Targets,
    UserKind,
};

pub(super) fn check(logic: &mut Logic<'_>, gaps: &Gaps, findings: &mut Findings) {
    for (id, rule) in logic.answers.policy.numbered_rules() {
        if rule.form == Form::Can && !gaps.grants && !gaps.conditions && !gaps.touch(rule) {
            findings.note(id, broken(logic, id));
        }
    }
}

fn broken(logic: &mut Logic<'_>, rule: RuleId) -> Tried<Option<Fault>> {
    let written = &logic.answers.policy[rule];
    for (actor, &action) in written
        .actors
        .flat_map(|actor| written.actions.iter().map(move |action| (actor, action)))
    {
        let promised = promised(logic.answers, written, actor, action);
        for (view, askable) in logic.views(action) {
            let (promised, whenever) = (promised.and(askable), logic.condition(rule, true, view)?);
            if promised.is_empty() || whenever == Node::FALSE {
                continue;
            }
            let never = promised.minus(logic.answers.possible(actor, action));
            if let Some(example) = Question::on_first(actor, action, never) {
                return Ok(Some(Fault::Can {
                    example,
                    cause: logic.answers.cause(example),
                    given: Given::default(),
                }));
            }
            for weighed in logic.cases(actor, action).iter() {
                if let Some(example) =
                    Question::on_first(actor, action, promised.and(weighed.case.targets))
                    && let Some((cause, given)) = denial(logic, weighed, whenever, action, view)?
                {
                    return Ok(Some(Fault::Can {
                        example,
                        cause: Cause::Rule(cause),
                        given,
                    }));
                }
            }
        }
    }
    Ok(None)
}

/// A grant that does not apply, or a `forbid` that fires, while `whenever` is true.
fn denial(
    logic: &mut Logic<'_>,
    weighed: &Weighed,
    whenever: Node,
    action: ActionId,
    view: View,
) -> Tried<Option<(RuleId, Given)>> {
    let unmet_with = |logic: &mut Logic<'_>, forbids: Forbids| {
        let granted = logic.granted(weighed, view.assuming(Holds::Nothing, forbids))?;
        logic.and_not(whenever, granted)
    };
    let (unmet, grant) = (
        unmet_with(logic, Forbids::None)?,
        weighed.case.grants.first().copied(),
    );
    if let Some(found) = grant.zip(logic.example(unmet, action, view)) {
        return Ok(Some(found));
    }
    let forbidden = logic.forbidden(weighed, view)?;
    if logic.and_not(whenever, forbidden)? == Node::FALSE {
        for &forbid in &weighed.case.forbids {
            let fires = logic.condition(forbid, true, view)?;
            let fires = logic.and(whenever, fires)?;
            if let Some(given) = logic.example(fires, action, view) {
                return Ok(Some((forbid, given)));
            }
        }
    }
    let policy = logic.answers.policy;
    let mut grants = weighed.case.grants.iter().copied();
    if let Some(with) = grants.find(|&grant| policy[grant].with().is_some()) {
        let unmet = unmet_with(logic, Forbids::All)?;
        let denied = logic.or(unmet, forbidden)?;
        if logic.and_not(whenever, denied)? == Node::FALSE {
            return Ok(Some(with).zip(logic.example(unmet, action, view)));
        }
    }
    Ok(None)
}

pub(super) fn promised(
    answers: &Answers<'_>,
    rule: &Rule,
    actor: UserKind,
    action: ActionId,
) -> Targets {
    let (policy, plain) = (answers.policy, answers.policy.plain_roles());
    if !plain.has(actor) {
        return Targets::NONE;
    }
    let others = if policy[action].kind == ActionKind::Permission || policy.is_table() {
        policy.everyone()
    } else {
        plain
    };
    policy
        .selected(&rule.targets, actor)
        .and(answers.domain(action))
        .and(Targets {
            others,
            own: Kinds::one(actor),
        })
}
