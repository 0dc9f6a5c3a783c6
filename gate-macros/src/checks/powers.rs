//! Whether one kind of user has a power that another lacks. `gain` defines these words. Conditional forbids are left out.
//!
//! The *first* kind takes the step, and the *second* is where it leads. They are compared in two rounds:
//!
//! 1. By sets. A kind's *profile* has, for each action, the targets that are *certain* (allowed whatever the conditions
//!    say) and those that are *possible* (allowed if every grant applies). Where the first's certain targets include the
//!    second's possible ones, there is no gain. Any other action is a *doubt*.
//! 2. By conditions. A doubt is *weighed*: for each case of the second kind and each case of the first that share a
//!    target, can the second's grant apply while none of the first's does?
//!
//! With `Lead { Edit: Guest }`, `Lead { Edit: Member } if near;` and `Member { Edit: Guest | Member } if near;`, Member's
//! possible targets are Guest and Member, and Lead is certain of Guest alone, so `Edit` is a doubt. On Guest,
//! `near and not TRUE` is never true, and on Member, neither is `near and not near`. A Lead who invites a Member gains
//! nothing.
//!
//! The first round clears only what holds under all truth values. In the second, the first kind's cases and the targets
//! that it is never allowed cover everyone, so no target is missed. "Has no more power on others" is transitive, so a kind
//! that includes another includes all that that one does, and those are not compared again. With `optional` it is
//! not: the first kind may hand the third a permission that the second could not pass on.

use super::diagram::Node;
use super::evidence::Power;
use super::finding::Tried;
use super::logic::{Logic, Weighed};
use super::view::{Forbids, Holds, Twin, View};
use crate::model::{ActionId, ActionKind, Answers, Cause, Kinds, Question, Targets, UserKind};

/// One kind's powers, whatever the conditions say.
struct Profile {
    /// By action: the others on whom it is always allowed.
    certain: Vec<Kinds>,
    /// The actions that can be allowed on others, with those others.
    possible: Vec<(ActionId, Kinds)>,
    /// The actions that can be allowed on self.
    on_self: Vec<ActionId>,
}

impl Profile {
    fn of(answers: &Answers<'_>, kind: UserKind) -> Self {
        let mut profile = Self {
            certain: Vec::new(),
            possible: Vec::new(),
            on_self: Vec::new(),
        };
        let (mut previous, mut certain, mut possible) = (None, Kinds::NONE, Targets::NONE);
        for action in answers.policy.declared_actions() {
            let cell = answers.cell(kind, action);
            if previous.replace(cell) != Some(cell) {
                (certain, possible) =
                    (answers.certain(cell).others, answers.possible(kind, action));
            }
            profile.certain.push(certain);
            if !answers.policy[action].harmless {
                profile
                    .possible
                    .extend((!possible.others.is_empty()).then_some((action, possible.others)));
                profile
                    .on_self
                    .extend(possible.own.has(kind).then_some(action));
            }
        }
        profile
    }
}

pub(super) struct Comparison<'l, 'a> {
    pub(super) logic: &'l mut Logic<'a>,
    profiles: Vec<Option<Profile>>,
    /// By kind, for conferring and for taking over: the kinds that are known to have no more power on others.
    includes: Vec<[Kinds; 2]>,
}

impl<'l, 'a> Comparison<'l, 'a> {
    pub(super) fn new(logic: &'l mut Logic<'a>) -> Self {
        Self {
            logic,
            profiles: (0..UserKind::COUNT).map(|_| None).collect(),
            includes: vec![[Kinds::NONE; 2]; UserKind::COUNT],
        }
    }

    /// The first of `kinds` with a power that `first` lacks, when `step` leads there and `first` holds one of `sets`.
    pub(super) fn first_gain(
        &mut self,
        first: UserKind,
        step: ActionId,
        kinds: Kinds,
        sets: Node,
    ) -> Tried<Option<Excess>> {
        let policy = self.logic.answers.policy;
        let takeover = policy[step].kind == ActionKind::Takeover;
        let (twin, way) = (
            if takeover { Twin::Actor } else { Twin::None },
            usize::from(takeover),
        );
        for second in kinds {
            let known = self.includes[first.index()][way].has(second);
            let mut with_other_sets = false;
            let mut weigh = |logic: &mut Logic<'_>, meeting: Meeting<'_>| {
                let ours = meeting.view.assuming(Holds::AnySet, Forbids::None);
                let theirs = View {
                    twin,
                    ..ours.assuming(Holds::EverHadBy(first), Forbids::None)
                };
                let ours = meeting
                    .ours
                    .map_or(Ok(Node::FALSE), |case| logic.granted(case, ours))?;
                meeting.excess(logic, theirs, &mut |logic, theirs| {
                    let beyond = logic.and_not(theirs, ours)?;
                    with_other_sets |= beyond != Node::FALSE;
                    logic.and(beyond, sets)
                })
            };
            for (action, own) in self.doubts(first, second, !known, takeover) {
                let question = Question {
                    actor: second,
                    action,
                    target: second,
                    own,
                };
                if let Some(excess) = compare(self.logic, first, question, &mut weigh)? {
                    return Ok(Some(excess));
                }
            }
            if !known && !with_other_sets {
                let theirs = if policy.has_optional {
                    Kinds::NONE
                } else {
                    self.includes[second.index()][way]
                };
                let ours = &mut self.includes[first.index()][way];
                *ours = ours.or(theirs).or(Kinds::one(second));
            }
        }
        Ok(None)
    }

