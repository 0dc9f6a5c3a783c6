//! Asks a policy every question of its matrix.

use alloc::vec::Vec;

use super::build::{Builder, Case};
use super::listing::Party;
use super::terms::{Terms, Text};
use super::{Heading, Matrix};
use crate::calls::policy::Policy;
use crate::engine::answer::Standing;
use crate::engine::compiled::ClausesOf;
use crate::engine::question::{ActionId, Question, Rank, Target, UserKind};

impl Matrix {
    pub(crate) fn of<P: Policy>(policy: P) -> Self {
        let rules = P::__RULES;
        let headings = actor_headings::<P>();
        let columns = [&*headings, &[Heading::Oneself, Heading::NoRole]].concat();
        let groups: Vec<(Heading, Vec<UserKind>)> = columns
            .iter()
            .map(|&heading| (heading, members::<P>(heading)))
            .collect();
        let actors = || groups.iter().take(headings.len());

        // Only a forbid without a block covers resources. One that happens to cover every cell is no requirement,
        // since the next role or ability could end that, and so change every line of the listing.
        let requirements = binding_everyone::<P>(rules.resource_action());
        let mut builder = Builder::new(
            headings.clone(),
            columns,
            &requirements,
            rules.names_conditions,
        );

        for (index, variant) in rules.abilities.iter().chain(rules.permissions).enumerate() {
            let action = ActionId::at(index);
            let mut binding = binding_everyone::<P>(action);
            binding.retain(|text| requirements.contains(text));
            builder.action(variant.ident, binding);

            if index < rules.abilities.len() {
                for (heading, actors) in actors() {
                    let cell = |(column, targets): &(Heading, Vec<UserKind>)| {
                        cases(policy, actors, action, *column, targets)
                    };
                    builder.row(Some(*heading), groups.iter().map(cell));
                }
            } else {
                let target = Target::nobody::<P::Role>();
                let case = |&actor: &UserKind| {
                    case(
                        policy,
                        Question {
                            actor,
                            action,
                            target,
                        },
                        None,
                    )
                };
                builder.row(
                    None,
                    actors().map(|(_, actors)| actors.iter().map(case).collect()),
                );
            }
        }
        builder.finish()
    }
}

/// The roles, and the flagged if the policy reads the flag.
pub(super) fn actor_headings<P: Policy>() -> Vec<Heading> {
    let roles = kinds::<P>().take(P::__RULES.roles.len());
    roles
        .map(|kind| party::<P>(kind).heading)
        .chain(P::__RULES.flagged.then_some(Heading::Flagged))
        .collect()
}

/// Every kind of user that the policy tells apart. The unflagged come first, by rank.
pub(super) fn kinds<P: Policy>() -> impl Iterator<Item = UserKind> {
    let plane = |flagged: bool| Rank::all::<P::Role>().map(move |rank| UserKind { rank, flagged });
    plane(false).chain(plane(true).filter(|_| P::__RULES.flagged))
}

pub(super) fn party<P: Policy>(kind: UserKind) -> Party {
    let heading = match P::__RULES.roles.get(kind.rank.index()) {
        Some(role) if P::__RULES.is_superuser(kind) => Heading::Superuser(role.ident),
        Some(role) => Heading::Role(role.ident),
        None => Heading::NoRole,
    };
    Party {
        heading,
        flagged: kind.flagged,
    }
}

/// The kinds of user that a heading stands for.
pub(super) fn members<P: Policy>(heading: Heading) -> Vec<UserKind> {
    let heading_of = |kind: UserKind| {
        if kind.flagged {
            Heading::Flagged
        } else {
            party::<P>(kind).heading
        }
    };
    kinds::<P>()
        .filter(|&kind| heading_of(kind) == heading)
        .collect()
}

/// Someone other than the actor.
fn other<P: Policy>(kind: UserKind) -> Target {
    Target {
        kind,
        ..Target::nobody::<P::Role>()
    }
}

/// The questions of one cell of an ability.
fn cases<P: Policy>(
    policy: P,
    actors: &[UserKind],
    action: ActionId,
    column: Heading,
    targets: &[UserKind],
) -> Vec<Case> {
    let applies = match column {
        Heading::Role(_) | Heading::Superuser(_) => true,
        Heading::Flagged | Heading::NoRole => Some(action) != P::__RULES.change_role_to,
        Heading::Oneself => !P::__RULES.confers(action),
        Heading::OwnResource | Heading::OtherResource | Heading::AnyResource => false,
    };
    let mut cases = Vec::new();
    for &actor in actors.iter().filter(|_| applies) {
        let mut ask = |target: Target, party: Party| {
            cases.push(case(
                policy,
                Question {
                    actor,
                    action,
                    target,
                },
                Some(party),
            ))
        };
        if column == Heading::Oneself {
            ask(Target::user(actor, true), Party::plain(column));
        }
        for &kind in targets {
            ask(other::<P>(kind), party::<P>(kind));
        }
    }
    cases
}

fn case<P: Policy>(policy: P, question: Question, target: Option<Party>) -> Case {
    let standing = Standing::<P>::of(question);
    let in_force = standing.in_force(|at_stake| policy.__withdraws(question, at_stake));
    let terms = (in_force.granted || in_force.grants.any()).then(|| Terms {
        grants: texts::<P>(in_force.grants.only_if(!in_force.granted)),
        forbids: texts::<P>(standing.forbids),
    });
    Case {
        actor: party::<P>(question.actor),
        target,
        terms,
    }
}

/// The conditions of the forbids that cover an action whoever acts, and on whomever.
fn binding_everyone<P: Policy>(action: ActionId) -> Vec<Text> {
    let forbids = |actor: UserKind, target: Target| {
        Standing::<P>::of(Question {
            actor,
            action,
            target,
        })
        .forbids
    };
    let nobody = Target::nobody::<P::Role>();
    let mut shared = forbids(nobody.kind, nobody);
    for actor in kinds::<P>() {
        shared = shared.and(forbids(actor, nobody));
        if shared.any() && action.index() < P::__RULES.abilities.len() {
            let targets = kinds::<P>()
                .map(other::<P>)
                .chain([Target::user(actor, true)]);
            shared = targets.fold(shared, |shared, target| shared.and(forbids(actor, target)));
        }
    }
    texts::<P>(shared)
}

pub(super) fn texts<P: Policy>(clauses: ClausesOf<P>) -> Vec<Text> {
    let mut texts: Vec<Text> = (P::__RULES.conditions.iter())
        .filter(|condition| condition.is_among(&clauses))
        .map(|condition| (condition.text, condition.loose))
        .collect();
    texts.sort_unstable();
    texts.dedup();
    texts
}
