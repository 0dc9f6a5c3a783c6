//! The limits of a policy, and when each denies a user what another may do.

use crate::checks::diagram::Node;
use crate::checks::evidence::{Gain, Limited, Value};
use crate::checks::finding::Tried;
use crate::checks::logic::{Logic, Weighed};
use crate::checks::powers::{Excess, Meeting};
use crate::checks::view::{Forbids, Holds, Twin, View};
use crate::model::{ActionId, ActionKind, Form, Policy, RuleId, Shorthand, UserKind};

#[derive(Clone, Copy)]
pub(super) struct Limit {
    pub(super) rule: RuleId,
    /// The rule whose actions it limits: itself, or a `with` block that tests a permission of its.
    pub(super) on: RuleId,
    /// True wherever it bites in some question.
    pub(super) may_bite: Tried<Node>,
}

/// The same question, with the second user's personal parts and no conditional `forbid`.
fn freed(view: View) -> View {
    View {
        twin: Twin::Personal,
        forbids: Forbids::None,
        ..view
    }
}

impl Limit {
    pub(super) fn all(logic: &mut Logic<'_>) -> Vec<Self> {
        let (policy, mut limits) = (logic.answers.policy, Vec::new());
        for (id, rule) in policy
            .numbered_rules()
            .filter(|&(id, _)| policy.is_limit(id))
        {
            limits.push(Self::new(logic, id, id));
            let is_permission = |&action: &ActionId| policy[action].kind == ActionKind::Permission;
            if rule.actions.iter().any(is_permission) && rule.shorthand != Some(Shorthand::Harmful)
            {
                let opened = policy.numbered_rules().filter(|(_, block)| {
                    block
                        .with()
                        .is_some_and(|permission| rule.actions.binary_search(&permission).is_ok())
                });
                limits.extend(opened.map(|(on, _)| Self::new(logic, id, on)));
            }
        }
        limits
    }

    fn new(logic: &mut Logic<'_>, rule: RuleId, on: RuleId) -> Self {
        let limit = Self {
            rule,
            on,
            may_bite: Ok(Node::TRUE),
        };
        Self {
            may_bite: limit.tells_apart_in_any_view(logic),
            ..limit
        }
    }

    pub(super) fn binds(self, policy: &Policy, user: UserKind) -> bool {
        policy[self.rule].actors.has(user) && policy[self.on].actors.has(user)
    }

    /// The permission through which it limits a `with` block.
    fn through(self, policy: &Policy) -> Option<ActionId> {
        policy[self.on].with().filter(|_| self.on != self.rule)
    }

    /// When its written condition is against the first user, and not against the second if it is a grant's.
    fn tells_apart(self, logic: &mut Logic<'_>, view: View) -> Tried<Node> {
        let ours = logic.condition(self.rule, true, view)?;
        if logic.answers.policy[self.rule].form == Form::Forbid {
            return Ok(ours);
        }
        let theirs = logic.condition(self.rule, true, freed(view))?;
        logic.and_not(theirs, ours)
    }

    fn tells_apart_in_any_view(self, logic: &mut Logic<'_>) -> Tried<Node> {
        let permission = self.through(logic.answers.policy);
        let on_role = self.tells_apart(
            logic,
            View {
                permission,
                ..View::ROLE
            },
        )?;
        let on_user = self.tells_apart(
            logic,
            View {
                permission,
                ..View::USER
            },
        )?;
        logic.or(on_role, on_user)
    }

    /// When the first user is denied a question in `case`, and `rule` is why: the limit, or the block that it limits.
    fn bites(self, logic: &mut Logic<'_>, rule: RuleId, case: &Weighed, view: View) -> Tried<Node> {
        let policy = logic.answers.policy;
        if !case.case.rests_on(rule) {
            return Ok(Node::FALSE);
        }
        let mut when = match self.through(policy).filter(|_| rule == self.on) {
            None => self.tells_apart(logic, view)?,
            Some(permission) => match logic.cases(case.actor, permission).first() {
                Some(inner) => self.bites(logic, self.rule, inner, view.of_with(permission))?,
                None => Node::FALSE,
            },
        };
        if policy[rule].form == Form::Grant {
            let applies = logic.applies(rule, case.actor, case.action, freed(view))?;
            when = logic.and(when, applies)?;
            for not_so in [logic.granted(case, view)?, logic.forbidden(case, view)?] {
                when = logic.and_not(when, not_so)?;
            }
        }
        Ok(when)
    }

    /// The escape from this limit in a meeting, by a step that is allowed when `taken`.
    pub(super) fn weigh(
        self,
        logic: &mut Logic<'_>,
        meeting: &Meeting<'_>,
        taken: Node,
    ) -> Tried<Option<Excess>> {
        let Some(ours) = meeting.ours else {
            return Ok(None);
        };
        let permission = logic.variables.tested(meeting.question.action);
        let view = View {
            permission,
            ..meeting.view.assuming(Holds::AnySet, Forbids::Limits)
        };
        let bites = self.bites(logic, self.on, ours, view)?;
        let when = logic.and(taken, bites)?;
        if when == Node::FALSE {
            return Ok(None);
        }
        let theirs = freed(view).assuming(Holds::NowHadBy(ours.actor), Forbids::Limits);
        let (if_freed, forbidden) = (
            logic.granted(ours, freed(view))?,
            logic.forbidden(meeting.theirs, theirs)?,
        );
        let when = logic.and(when, if_freed)?;
        let when = logic.and_not(when, forbidden)?;
        meeting.excess(logic, theirs, &mut |logic, granted| {
            logic.and(when, granted)
        })
    }

    pub(super) fn in_example(self, logic: &Logic<'_>, gain: &Gain) -> Limited {
        let policy = logic.answers.policy;
        let condition = policy[self.rule].condition;
        let parts = condition.map_or_else(Vec::new, |condition| {
            policy.conditions.parts_of(&policy[condition])
        });
        let is_ours = |value: &Value| {
            !value.twin
                && !value.aside
                && parts
                    .iter()
                    .any(|&part| logic.variables.first_alike(part) == value.part)
        };
        let values = gain.power.iter().flat_map(|power| &power.given.values);
        Limited {
            rule: self.rule,
            values: values.copied().filter(is_ours).collect(),
        }
    }
}
