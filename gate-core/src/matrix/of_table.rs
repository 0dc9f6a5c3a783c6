//! Asks a table of resources, and the policy that it wraps, every question of its matrix.

use alloc::vec::Vec;

use super::build::{Builder, Case};
use super::listing::Party;
use super::of_policy::{actor_headings, kinds, members, party, texts};
use super::terms::{Terms, Text};
use super::{Heading, Matrix};
use crate::calls::policy::Policy;
use crate::engine::answer::Standing;
use crate::engine::compiled::{ClausesOf, Compiled};
use crate::engine::question::{Question, Target, UserKind};
use crate::names::Named;
use crate::resources::call::{Place, Standings};
use crate::resources::table::ResourceTable;

impl Matrix {
    pub(crate) fn of_table<T: ResourceTable<__Wrapped: Policy>>() -> Self {
        let (actors, columns) = (actor_headings::<T::__Wrapped>(), columns::<T>());
        let requirements = requirements::<T>();
        let mut builder = Builder::new(actors.clone(), columns.into(), &requirements, true);
        for (&ability, variant) in T::Ability::ALL.iter().zip(T::__Own::__RULES.abilities) {
            let mut binding = binding_everyone::<T>(ability);
            binding.retain(|text| requirements.contains(text));
            builder.action(variant.ident, binding);
            for &heading in &actors {
                let cell = |&column: &Heading| {
                    let actors = members::<T::__Wrapped>(heading).into_iter();
                    actors
                        .map(|actor| case::<T>(actor, ability, column))
                        .collect()
                };
                builder.row(Some(heading), columns.iter().map(cell));
            }
        }
        builder.finish()
    }
}

fn columns<T: ResourceTable>() -> &'static [Heading] {
    if T::__HAS_OWNER {
        &[Heading::OwnResource, Heading::OtherResource]
    } else {
        &[Heading::AnyResource]
    }
}

fn standings<T: ResourceTable<__Wrapped: Policy>>(
    actor: UserKind,
    ability: T::Ability,
    column: Heading,
) -> Standings<T> {
    let place = Place::in_scope(column == Heading::OwnResource);
    Standings::of(actor, ability, place)
}

fn case<T: ResourceTable<__Wrapped: Policy>>(
    actor: UserKind,
    ability: T::Ability,
    column: Heading,
) -> Case {
    let Standings { policy, table } = standings::<T>(actor, ability, column);
    let in_force = table.in_force(|_| false);
    let terms = table.is_possible().then(|| Terms {
        grants: texts::<T::__Own>(in_force.grants.only_if(!in_force.granted)),
        forbids: both::<T>(policy.forbids, table.forbids),
    });
    Case {
        actor: party::<T::__Wrapped>(actor),
        target: Some(Party::plain(column)),
        terms,
    }
}

fn both<T: ResourceTable<__Wrapped: Policy>>(
    policy: ClausesOf<T::__Wrapped>,
    table: ClausesOf<T::__Own>,
) -> Vec<Text> {
    let mut texts = [texts::<T::__Wrapped>(policy), texts::<T::__Own>(table)].concat();
    texts.sort_unstable();
    texts.dedup();
    texts
}

/// The conditions of the forbids that cover an ability whoever acts, and on whichever resource.
fn binding_everyone<T: ResourceTable<__Wrapped: Policy>>(ability: T::Ability) -> Vec<Text> {
    let each = kinds::<T::__Wrapped>().flat_map(|actor| {
        let on = move |&column: &Heading| standings::<T>(actor, ability, column);
        columns::<T>().iter().map(on)
    });
    each.map(|Standings { policy, table }| (policy.forbids, table.forbids))
        .reduce(|ours, theirs| (ours.0.and(theirs.0), ours.1.and(theirs.1)))
        .map_or_else(Vec::new, |(policy, table)| both::<T>(policy, table))
}

/// As in a policy's matrix, these are the forbids without a block that bind everyone.
fn requirements<T: ResourceTable<__Wrapped: Policy>>() -> Vec<Text> {
    let forbids = blockless::<T::__Wrapped>().zip(blockless::<T::__Own>());
    forbids.map_or_else(Vec::new, |(policy, table)| both::<T>(policy, table))
}

fn blockless<P: Policy>() -> Option<ClausesOf<P>> {
    let forbids = |actor: UserKind| {
        let question = Question {
            actor,
            action: P::__RULES.resource_action(),
            target: Target::nobody::<P::Role>(),
        };
        Standing::<P>::of(question).forbids
    };
    kinds::<P>().map(forbids).reduce(ClausesOf::<P>::and)
}
