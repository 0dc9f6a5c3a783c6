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
//! that includes another includes all that that one does, and those are not compared again.

use super::diagram::Node;
use super::evidence::Power;
use super::finding::Tried;
use super::logic::{Logic, Twin, View, Weighed};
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
    logic: &'l mut Logic<'a>,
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

    /// The first of `kinds` with a power that `first` lacks, when `step` leads there.
    pub(super) fn first_gain(
        &mut self,
        first: UserKind,
        step: ActionId,
        kinds: Kinds,
    ) -> Tried<Option<(UserKind, Power)>> {
        let takeover = self.logic.answers.policy[step].kind == ActionKind::Takeover;
        let (twin, way) = (
            if takeover { Twin::Actor } else { Twin::None },
            usize::from(takeover),
        );
        for second in kinds {
            let known = self.includes[first.index()][way].has(second);
            for (action, own) in self.doubts(first, second, !known, takeover) {
                if let Some(power) = self.weigh(
                    first,
                    Question {
                        actor: second,
                        action,
                        target: second,
                        own,
                    },
                    twin,
                )? {
                    return Ok(Some((second, power)));
                }
            }
            if !known {
                let theirs = self.includes[second.index()][way].or(Kinds::one(second));
                self.includes[first.index()][way] = self.includes[first.index()][way].or(theirs);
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

    /// Compares the second kind's action, on others or on self, with the first kind's on the same users.
    fn weigh(&mut self, first: UserKind, second: Question, twin: Twin) -> Tried<Option<Power>> {
        let (action, answers) = (second.action, self.logic.answers);
        let (ours, theirs) = (
            self.logic.cases(first, action),
            self.logic.cases(second.actor, action),
        );
        let never = answers
            .policy
            .everyone()
            .minus(answers.possible(first, action).others);
        for (view, askable) in self
            .logic
            .views(action)
            .into_iter()
            .filter(|(view, _)| view.on_user || !second.own)
        {
            for case in theirs.iter() {
                let targets = if second.own {
                    case.case.targets.own.and(Kinds::one(second.actor))
                } else {
                    case.case.targets.others
                };
                let our_cases = ours
                    .iter()
                    .map(|ours| (ours.case.targets.others, Some(ours)));
                for (ours, our_case) in [(never, None)].into_iter().chain(our_cases) {
                    let Some(target) = targets.and(ours).and(askable.others).first() else {
                        continue;
                    };
                    let our_node =
                        our_case.map_or(Ok(Node::FALSE), |case| self.logic.granted(case, view))?;
                    if let Some(power) = self.beyond(
                        case,
                        our_node,
                        Question { target, ..second },
                        View { twin, ..view },
                    )? {
                        return Ok(Some(power));
                    }
                }
            }
        }
        Ok(None)
    }

    /// The power, if `case` can be granted where `ours` is false.
    fn beyond(
        &mut self,
        case: &Weighed,
        ours: Node,
        question: Question,
        view: View,
    ) -> Tried<Option<Power>> {
        let grants = case.case.grants.iter().copied().map(Some);
        for grant in case.case.certain.then_some(None).into_iter().chain(grants) {
            let theirs = grant.map_or(Ok(Node::TRUE), |grant| {
                self.logic.condition(grant, true, view)
            })?;
            let beyond = self.logic.and_not(theirs, ours)?;
            if let Some(given) = self.logic.example(beyond, question.action, view) {
                let cause = grant.map_or_else(|| self.logic.answers.cause(question), Cause::Rule);
                return Ok(Some(Power {
                    question,
                    cause,
                    given,
                }));
            }
        }
        Ok(None)
    }
}
