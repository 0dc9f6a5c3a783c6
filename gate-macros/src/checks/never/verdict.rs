//! Whether there is a chain at all. The only choices in one are the actor's changes of their own role.

use std::collections::{BTreeMap, BTreeSet};

use super::goal::{Goal, Move, Path, Suspect, TargetIs};
use super::journal::{Fact, Journal, Witness};
use super::powers::Powers;
use super::progress::Progress;
use crate::checks::finding::{GaveUp, Tried};
use crate::model::{Kinds, UserKind};

/// Choosing the roles to step down through is as hard as covering a set, so the search has a limit: on the hands that
/// it has considered, over all its states.
const BUDGET: usize = 400_000;
/// How many of the latest states with the same role a new one is compared with.
const RIVALS: usize = 16;

/// The suspects that a quick test does not clear. It lets the actor keep every role that they ever held, so it errs
/// only towards alarm.
pub(super) fn narrow(powers: &Powers, goal: &Goal, mut suspects: Vec<Suspect>) -> Vec<Suspect> {
    let succeeds = |Suspect { actor, targets }: Suspect, helpers: Kinds| {
        Progress::start(goal, actor, targets)
            .with_helpers(goal, helpers)
            .advance(powers, goal, targets, &mut ())
    };
    suspects.retain(|suspect| !suspect.targets.is_empty());
    let targets = suspects
        .iter()
        .fold(Kinds::NONE, |all, suspect| all.or(suspect.targets));
    if suspects
        .first()
        .is_none_or(|&first| !succeeds(Suspect { targets, ..first }, powers.everyone))
    {
        return Vec::new();
    }
    // Whoever a cleared actor can act through is cleared of the same targets.
    let (mut cleared, mut cleared_of) = (Kinds::NONE, Kinds::NONE);
    suspects.retain(|&suspect| {
        if cleared.has(suspect.actor) && cleared_of.includes(&suspect.targets) {
            return false;
        }
        let helpers = powers.closure(suspect.actor);
        let suspected = succeeds(suspect, helpers);
        if !suspected {
            (cleared, cleared_of) = (helpers, suspect.targets);
        }
        suspected
    });
    suspects
}

/// One of the actor's changes of role: the move, what it needs, and the new kind.
type Departure = (Move, Fact, UserKind);

/// A chain that can really be taken, though perhaps not the shortest.
pub(super) fn find(powers: &Powers, goal: &Goal, suspects: &[Suspect]) -> Tried<Option<Path>> {
    let mut budget = BUDGET;
    for &suspect in suspects {
        if let Some(departures) = search(powers, goal, suspect, &mut budget)? {
            return Ok(Some(replay(powers, goal, suspect, &departures)));
        }
    }
    Ok(None)
}

fn search(
    powers: &Powers,
    goal: &Goal,
    suspect: Suspect,
    budget: &mut usize,
) -> Tried<Option<Vec<Departure>>> {
    let (mut stack, mut route) = (
        vec![(
            Progress::start(goal, suspect.actor, suspect.targets),
            0,
            None,
        )],
        Vec::new(),
    );
    let (mut seen, mut rivals) = (BTreeSet::new(), BTreeMap::<UserKind, Vec<Progress>>::new());
    while let Some((mut progress, depth, departure)) = stack.pop() {
        let rivals = rivals.entry(progress.actor).or_default();
        *budget = budget.checked_sub(1).ok_or(GaveUp::TooManyChains)?;
        if rivals
            .iter()
            .rev()
            .take(RIVALS)
            .any(|rival| rival.includes(&progress))
            || !seen.insert(progress)
        {
            continue;
        }
        route.truncate(depth);
        route.extend(departure);
        if progress.advance(powers, goal, suspect.targets, &mut ()) {
            return Ok(Some(route));
        }
        *budget = budget.saturating_sub(progress.helpers.count());
        rivals.push(progress);
        // The highest role is tried first: the way down through all the others achieves most.
        for departure in progress.departures(powers, goal).into_iter().rev() {
            let mut next = progress;
            next.actor = departure.2;
            stack.push((next, route.len(), Some(departure)));
        }
    }
    Ok(None)
}

/// Takes the route again with a journal, and keeps the moves that the end rests on.
fn replay(powers: &Powers, goal: &Goal, suspect: Suspect, route: &[Departure]) -> Path {
    let (mut progress, mut journal) = (
        Progress::start(goal, suspect.actor, suspect.targets),
        Journal::default(),
    );
    for &(step, source, new) in route {
        progress.advance(powers, goal, suspect.targets, &mut journal);
        journal.note(Kinds::one(new), |_| {
            (Fact::Actor, step, [source, Fact::Actor])
        });
        progress.actor = new;
    }
    progress.advance(powers, goal, suspect.targets, &mut journal);
    let moves = journal.retell(Fact::Done);
    let mut targets = moves.iter().filter_map(|step| match *step {
        Move::Retarget { old, new, .. } => Some((old, new)),
        Move::Seize { target, .. } | Move::Use { target, .. } => Some((target, target)),
        Move::Gain { .. } | Move::Become { .. } => None,
    });
    let target = match goal.target_is {
        TargetIs::NewUser => targets.next_back().map(|(_, new)| new),
        TargetIs::Other | TargetIs::Role | TargetIs::Actor => targets.next().map(|(old, _)| old),
    };
    Path {
        actor: suspect.actor,
        target: target.unwrap_or(suspect.actor),
        moves,
    }
}
