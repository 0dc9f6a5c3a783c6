//! The cold path: which rule decided a question.

use crate::__private::{Question, Rules, Verdict};
use crate::decision::{Asked, Party};
use crate::{Context, Decision, Denied, Location, Policy, Reason};

/// Decides by walking the clauses that the table was folded from.
#[cold]
pub(crate) fn decide<P: Policy>(
    policy: P,
    question: Question,
    holds: &dyn Fn(usize) -> bool,
) -> Decision {
    let decision = walk(P::__RULES, question, holds);
    if decision.reason == Reason::Granted && !policy.__keeps(question) {
        return Decision {
            allowed: false,
            reason: Reason::Withdrawn,
            ..decision
        };
    }
    decision
}

fn walk(rules: &'static Rules, question: Question, holds: &dyn Fn(usize) -> bool) -> Decision {
    let question = rules.normalize(question);
    let undecided = Decision {
        allowed: false,
        reason: Reason::NoGrant,
        context: context(rules, question),
        rule: None,
        message: None,
        actor: Party::of(rules, question.actor),
        asked: Asked::of(rules, question),
    };
    if question.aim.is_user && Some(question.action) == rules.change_role_to {
        return Decision {
            reason: Reason::NeedsRoleChange,
            ..undecided
        };
    }
    let deciding = rules.before_grants(question, holds).or_else(|| {
        rules
            .all_grants()
            .find(|grant| grant.matches(rules, question))
    });
    let Some(clause) = deciding else {
        return undecided;
    };
    Decision {
        allowed: clause.verdict == Verdict::Allow,
        reason: clause.reason,
        rule: clause.at.map(|(file, line)| Location {
            file: rules.files.get(file).copied().unwrap_or(""),
            line,
        }),
        message: clause.message,
        ..undecided
    }
}

fn context(rules: &Rules, question: Question) -> Context {
    match (
        rules.is_superuser(question.actor),
        rules.is_superuser(question.aim.who),
        question.aim.own,
    ) {
        (true, _, true) => Context::SuperuserToSelf,
        (true, true, false) => Context::SuperuserToSuperuser,
        (true, false, false) => Context::SuperuserToOthers,
        (false, true, _) => Context::OthersToSuperuser,
        (false, false, true) => Context::ToSelf,
        (false, false, false) => Context::ToOthers,
    }
}

/// The decision on a role change, from those on its halves.
pub(crate) fn role_change(from: Decision, to: Decision) -> Decision {
    // A denial outweighs a half that no rule decides, or `verdict()` would hand a forbidden change to another system.
    let from_decides = match (from.verdict(), to.verdict()) {
        (Some(false), _) => true,
        (_, Some(false)) => false,
        (verdict, _) => verdict.is_none(),
    };
    let deciding = if from_decides { from } else { to };
    match (from.asked, to.asked, deciding.asked) {
        (
            Asked::Ability { target, .. },
            Asked::Ability { target: new, .. },
            Asked::Ability { ability, .. },
        ) => Decision {
            asked: Asked::RoleChange {
                half: ability,
                target,
                to: new.role,
            },
            ..deciding
        },
        _ => deciding,
    }
}

/// Whether `authorize` may skip the search for the deciding rule when the answer is yes.
pub(crate) const UNAUDITED: bool = !cfg!(feature = "tracing");

pub(crate) fn conclude<P: Policy>(
    decision: Decision,
    resource_ability: Option<&dyn core::fmt::Debug>,
) -> Result<(), Denied> {
    crate::adapters::audit(P::__RULES.name, &decision, resource_ability);
    if decision.allowed {
        Ok(())
    } else {
        Err(Denied(decision))
    }
}
