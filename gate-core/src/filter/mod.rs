//! The users that a check would accept, as data.

pub(crate) mod named;
pub(crate) mod parts;
#[cfg(feature = "alloc")]
pub(crate) mod residue;
pub(crate) mod suppose;

use core::fmt;

use self::parts::{NeedsTarget, Parts, Selection};
use self::suppose::for_some_target;
use crate::calls::call::Call;
use crate::calls::judges::Judges;
use crate::calls::policy::Policy;
use crate::engine::answer::Standing;
use crate::engine::compiled::{ClausesOf, Compiled, class};
use crate::engine::question::{ActionId, Question, Rank, Target, UserKind};
use crate::engine::sieve::Class;
use crate::engine::truth::Remembered;
use crate::names::Named;
use crate::names::role_set::RoleSet;
use crate::user::PrimaryRole;

/// The users on whom one actor may use one ability, made by [`Policy::filter`].
///
/// The authority and the conditions that do not read `target` are asked when the filter is made.
///
/// ```
/// # use gate_core::prelude::*;
/// # policy! {
/// #     pub roles Role { Admin, Member }
/// #     pub abilities Ability { Ban }
/// #     pub policy Staff { Admin { Ban: below } }
/// # }
/// # #[derive(PrimaryRole)] struct User { id: u64, role: Role }
/// let users = [User { id: 1, role: Role::Admin }, User { id: 2, role: Role::Member }];
/// let filter = Staff.filter(&users[0], Ability::Ban);
/// let ids: Vec<u64> = users.iter().filter(|user| filter.matches(user)).map(|user| user.id).collect();
/// assert_eq!(ids, [2]);
/// ```
#[must_use]
pub struct Filter<'a, P: Policy, A> {
    policy: P,
    actor: &'a A,
    ability: P::Ability,
    others: Selection<P::Role>,
    flagged_others: Selection<P::Role>,
    own: Selection<P::Role>,
    flagged_own: Selection<P::Role>,
    any_scope: bool,
    /// The roles on which the authority withdrew the grants.
    withdrawn: RoleSet<P::Role>,
}

impl<'a, P: Policy, A> Filter<'a, P, A> {
    pub(crate) fn new(policy: P, actor: &'a A, ability: P::Ability) -> Self
    where
        P: Judges<A>,
    {
        let call = Call::alone(policy, actor);
        let question = call.ask(ActionId::ability(ability));
        let parts = &mut Remembered::new(call.parts(question.action));
        let mut withdrawn = RoleSet::default();
        let mut select = |own: bool, flagged: bool| {
            let flagged = flagged && P::__RULES.flagged;
            let mut accepts = |role: Option<P::Role>| {
                let target = Target::user(
                    UserKind {
                        rank: Rank::of(role),
                        flagged,
                    },
                    own,
                );
                let question = Question { target, ..question };
                let standing = Standing::<P>::of(question);
                let mut withdraws = |at_stake: bool| {
                    let withdraws = policy.__withdraws(question, at_stake);
                    if let Some(role) = role.filter(|_| withdraws) {
                        withdrawn.set(role, true);
                    }
                    withdraws
                };
                for_some_target(parts, |parts| standing.allows(&mut withdraws, parts))
            };
            Selection {
                roles: P::Role::ALL
                    .iter()
                    .copied()
                    .filter(|&role| accepts(Some(role)))
                    .collect(),
                no_role: accepts(None),
            }
        };
        Self {
            policy,
            actor,
            ability,
            others: select(false, false),
            flagged_others: select(false, true),
            own: select(true, false),
            flagged_own: select(true, true),
            any_scope: question.actor.flagged,
            withdrawn,
        }
    }

    /// Whether [`Policy::allows`] accepts `user`, conditions included.
    #[must_use]
    pub fn matches<'u, U>(&self, user: &'u U) -> bool
    where
        P: Judges<A, &'u U>,
    {
        let call = Call::on(self.policy, self.actor, &user);
        let question = call.ask(ActionId::ability(self.ability));
        let (target, role) = (question.target, question.target.kind.rank.role());
        let withdraws = |at_stake: bool| at_stake && self.is_withdrawn(role);
        self.might_match(target.own, target.kind.flagged, role)
            && Standing::<P>::of(question).allows(withdraws, &mut call.parts(question.action))
            && call.exceeded(question).is_none()
    }

