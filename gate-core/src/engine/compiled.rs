//! What the macro gives the engine, and the lookups in it.

use core::hint::select_unpredictable as select;

use super::glance::Glance;
use super::question::{ActionId, Question, UserKind};
use super::rules::Rules;
use super::sieve::{ByRank, Class, ClauseId, Clauses, Identity, Relation, Words};
use super::truth::{Evaluate, Truths};
use crate::names::Sealed;

/// The generated side of a policy. The names have a prefix because every `P: Policy` has them too.
#[doc(hidden)]
pub trait Compiled: Copy + Sealed {
    /// The policy as it is written: without an authority, and with `'static` for the lifetime of its facts.
    type __Base;
    /// As many words as a row of the sieve has.
    type __Words: Words;

    const __RULES: &'static Rules;
    const __NARROWED: bool = false;

    /// The first of the conditional `clauses` whose condition is true.
    #[inline]
    fn __first_true<E: Evaluate>(
        _clauses: Clauses<Self::__Words>,
        _: &mut Truths<'_, E>,
    ) -> Option<ClauseId> {
        None
    }

    /// The conditions that cost less to read than to skip.
    #[inline(always)]
    fn __glance<E: Evaluate>(_: &mut Truths<'_, E>) -> Glance<Self::__Words> {
        Glance::NONE
    }

    /// How many holders the scope has now, by the number of the `keep` line.
    #[inline]
    fn __count(self, _keep: usize) -> i128 {
        0
    }

    /// Whether the target meets the `if` of that line.
    #[inline]
    fn __is_holder<E: Evaluate>(_keep: usize, _: &mut Truths<'_, E>) -> bool {
        true
    }

    /// Whether the authority takes away the grants that cover the question. It is asked only if `at_stake`.
    #[inline(always)]
    fn __withdraws(self, _: Question, _at_stake: bool) -> bool {
        false
    }
}

pub(crate) type ClausesOf<P> = Clauses<<P as Compiled>::__Words>;

#[inline(always)]
pub(crate) fn class<P: Compiled>(class: Class) -> ClausesOf<P> {
    P::__RULES.sieve.class(class)
}

/// The clauses of the sieve that cover the question, their conditions aside.
#[inline(always)]
pub(crate) fn covering<P: Compiled>(question: Question) -> ClausesOf<P> {
    sift::<P>(question, true)
}

/// Whether something other than a grant that can be withdrawn allows a question that the table lists. Such a question
/// is not refused as stale, so the copies of the actor need no comparing.
#[inline(always)]
pub(super) fn is_settled<P: Compiled>(question: Question) -> bool {
    sift::<P>(question, false)
        .and(class::<P>(Class::Settling))
        .any()
}

#[inline(always)]
fn sift<P: Compiled>(question: Question, notes_stale: bool) -> ClausesOf<P> {
    let (rules, actor, target) = (P::__RULES, question.actor, question.target.kind);
    let layout = const { P::__RULES.layout() };
    if const { P::__RULES.resource.is_some() } {
        // A table's rules tell only whether a resource is the actor's own, so the target's rows are constants.
        let on = |identity: Identity| {
            let relation = Relation {
                by_rank: ByRank::Unranked,
                identity,
            };
            rules.sieve.on_target(layout.roles, relation)
        };
        let on_target = on(Identity::OtherUser).or_if(question.target.own, on(Identity::Actor));
        return naming::<P>(actor, question.action).and(on_target);
    }
    let ranked = rules.sieve.by_rank && actor.rank.max(target.rank).index() < layout.roles;
    let stale =
        notes_stale && (layout.row_of(actor) != layout.row_of(target)) | question.target.holds_less;
    let within_reach = select(
        rules.is_on_self(question),
        select(stale, Identity::StaleActor, Identity::Actor),
        select(question.target.is_user, Identity::OtherUser, Identity::Role),
    );
    let not_below = select(target.rank < actor.rank, ByRank::Above, ByRank::Equal);
    let by_rank = select(target.rank > actor.rank, ByRank::Below, not_below);
    let relation = Relation {
        by_rank: select(ranked, by_rank, ByRank::Unranked),
        identity: select(question.reaches_scope(), within_reach, Identity::OutOfReach),
    };
    naming::<P>(actor, question.action).and(rules.sieve.on_target(layout.row_of(target), relation))
}

#[inline(always)]
pub(super) fn naming<P: Compiled>(actor: UserKind, action: ActionId) -> ClausesOf<P> {
    let rules = P::__RULES;
    rules
        .sieve
        .by_actor(rules.layout().row_of(actor))
        .and(rules.sieve.on_action(action))
}
