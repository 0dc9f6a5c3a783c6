//! One call's policy, actor and target, from which its questions are made.

use super::judges::{Judges, Seal};
use crate::decision::Decision;
use crate::engine::answer;
use crate::engine::question::{ActionId, Question, Target};
use crate::engine::truth::Evaluate;
use crate::names::role_set::RoleSet;

pub(crate) struct Call<'a, P, A, T> {
    policy: P,
    actor: &'a A,
    /// What conditions see as `target`.
    target: Option<&'a T>,
}

impl<'a, P: Judges<A>, A> Call<'a, P, A, P::Role> {
    #[inline(always)]
    pub(crate) fn alone(policy: P, actor: &'a A) -> Self {
        Self {
            policy,
            actor,
            target: None,
        }
    }
}

impl<'a, P: Judges<A, T>, A, T> Call<'a, P, A, T> {
    #[inline(always)]
    pub(crate) fn on(policy: P, actor: &'a A, target: &'a T) -> Self {
        Self {
            policy,
            actor,
            target: Some(target),
        }
    }

    /// The action on the call's target. Without one, as for a permission, it is asked on nobody.
    #[inline(always)]
    pub(crate) fn ask(&self, action: ActionId) -> Question {
        let target = match self.target {
            Some(target) => P::__target(self.actor, target),
            None => Target::nobody::<P::Role>(),
        };
        Question {
            actor: P::__kind(self.actor, Seal(())),
            action,
            target,
        }
    }

    /// The two questions of a role change. Conditions see the user whose role changes in both.
    #[inline(always)]
    pub(crate) fn ask_role_change(
        &self,
        [from, to]: [ActionId; 2],
        role: P::Role,
    ) -> [Question; 2] {
        let from = self.ask(from);
        [
            from,
            Question {
                action: to,
                target: Target::role(role),
                ..from
            },
        ]
    }

    /// The parts of the policy's conditions, as they are for `action`.
    #[inline(always)]
    pub(crate) fn parts(&self, action: ActionId) -> impl Evaluate {
        Scene { call: self, action }
    }

    #[inline(always)]
    pub(crate) fn allows(&self, question: Question) -> bool {
        answer::allows(self.policy, question, &mut self.parts(question.action))
    }

    #[inline(always)]
    pub(crate) fn decide(&self, question: Question) -> Decision {
        let answer = answer::answer(self.policy, question, &mut self.parts(question.action));
        Decision::new(P::__RULES, question, answer)
    }

    #[inline(always)]
    pub(crate) fn decide_role_change(&self, halves: [ActionId; 2], role: P::Role) -> Decision {
        let [from, to] = self.ask_role_change(halves, role);
        Decision::role_change(self.decide(from), self.decide(to))
    }

    #[inline(always)]
    pub(crate) fn target_roles(&self, action: ActionId) -> RoleSet<P::Role> {
        let actor = P::__kind(self.actor, Seal(()));
        answer::target_roles(self.policy, actor, action, self.parts(action))
    }
}

struct Scene<'c, 'a, P, A, T> {
    call: &'c Call<'a, P, A, T>,
    action: ActionId,
}

impl<P: Judges<A, T>, A, T> Evaluate for Scene<'_, '_, P, A, T> {
    #[inline(always)]
    fn part(&mut self, part: usize) -> bool {
        self.call.policy.__part(part, self.call.actor, self.action)
    }

    #[inline(always)]
    fn target_part(&mut self, part: usize) -> Option<bool> {
        let Call {
            policy,
            actor,
            target,
        } = *self.call;
        policy.__target_part(part, actor, target?, self.action)
    }
}