    fn might_match(&self, own: bool, flagged: bool, role: Option<P::Role>) -> bool {
        let selection = match (own, flagged) {
            (false, false) => &self.others,
            (false, true) => &self.flagged_others,
            (true, false) => &self.own,
            (true, true) => &self.flagged_own,
        };
        role.map_or(selection.no_role, |role| selection.roles.contains(role))
    }

    fn is_withdrawn(&self, role: Option<P::Role>) -> bool {
        role.is_none_or(|role| self.withdrawn.contains(role))
    }

    /// A query cannot see what each user holds.
    fn refuse_held(&self) -> Result<(), NeedsTarget> {
        let nobody = UserKind::unflagged::<P::Role>(None);
        let on_another = Question {
            actor: nobody,
            action: ActionId::ability(self.ability),
            target: Target::user(nobody, false),
        };
        if P::__RULES.hands_over(on_another) {
            return Err(NeedsTarget {
                rule: NeedsTarget::HELD,
                ..self.needs_target()
            });
        }
        Ok(())
    }

    fn needs_target(&self) -> NeedsTarget {
        NeedsTarget::of::<P>(ActionId::ability(self.ability))
    }
}

/// The conditional rules on the ability that read `target`.
fn reading_target<P: Compiled>(ability: ActionId) -> ClausesOf<P> {
    let named = P::__RULES.sieve.on_action(ability);
    named.and(class::<P>(Class::ReadsTarget))
}

impl NeedsTarget {
    fn of<P: Compiled>(ability: ActionId) -> Self {
        let forbids = reading_target::<P>(ability).and(class::<P>(Class::ConditionalForbid));
        Self {
            rule: if forbids.any() {
                "a `forbid`"
            } else {
                "a grant"
            },
            ability: P::__RULES
                .action(ability)
                .map_or("", |ability| ability.ident),
        }
    }
}

impl<'a, P: Policy, A: PrimaryRole<Role = P::Role>> Filter<'a, P, A> {
    /// Whether no user could match, whatever the conditions that read `target` say: the test for hiding a button.
    ///
    /// Where one answer rests on more than 12 such parts, somebody is taken to match.
    #[must_use]
    pub fn is_empty(&self) -> bool {
        let on_self = !self.own.is_empty() || !self.flagged_own.is_empty();
        self.others.is_empty()
            && self.flagged_others.is_empty()
            && !(on_self && self.actor.gate_id().is_some())
    }

    /// The filter as plain data.
    ///
    /// # Errors
    /// If any grant or `forbid` on this ability reads `target`, whoever the actor is: the data alone would accept too
    /// many. In a policy with `optional`, also if the ability confers a role or is a takeover.
    pub fn parts(&self) -> Result<Parts<'a, A>, NeedsTarget> {
        self.refuse_held()?;
        if reading_target::<P>(ActionId::ability(self.ability)).any() {
            Err(self.needs_target())
        } else {
            Ok(self.candidates())
        }
    }

    /// The parts, with every user whom the conditions that read `target` might let through.
    pub(crate) fn candidates(&self) -> Parts<'a, A> {
        Parts {
            id: self.actor.gate_id(),
            scope: self.actor.gate_scope(),
            any_scope: self.any_scope,
            others: self.others,
            flagged_others: self.flagged_others,
            own: self.own,
            flagged_own: self.flagged_own,
        }
    }
}

impl<P: Policy, A> Clone for Filter<'_, P, A> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<P: Policy, A> Copy for Filter<'_, P, A> {}

impl<P: Policy, A: PrimaryRole<Role = P::Role>> fmt::Debug for Filter<'_, P, A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Filter")
            .field(&self.ability.stored_name())
            .field(&self.candidates())
            .finish()
    }
}
