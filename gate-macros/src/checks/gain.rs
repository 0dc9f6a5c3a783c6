//! Under `strict`: nobody gets a power by handing out a role that has it, or by taking over its holder.
//!
//! # What it computes
//!
//! For each line that allows a step, whether the step leads to a kind of user with a power that the one who takes it
//! lacks, or with the flag. `steps` lists the steps, `powers` compares two kinds, and `logic` weighs their conditions.
//!
//! # Words
//!
//! - A *kind* of user is a role, or none, with or without the superuser flag.
//! - A *step* is one use of an ability that confers a role or takes over an account, or both halves of a role change.
//! - It *leads to* the kind that the actor then has on their side: the new user, the member in their new role with their
//!   old flag, or the account that is taken over.
//! - A *power* is a permission, or an ability on another user of one kind, that is not harmless. After a takeover, what
//!   the account may do to itself is a power over that account.
//! - A *gain* is a power of the second kind that the first lacks, under some truth values of the conditions.
//!
//! # An example
//!
//! ```text
//! roles Role { Support, Billing, Member }
//! Support { Impersonate: below }
//! Support { Refund } if senior;
//! Billing { Refund }
//! ```
//!
//! The first grant gives Support steps that lead to Billing and to Member. Member has no power. Billing has `Refund`
//! always, and Support has it if `senior`. `TRUE and not senior` can be true, so that is a gain, and the error says "when
//! `senior` is false". If both grants said `if senior`, and `senior` read only `facts`, it would be `senior and not
//! senior`, and no gain. If `senior` read `actor`, the account that is taken over would have a value of its own, and a
//! junior could gain by impersonating a senior.
//!
//! # Why the answer is exact
//!
//! Apart from conditions, the rules see only the kinds of the two users and whether they are one account. There are
//! finitely many kinds, and every step between two is listed, with a conditional step taken to be allowed. `powers`
//! compares each pair under all truth values. Chains need no search: if no step adds a power, no series of steps does.
//!
//! # Held permissions
//!
//! The first user may hold any set. A step in a `with` block counts for the sets with which that block can apply. Nobody
//! hands out or takes over what they lack, so the second user holds at most what the first has at the moment of the step.
//! Holding more never allows less, and the parts may change afterwards, so the second is given every permission that the
//! first has under some values. `held` shows how all sets are weighed at once.
//!
//! # What is left out
//!
//! Conditional forbids are no part of a power on either side, also where they take the permission of a `with`, which
//! `docs/proofs.md` tells users. `tests::gains` compares the result with brute force.
//!
//! A role change is blamed on the rule that allows `ChangeRoleTo`, and `allow(gain)` on either half accepts it.

use super::diagram::Node;
use super::evidence::Gain;
use super::finding::{Fault, Findings, Place, Tried};
use super::logic::Logic;
use super::powers::Comparison;
use super::steps::{self, FirstHalf, Steps};
use crate::model::{Cause, Check, Gaps};

pub(super) fn check(logic: &mut Logic<'_>, gaps: &Gaps, findings: &mut Findings) {
    let (answers, faulty) = (logic.answers, findings.places());
    let mut comparison = Comparison::new(logic);
    steps::each(answers, gaps, Check::Gain, &mut |steps| {
        if !findings.has(steps.place()) {
            let news =
                |found: Option<Gain>| found.filter(|gain| is_news(gain, &faulty)).map(Fault::Gain);
            findings.note(steps.place(), gain(&mut comparison, steps).map(news));
        }
    });
}

/// A power from a rule that already has an error is that same mistake.
pub(super) fn is_news(gain: &Gain, faulty: &[Place]) -> bool {
    let cause = gain.power.as_ref().map(|power| power.cause);
    !matches!(cause, Some(Cause::Rule(rule)) if faulty.contains(&Place::Rule(rule)))
}

fn gain(comparison: &mut Comparison<'_, '_>, steps: &Steps<'_>) -> Tried<Option<Gain>> {
    let (actor, logic) = (steps.actor, &mut *comparison.logic);
    let sets_for = |logic: &mut Logic<'_>, half: &FirstHalf<'_>| {
        logic.sets_for(half.clause.rule, actor, half.example.question.action)
    };
    let mut for_first_half = Node::of(steps.from.is_empty());
    for half in steps.from.iter().rev() {
        let sets = sets_for(logic, half)?;
        for_first_half = logic.or(sets, for_first_half)?;
    }
    let sets = logic.sets_for(steps.clause.rule, actor, steps.action)?;
    let sets = logic.and(sets, for_first_half)?;
    if sets == Node::FALSE {
        return Ok(None);
    }

    let flag = steps.lead_to.with_flag(true).first();
    let (leads_to, mut excess) = match flag.filter(|_| !actor.flagged()) {
        Some(kind) => (kind, None),
        None => match comparison.first_gain(actor, steps.action, steps.lead_to, sets)? {
            Some(excess) => (excess.question.actor, Some(excess)),
            None => return Ok(None),
        },
    };

    let (logic, mut step) = (&mut *comparison.logic, vec![steps.last(leads_to)]);
    for half in steps.from {
        let for_half = sets_for(logic, half)?;
        let when = logic.and(excess.as_ref().map_or(sets, |excess| excess.when), for_half)?;
        if when != Node::FALSE {
            excess.iter_mut().for_each(|excess| excess.when = when);
            step.insert(0, half.example);
            break;
        }
    }
    let power = excess.map(|excess| excess.power(logic)).transpose()?;
    Ok(Some(Gain {
        step,
        leads_to,
        power,
    }))
}
