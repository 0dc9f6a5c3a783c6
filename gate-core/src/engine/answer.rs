//! The answer to a question: the table's, as conditions and an authority change it.

use super::compiled::{ClausesOf, Compiled, class, covering, is_settled};
use super::glance::Glance;
use super::question::{ActionId, Question, Target, UserKind};
use super::reason::Reason;
use super::sieve::{Class, ClauseId};
use super::table;
use super::truth::{Evaluate, Remembered, Truths};
use crate::names::Roles;
use crate::names::role_set::RoleSet;

#[derive(Clone, Copy)]
pub(crate) struct Answer {
    pub(crate) allowed: bool,
    pub(crate) reason: Reason,
    pub(crate) clause: ClauseId,
}

impl Answer {
    #[inline(always)]
    pub(crate) fn denied(reason: Reason, clause: ClauseId) -> Self {
        Self {
            allowed: false,
            reason,
            clause,
        }
    }
}

const fn has_conditions<P: Compiled>() -> bool {
    !P::__RULES.conditions.is_empty()
}

/// Whether anything but the table has a say.
const fn is_dynamic<P: Compiled>() -> bool {
    P::__NARROWED || has_conditions::<P>()
}

/// What bears on a question before any condition is run or the authority is asked.
pub(crate) struct Standing<P: Compiled> {
    pub(crate) question: Question,
    /// The table's answer.
    listed: bool,
    settling: ClausesOf<P>,
    pub(crate) forbids: ClausesOf<P>,
    /// The conditional grants, if nothing settles the question before them.
    grants: ClausesOf<P>,
    /// False if they do not count. It is not applied to `grants` at once, since the compiler would make a branch of that.
    may_grant: bool,
}

/// Step 6, once the authority has had its say.
pub(crate) struct InForce<P: Compiled> {
    /// Whether the question is allowed without a conditional grant.
    pub(crate) granted: bool,
    pub(crate) grants: ClausesOf<P>,
    withdrawn: bool,
}

impl<P: Compiled> Standing<P> {
    #[inline(always)]
    pub(crate) fn of(question: Question) -> Self {
        let covering = covering::<P>(question);
        let settling = covering.and(class::<P>(Class::Settling));
        // The table knows the stale by their role and flag alone.
        let stale =
            const { P::__RULES.has_optional } && covering.and(class::<P>(Class::Stale)).any();
        Self {
            question,
            listed: table::lists::<P>(question) & !stale,
            settling,
            forbids: covering.and(class::<P>(Class::ConditionalForbid)),
            grants: covering
                .and(class::<P>(Class::ConditionalGrant))
                .before(settling),
            may_grant: true,
        }
    }

    /// The same, with the conditional forbids of one class silent.
    #[inline(always)]
    pub(crate) fn sparing(mut self, silent: Option<Class>) -> Self {
        if let Some(silent) = silent {
            self.forbids = self.forbids.minus(class::<P>(silent));
        }
        self
    }

    #[inline(always)]
    pub(crate) fn is_possible(&self) -> bool {
        self.listed | (self.may_grant & self.grants.any())
    }

    /// This standing of a table of resources, once the policy that it wraps has had its say. If that settles the
    /// question, only the table's forbids still count.
    #[inline(always)]
    pub(crate) fn under<Q: Compiled>(self, policy: &Standing<Q>) -> Self {
        let (open, forbidden) = (!policy.settling.any(), self.settling.any() & !self.listed);
        Self {
            listed: (open & self.listed) | (policy.listed & !forbidden),
            may_grant: open,
            ..self
        }
    }

    /// The same standing if `keep`, or else one in which nothing allows the question.
    #[inline(always)]
    pub(crate) fn only_if(self, keep: bool) -> Self {
        Self {
            listed: self.listed & keep,
            may_grant: self.may_grant & keep,
            ..self
        }
    }

    /// Whether a question that is `at_stake` gets past the conditional forbids.
    #[inline(always)]
    pub(crate) fn passes_forbids(&self, at_stake: bool, parts: &mut impl Evaluate) -> bool {
        let truths = &mut Truths::new(parts);
        self.passes(at_stake, P::__glance(truths), truths)
    }

    #[inline(always)]
    fn passes(
        &self,
        at_stake: bool,
        glance: Glance<P::__Words>,
        truths: &mut Truths<'_, impl Evaluate>,
    ) -> bool {
        let at_stake = at_stake & !self.forbids.and(glance.met).any();
        at_stake & !Self::any_true(at_stake, self.forbids.minus(glance.read), truths)
    }

    /// Unless the answer `is_needed`, it is false and no condition runs.
    #[inline(always)]
    fn any_true(
        is_needed: bool,
        clauses: ClausesOf<P>,
        truths: &mut Truths<'_, impl Evaluate>,
    ) -> bool {
        (is_needed & clauses.any()) && P::__first_true(clauses, truths).is_some()
    }

    #[inline(always)]
    fn grants(&self) -> ClausesOf<P> {
        self.grants.only_if(self.may_grant)
    }

    #[inline(always)]
    fn withdrawable(&self) -> ClausesOf<P> {
        self.grants().and(class::<P>(Class::Withdrawable))
    }