    /// The actions, on others or on self, where `second` can be allowed more than `first` always is.
    fn doubts(
        &mut self,
        first: UserKind,
        second: UserKind,
        on_others: bool,
        on_self: bool,
    ) -> Vec<(ActionId, bool)> {
        for kind in [first, second] {
            self.profiles[kind.index()]
                .get_or_insert_with(|| Profile::of(self.logic.answers, kind));
        }
        let (Some(ours), Some(theirs)) = (
            &self.profiles[first.index()],
            &self.profiles[second.index()],
        ) else {
            return Vec::new();
        };
        let mut doubts = Vec::new();
        for (action, targets) in if on_others { &theirs.possible[..] } else { &[] } {
            if !ours.certain[action.0].includes(targets) {
                doubts.push((*action, false));
            }
        }
        for action in if on_self { &theirs.on_self[..] } else { &[] } {
            if !ours.certain[action.0].has(second) {
                doubts.push((*action, true));
            }
        }
        doubts
    }
}

/// A target that a case of the second kind shares with one of the first, or with none.
pub(super) struct Meeting<'c> {
    /// The second kind's.
    pub(super) question: Question,
    pub(super) view: View,
    pub(super) theirs: &'c Weighed,
    pub(super) ours: Option<&'c Weighed>,
}

impl Meeting<'_> {
    /// The first thing that allows the second kind's question, in `view`, and of whose function `beyond` leaves anything.
    pub(super) fn excess(
        &self,
        logic: &mut Logic<'_>,
        view: View,
        beyond: &mut dyn FnMut(&mut Logic<'_>, Node) -> Tried<Node>,
    ) -> Tried<Option<Excess>> {
        let (case, question) = (&self.theirs.case, self.question);
        let grants = case.grants.iter().copied().map(Some);
        for grant in case.certain.then_some(None).into_iter().chain(grants) {
            let theirs = grant.map_or(Ok(Node::TRUE), |grant| {
                logic.applies(grant, question.actor, question.action, view)
            })?;
            let when = beyond(logic, theirs)?;
            if when != Node::FALSE {
                let cause = grant.map_or_else(|| logic.answers.cause(question), Cause::Rule);
                return Ok(Some(Excess {
                    question,
                    cause,
                    view,
                    when,
                }));
            }
        }
        Ok(None)
    }
}

/// A power of the second kind that the first lacks.
pub(super) struct Excess {
    pub(super) question: Question,
    cause: Cause,
    view: View,
    /// Never `FALSE`.
    pub(super) when: Node,
}

impl Excess {
    /// With one example of when it is so.
    pub(super) fn power(self, logic: &mut Logic<'_>) -> Tried<Power> {
        let Self {
            question,
            cause,
            view,
            mut when,
        } = self;
        let mut held = None;
        if let Cause::Rule(grant) = cause
            && logic.answers.policy[grant].tests_a_permission()
        {
            let unheld = view.assuming(Holds::Nothing, view.forbids);
            let anyway = logic.applies(grant, question.actor, question.action, unheld)?;
            let only_if_held = logic.and_not(when, anyway)?;
            if only_if_held != Node::FALSE {
                when = only_if_held;
                held = logic.answers.policy[grant].with().or(Some(question.action));
            }
        }
        let given = logic
            .example(when, question.action, view)
            .unwrap_or_default();
        Ok(Power {
            question,
            cause,
            held,
            given,
        })
    }
}

/// Weighs the second kind's action, on others or on self, against the first kind's on the same users, until `weigh`
/// finds something.
pub(super) fn compare(
    logic: &mut Logic<'_>,
    first: UserKind,
    second: Question,
    weigh: &mut dyn FnMut(&mut Logic<'_>, Meeting<'_>) -> Tried<Option<Excess>>,
) -> Tried<Option<Excess>> {
    let (action, answers) = (second.action, logic.answers);
    let (ours, theirs) = (
        logic.cases(first, action),
        logic.cases(second.actor, action),
    );
    let never = answers
        .policy
        .everyone()
        .minus(answers.possible(first, action).others);
    let views = logic.views(action).into_iter();
    for (view, askable) in views.filter(|(view, _)| view.on_user || !second.own) {
        for case in theirs.iter() {
            let targets = if second.own {
                case.case.targets.own.and(Kinds::one(second.actor))
            } else {
                case.case.targets.others
            };
            let our_cases = ours
                .iter()
                .map(|ours| (ours.case.targets.others, Some(ours)));
            for (shared, ours) in [(never, None)].into_iter().chain(our_cases) {
                let Some(target) = targets.and(shared).and(askable.others).first() else {
                    continue;
                };
                let meeting = Meeting {
                    question: Question { target, ..second },
                    view,
                    theirs: case,
                    ours,
                };
                if let Some(excess) = weigh(logic, meeting)? {
                    return Ok(Some(excess));
                }
            }
        }
    }
    Ok(None)
}
