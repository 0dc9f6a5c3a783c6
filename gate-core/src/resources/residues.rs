//! What a query must know of a filter on resources.

use super::call::Place;
use super::filter::ResourceFilter;
use super::judges::JudgesActor;
use super::table::ResourceTable;
use crate::engine::compiled::Compiled;
use crate::engine::question::ActionId;
use crate::filter::named::NamedCondition;
use crate::filter::parts::NeedsTarget;
use crate::filter::residue::{Reducer, Residue, refuse_target};
use crate::user::PrimaryRole;

/// The type that a table's `CONDITIONS` belong to: the table around its policy, with no authority.
pub(crate) type BaseOf<T> = <<T as ResourceTable>::__Own as Compiled>::__Base;

/// The actor's values, which a query compares columns with.
pub(crate) struct Reach<'a, A: PrimaryRole> {
    /// `None` if nothing is the actor's own: they have no id, or the table has no `owner:`.
    pub(crate) id: Option<&'a A::Id>,
    /// It counts only in a table with `scope:`.
    pub(crate) scope: &'a A::Scope,
    /// Whether the resources of other scopes are judged too. None of them is the actor's own.
    pub(crate) any_scope: bool,
}

/// What is left to test of the resources within reach, once the policy and the actor's conditions have had their say.
#[derive(Debug, PartialEq)]
pub(crate) struct Residues {
    pub(crate) own: Residue,
    pub(crate) others: Residue,
}

impl<'a, T: JudgesActor<A>, A: PrimaryRole> ResourceFilter<'a, T, A> {
    pub(crate) fn reach(&self) -> Reach<'a, A> {
        Reach {
            id: A::gate_id(self.call.actor).filter(|_| T::__HAS_OWNER),
            scope: A::gate_scope(self.call.actor),
            any_scope: self.call.kind().flagged,
        }
    }

    /// `None` if one is too long to write out.
    ///
    /// # Errors
    /// If a rule on the ability has a part that reads `target` outside the `given` names, whoever the actor is.
    pub(crate) fn residues(
        &self,
        given: &[NamedCondition<BaseOf<T>>],
    ) -> Result<Option<Residues>, NeedsTarget> {
        refuse_target::<T::__Own>(ActionId::ability(self.call.ability), given)?;
        let mut reducer = Reducer::<T::__Own, _>::new(given, self.call.parts());
        let mut residue = |own: bool, could_match: bool| {
            if !could_match {
                return Some(Residue::Is(false));
            }
            let standings = self.call.standings(Place::in_scope(own));
            reducer.residue(&standings.table, |_| false)
        };
        let both = residue(true, self.own).zip(residue(false, self.others));
        Ok(both.map(|(own, others)| Residues { own, others }))
    }
}

#[cfg(test)]
mod tests {
    use alloc::string::ToString;
    use alloc::vec;

    use super::*;
    use crate::policy;

    policy! {
        #[gate(crate = crate)]
        roles Role { Member }
        abilities Ability { Ban }
        policy Team for User {
            superuser: flagged;
            forbid if actor.suspended;
        }
    }

    policy! {
        #[gate(crate = crate)]
        use roles Role { Member };
        abilities Doc { View, Edit }
        resource Documents(Team) for User -> (u64, u32, bool) {
            owner: target.0;
            scope: target.1;
            let shared = target.2;
            let locked = !target.2;
            Member { _: own }
            Member { _: * } if shared;
            forbid * { Edit: * } if locked;
        }
    }

    #[derive(crate::PrimaryRole)]
    #[gate(crate = crate)]
    struct User {
        id: u64,
        role: Role,
        #[gate(scope)]
        org: u32,
        #[gate(superuser)]
        staff: bool,
        suspended: bool,
    }

    const MEMBER: User = User {
        id: 1,
        role: Role::Member,
        org: 7,
        staff: false,
        suspended: false,
    };

    #[test]
    fn the_residues_have_the_policys_say_and_only_the_named_conditions_left() {
        let given = [Documents::CONDITIONS.shared, Documents::CONDITIONS.locked];
        let of = |actor: &User, ability: Doc| {
            let residues = Documents(Team).filter(actor, ability).residues(&given);
            residues.map(|both| both.map(|both| [both.own, both.others]))
        };
        let (shared, unlocked) = (Residue::Given(0), Residue::Not(Residue::Given(1).into()));
        let (staff, suspended) = (
            User {
                staff: true,
                ..MEMBER
            },
            User {
                suspended: true,
                ..MEMBER
            },
        );
        for (actor, ability, expected) in [
            (&MEMBER, Doc::View, [Residue::Is(true), shared.clone()]),
            (
                &MEMBER,
                Doc::Edit,
                [
                    unlocked.clone(),
                    Residue::All(vec![shared, unlocked.clone()]),
                ],
            ),
            (&staff, Doc::Edit, [unlocked.clone(), unlocked]),
            (
                &suspended,
                Doc::View,
                [Residue::Is(false), Residue::Is(false)],
            ),
        ] {
            assert_eq!(of(actor, ability), Ok(Some(expected)));
        }

        let filter = Documents(Team).filter(&staff, Doc::Edit);
        let Reach {
            id,
            scope,
            any_scope,
        } = filter.reach();
        assert_eq!((id, scope, any_scope), (Some(&1), &7, true));
        assert_eq!(
            filter.residues(&[]).map_err(|error| error.to_string()),
            Err("a `forbid` on `Edit` reads `target`, which a query cannot evaluate".into())
        );
    }
}
