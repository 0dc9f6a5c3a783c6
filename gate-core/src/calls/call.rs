//! One call's policy, actor and target, from which its questions are made.

use super::judges::{Judges, Seal};
use crate::decision::Decision;
use crate::engine::answer;
use crate::engine::question::{ActionId, Question, Target};
use crate::engine::sieve::Class;
use crate::engine::truth::Evaluate;
use crate::names::Named;
use crate::names::role_set::RoleSet;

pub(crate) struct Call<'a, P, A, T> {
    pub(super) policy: P,
    actor: &'a A,
    /// What conditions see as `target`.
    target: Option<&'a T>,
    /// The conditional forbids that do not speak in this call.
    silent: Option<Class>,
}

impl<'a, P: Judges<A>, A> Call<'a, P, A, P::Role> {
    #[inline(always)]
    pub(crate) fn alone(policy: P, actor: &'a A) -> Self {
        Self::on_nobody(policy, actor)
    }
}

impl<'a, P: Judges<A, T>, A, T> Call<'a, P, A, T> {
    #[inline(always)]
    pub(crate) fn on(policy: P, actor: &'a A, target: &'a T) -> Self {
        Self {
            policy,
            actor,
            target: Some(target),
            silent: None,
        }
    }

    #[inline(always)]
    pub(crate) fn on_nobody(policy: P, actor: &'a A) -> Self {
        Self {
            policy,
            actor,
            target: None,
            silent: None,
        }
    }

    /// The same call, in which the conditional forbids of a class are silent.
    #[inline(always)]
    pub(crate) fn sparing(&self, silent: Option<Class>) -> Self {
        Self { silent, ..*self }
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
        let allowed = answer::allows(
            self.policy,
            question,
            self.silent,
            &mut self.parts(question.action),
        );
        if Self::hands_over(question) {
            return allowed && self.lacking().is_none();
        }
        allowed
    }

    #[inline(always)]
    pub(crate) fn decide(&self, question: Question) -> Decision {
        let answer = answer::answer(
            self.policy,
            question,
            self.silent,
            &mut self.parts(question.action),
        );
        let decision = Decision::new(P::__RULES, question, answer);
        if const { P::__RULES.has_optional } {
            return decision.unless_lacking(|| self.exceeded(question));
        }
        decision
    }

    /// The constant lets the compiler drop the test from a policy without `optional`.
    #[inline(always)]
    fn hands_over(question: Question) -> bool {
        (const { P::__RULES.has_optional }) && P::__RULES.hands_over(question)
    }

    /// The permission that keeps the actor from making or becoming the target.
    #[inline(always)]
    pub(crate) fn exceeded(&self, question: Question) -> Option<ActionId> {
        if Self::hands_over(question) {
            return self.lacking();
        }
        None
    }

    /// The first permission that the target holds and the actor does not have.
    #[inline]
    pub(crate) fn lacking(&self) -> Option<ActionId> {
        let target = self.target.filter(|_| const { P::__RULES.has_optional })?;
        let action = |permission: usize| ActionId::at(P::Ability::ALL.len() + permission);
        P::__target_held(target, |held| {
            held.find(|permission| !self.permits(action(permission), None))
        })
        .map(action)
    }

    /// The question of `with`. `forbid harmful` has judged the ability that was asked, and so spares the permission.
    #[inline(always)]
    pub(crate) fn has(&self, permission: ActionId) -> bool {
        self.permits(permission, Some(Class::Harmful))
    }

    /// Whether the actor has a permission: a question of its own, in which no part shares a value with this call's.
    #[inline(always)]
    pub(super) fn permits(&self, permission: ActionId, silent: Option<Class>) -> bool {
        let question = Question {
            actor: P::__kind(self.actor, Seal(())),
            action: permission,
            target: Target::nobody::<P::Role>(),
        };
        let scene = Scene {
            call: self,
            action: permission,
        };
        answer::allows(self.policy, question, silent, &mut OfPermission(scene))
    }

    /// Whether the target holds what `other`'s does, as far as the policy reads that.
    #[inline]
    pub(crate) fn holds_same(&self, other: &Self) -> bool {
        let both = self.target.zip(other.target);
        both.is_none_or(|(ours, theirs)| {
            P::__target_held(ours, |ours| {
                P::__target_held(theirs, |theirs| ours == theirs)
            })
        })
    }

    #[inline(always)]
    pub(crate) fn decide_halves(&self, [from, to]: [Question; 2]) -> Decision {
        Decision::role_change(self.decide(from), self.decide(to))
    }

    #[inline(always)]
    pub(crate) fn target_roles(&self, action: ActionId) -> RoleSet<P::Role> {
        let actor = P::__kind(self.actor, Seal(()));
        answer::target_roles(self.policy, actor, action, self.silent, self.parts(action))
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
            ..
        } = *self.call;
        policy.__target_part(part, actor, target?, self.action)
    }

    #[inline(always)]
    fn held(&mut self) -> bool {
        let permission = self.action.index().checked_sub(P::Ability::ALL.len());
        permission.is_some_and(|permission| {
            permission < P::Permission::ALL.len() && P::__actor_holds(self.call.actor, permission)
        })
    }

    #[inline(always)]
    fn has(&mut self, permission: usize) -> bool {
        self.call.has(ActionId::at(permission))
    }
}

/// The parts of a question on a permission, which has no target and no `with`. Its own type ends the recursion.
struct OfPermission<E>(E);

impl<E: Evaluate> Evaluate for OfPermission<E> {
    const ASKS_WITH: bool = false;

    #[inline(always)]
    fn part(&mut self, part: usize) -> bool {
        self.0.part(part)
    }

    #[inline(always)]
    fn target_part(&mut self, _: usize) -> Option<bool> {
        None
    }

    #[inline(always)]
    fn held(&mut self) -> bool {
        self.0.held()
    }

    #[inline(always)]
    fn has(&mut self, _: usize) -> bool {
        false
    }
}
