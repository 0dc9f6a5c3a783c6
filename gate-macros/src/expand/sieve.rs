//! The clauses before the plain grants, as rows of bits. `gate_core`'s `engine/sieve.rs` has the layout.

use std::ops::Range;

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::expansion::Expansion;
use super::layout::{ByRank, Class, Identity, row_of};
use super::tokens::number;
use crate::model::{
    Clause, ConditionId, Cover, Reason, RuleId, Shorthand, TargetWords, without_passes,
};

pub(super) struct Sieve {
    pub(super) clauses: Vec<Clause>,
}

/// Rows with a bit for each clause.
struct Rows {
    bytes: Vec<u8>,
    width: usize,
}

impl Rows {
    fn flip(&mut self, row: usize, clause: usize) {
        self.bytes[row * self.width + clause / 8] ^= 1 << (clause % 8);
    }
}

impl Sieve {
    pub(super) fn new(expansion: &Expansion<'_>) -> Self {
        let clauses = &expansion.answers.clauses;
        let end = if expansion.unknown.is_some() {
            0
        } else {
            clauses.partition_point(|clause| !clause.is_plain_grant())
        };
        Self {
            clauses: without_passes(&clauses[..end]),
        }
    }

    pub(super) fn words(&self) -> usize {
        self.clauses.len().div_ceil(64)
    }

    /// Each stretch of clauses that `key` says the same of. Those of one statement stand together.
    pub(super) fn runs<T: PartialEq>(
        &self,
        key: impl Fn(&Clause) -> Option<T>,
    ) -> impl Iterator<Item = (Range<usize>, T)> {
        let mut runs: Vec<(Range<usize>, T)> = Vec::new();
        for (index, key) in self
            .clauses
            .iter()
            .enumerate()
            .filter_map(|(index, clause)| Some((index, key(clause)?)))
        {
            match runs.last_mut() {
                Some((range, last)) if *last == key && range.end == index => range.end += 1,
                _ => runs.push((index..index + 1, key)),
            }
        }
        runs.into_iter()
    }

    pub(super) fn literal(&self, expansion: &Expansion<'_>) -> TokenStream {
        let (policy, width) = (&expansion.policy.model, 8 * self.words());
        let rows = |count: usize| Rows {
            bytes: vec![0; count * width],
            width,
        };
        // The second row of a pair starts full, and loses the clauses that except its target.
        let pairs = |count: usize| Rows {
            bytes: [vec![0; width], vec![u8::MAX; width]]
                .concat()
                .repeat(count),
            width,
        };
        let kinds = policy.everyone().count();
        let (mut actors, mut actions, mut classes) = (
            rows(kinds),
            rows(policy.resource().0 + 1),
            rows(Class::ALL.len()),
        );
        let (mut targets, mut relations) =
            (pairs(kinds), pairs(Identity::ALL.len() * ByRank::ALL.len()));
        for (index, clause) in self.clauses.iter().enumerate() {
            clause
                .actors
                .for_each(|actor| actors.flip(row_of(policy, actor), index));
            clause
                .actions
                .iter()
                .for_each(|action| actions.flip(action.0, index));
            for &class in Class::ALL {
                if is_of(class, clause, expansion) {
                    classes.flip(class as usize, index);
                }
            }
            if let Cover::Selected(selector) = &clause.cover {
                for (side, words) in [selector.named]
                    .into_iter()
                    .chain(selector.except)
                    .enumerate()
                {
                    words
                        .kinds
                        .for_each(|kind| targets.flip(2 * row_of(policy, kind) + side, index));
                }
            }
            for &identity in Identity::ALL {
                for &rank in ByRank::ALL {
                    let relation = identity as usize * ByRank::ALL.len() + rank as usize;
                    let sides = relates(&clause.cover, rank, identity);
                    (0..2)
                        .filter(|&side| sides[side])
                        .for_each(|side| relations.flip(2 * relation + side, index));
                }
            }
        }
        let [actors, actions, targets, relations, classes] =
            [actors, actions, targets, relations, classes]
                .map(|rows| Literal::byte_string(&rows.bytes));
        let no_grant = number(self.clauses.len());
        let selectors = || {
            self.clauses
                .iter()
                .filter_map(|clause| match &clause.cover {
                    Cover::Selected(selector) => Some(selector),
                    Cover::Users | Cover::Stale | Cover::OtherScope => None,
                })
        };
        let excepts = selectors().any(|selector| selector.except.is_some());
        let by_rank = selectors()
            .flat_map(|selector| [selector.named].into_iter().chain(selector.except))
            .any(|words| words.below || words.equal || words.above);
        quote! {
            Sieve {
                no_grant: ClauseId(#no_grant), by_rank: #by_rank, excepts: #excepts,
                actors: #actors, actions: #actions, targets: #targets, relations: #relations, classes: #classes,
            }
        }
    }
}

/// Whether the clause names, and whether it excepts, every target that stands so to the actor.
fn relates(cover: &Cover, rank: ByRank, identity: Identity) -> [bool; 2] {
    let describes = |words: &TargetWords| {
        let by_rank = match rank {
            ByRank::Unranked => false,
            ByRank::Below => words.below,
            ByRank::Equal => words.equal,
            ByRank::Above => words.above,
        };
        by_rank || (words.own && matches!(identity, Identity::Actor | Identity::StaleActor))
    };
    match cover {
        Cover::Selected(selector) => [
            describes(&selector.named),
            selector.except.as_ref().is_some_and(describes),
        ],
        Cover::Users => [identity != Identity::Role, false],
        Cover::Stale => [identity == Identity::StaleActor, false],
        Cover::OtherScope => [identity == Identity::OutOfReach, false],
    }
}

fn is_of(class: Class, clause: &Clause, expansion: &Expansion<'_>) -> bool {
    let (resolved, policy) = (expansion.policy, &expansion.policy.model);
    let (conditional, grant) = (clause.condition.is_some(), clause.reason == Reason::Granted);
    let explained = |rule: RuleId| resolved.origins[rule.0].statement.refusal.is_some();
    let reads_target = |condition: ConditionId| policy.conditions.reads_target(&policy[condition]);
    let shorthand = clause.rule.and_then(|rule| policy[rule].shorthand);
    match class {
        Class::Settling => !conditional,
        Class::ConditionalForbid => conditional && !grant,
        Class::ConditionalGrant => conditional && grant,
        Class::Withdrawable => clause.is_withdrawable(),
        Class::Explained => grant && clause.rule.is_some_and(explained),
        Class::Stale => clause.reason == Reason::Stale,
        Class::Optional => shorthand == Some(Shorthand::Optional),
        Class::Harmful => shorthand == Some(Shorthand::Harmful),
        Class::Keep => shorthand == Some(Shorthand::Keep),
        Class::ReadsTarget => clause.condition.is_some_and(reads_target),
    }
}