    /// `withdraws` is told whether the question rests on a grant that can be withdrawn.
    #[inline(always)]
    pub(crate) fn in_force(&self, withdraws: impl FnOnce(bool) -> bool) -> InForce<P> {
        let withdrawn = withdraws((self.listed & !self.settling.any()) | self.withdrawable().any());
        InForce {
            granted: self.listed & !withdrawn,
            grants: self.grants().minus(self.withdrawable().only_if(withdrawn)),
            withdrawn,
        }
    }

    #[inline(always)]
    pub(crate) fn allows(
        &self,
        withdraws: impl FnOnce(bool) -> bool,
        parts: &mut impl Evaluate,
    ) -> bool {
        let truths = &mut Truths::new(parts);
        if const { P::__RULES.has_optional || P::__RULES.resource.is_some() } {
            return self.allows_at_a_glance(withdraws, truths);
        }
        if !self.is_possible() || P::__first_true(self.forbids, truths).is_some() {
            return false;
        }
        let in_force = self.in_force(withdraws);
        in_force.granted || P::__first_true(in_force.grants, truths).is_some()
    }

    /// The same answer, with a branch only around the conditions that a glance leaves.
    #[inline(always)]
    fn allows_at_a_glance(
        &self,
        withdraws: impl FnOnce(bool) -> bool,
        truths: &mut Truths<'_, impl Evaluate>,
    ) -> bool {
        let glance = P::__glance(truths);
        let passes = self.passes(self.is_possible(), glance, truths);
        let InForce {
            granted, grants, ..
        } = Self {
            may_grant: true,
            ..*self
        }
        .in_force(|at_stake| withdraws(at_stake & passes));
        let granted = granted | (self.may_grant & grants.and(glance.met).any());
        let is_open = passes & self.may_grant & !granted;
        (passes & granted) | Self::any_true(is_open, grants.minus(glance.read), truths)
    }

    /// The answer of the table, with the first clause that gives it.
    #[inline(always)]
    fn unconditional(&self) -> Answer {
        let clause = self.settling.first_or(P::__RULES.sieve.last(self.listed));
        Answer {
            allowed: self.listed,
            reason: P::__RULES.reason(clause),
            clause,
        }
    }

    #[inline(always)]
    pub(crate) fn answer(&self, policy: P, parts: &mut impl Evaluate) -> Answer {
        let (answer, no_grant) = (self.unconditional(), P::__RULES.sieve.no_grant);
        if const { !is_dynamic::<P>() } {
            return answer;
        }
        let truths = &mut Truths::new(parts);
        if self.forbids.first_or(answer.clause) < answer.clause
            && let Some(forbid) = P::__first_true(self.forbids, truths)
        {
            return Answer::denied(Reason::Forbidden, forbid);
        }
        let in_force = self.in_force(|at_stake| policy.__withdraws(self.question, at_stake));
        if in_force.granted {
            answer
        } else if let Some(clause) = P::__first_true(in_force.grants, truths) {
            Answer {
                allowed: true,
                reason: Reason::Granted,
                clause,
            }
        } else if in_force.withdrawn {
            let conditional = self.withdrawable().only_if(!self.listed);
            Answer::denied(Reason::Withdrawn, conditional.first_or(answer.clause))
        } else if self.grants().any() {
            let explained = self.grants().and(class::<P>(Class::Explained));
            Answer::denied(
                Reason::Unmet,
                explained.first_or(self.grants().first_or(no_grant)),
            )
        } else {
            answer
        }
    }
}

#[inline(always)]
pub(crate) fn allows<P: Compiled>(
    policy: P,
    question: Question,
    silent: Option<Class>,
    parts: &mut impl Evaluate,
) -> bool {
    if const { has_conditions::<P>() } {
        let withdraws = |at_stake: bool| policy.__withdraws(question, at_stake);
        return Standing::<P>::of(question)
            .sparing(silent)
            .allows(withdraws, parts);
    }
    let listed = table::lists::<P>(question);
    if const { P::__NARROWED } {
        return listed & !policy.__withdraws(question, listed & !is_settled::<P>(question));
    }
    listed
}

#[inline(always)]
pub(crate) fn answer<P: Compiled>(
    policy: P,
    question: Question,
    silent: Option<Class>,
    parts: &mut impl Evaluate,
) -> Answer {
    Standing::of(question).sparing(silent).answer(policy, parts)
}

/// The roles on which the action is allowed.
#[inline(always)]
pub(crate) fn target_roles<P: Compiled, R: Roles>(
    policy: P,
    actor: UserKind,
    action: ActionId,
    silent: Option<Class>,
    parts: impl Evaluate,
) -> RoleSet<R> {
    if const { !is_dynamic::<P>() } {
        return table::roles::<P, R>(actor, action);
    }
    let parts = &mut Remembered::new(parts);
    let question = |role: R| Question {
        actor,
        action,
        target: Target::role(role),
    };
    R::ALL
        .iter()
        .copied()
        .filter(|&role| allows(policy, question(role), silent, parts))
        .collect()
}
