//! The users that a check would accept, as data.

use core::fmt;

use crate::__private::{Aim, Question, Who};
use crate::context::Call;
use crate::{Judges, Named, Policy, PrimaryRole, RoleSet, Roles};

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
}

/// The roles that a [`Filter`] accepts in one group of users.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct Selection<R: Roles> {
    /// The roles accepted.
    pub roles: RoleSet<R>,
    /// Whether a user with no role, or an unrecognised one, is accepted.
    pub no_role: bool,
}

impl<R: Roles> PartialEq for Selection<R> {
    fn eq(&self, other: &Self) -> bool {
        (self.roles, self.no_role) == (other.roles, other.no_role)
    }
}

impl<R: Roles> Eq for Selection<R> {}

impl<R: Roles> fmt::Debug for Selection<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Selection")
            .field("roles", &self.roles)
            .field("no_role", &self.no_role)
            .finish()
    }
}

/// A [`Filter`] laid open, to translate into a query language.
///
/// A user is accepted if their scope is `scope` (or `any_scope` holds) and their role is in the selection for their
/// group. They are the actor themself if both `id` and `scope` are theirs.
#[non_exhaustive]
pub struct Parts<'a, A: PrimaryRole> {
    /// The actor's id.
    pub id: Option<&'a A::Id>,
    /// The actor's scope.
    pub scope: &'a A::Scope,
    /// Whether users of other scopes are accepted too.
    pub any_scope: bool,
    /// Other users, without the superuser flag.
    pub others: Selection<A::Role>,
    /// Other users, with the flag. The same as `others` in a policy that does not say `flagged`.
    pub flagged_others: Selection<A::Role>,
    /// The actor's own record, without the flag.
    pub own: Selection<A::Role>,
    /// The actor's own record, with the flag.
    pub flagged_own: Selection<A::Role>,
}

/// Leaves out the id and the scope, which need not be `Debug`.
impl<A: PrimaryRole> fmt::Debug for Parts<'_, A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Parts")
            .field("any_scope", &self.any_scope)
            .field("others", &self.others)
            .field("flagged_others", &self.flagged_others)
            .field("own", &self.own)
            .field("flagged_own", &self.flagged_own)
            .finish_non_exhaustive()
    }
}

/// A `forbid` on the filter's ability reads `target`, so only [`Filter::matches`] can tell who is accepted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("a `forbid` on `{ability}` reads `target`, which a query cannot evaluate")]
pub struct NeedsTarget {
    ability: &'static str,
}

impl<'a, P: Policy, A> Filter<'a, P, A> {
    pub(crate) fn new(policy: P, actor: &'a A, ability: P::Ability) -> Self
    where
        P: Judges<A>,
    {
        let call = Call::alone(policy, actor);
        let question = call.ask(ability.__index());
        let select = |own: bool, flagged: bool| -> Selection<P::Role> {
            let accepts = |role: usize| -> bool {
                let who = Who {
                    role,
                    flagged: flagged && P::__RULES.flagged,
                };
                let aim = Aim {
                    who,
                    own,
                    same_scope: true,
                    is_user: true,
                };
                call.allows(Question { aim, ..question })
            };
            Selection {
                roles: P::Role::ALL
                    .iter()
                    .copied()
                    .filter(|role| accepts(role.__index()))
                    .collect(),
                no_role: accepts(P::Role::ALL.len()),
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
            any_scope: Question {
                aim: Aim {
                    same_scope: false,
                    ..question.aim
                },
                ..question
            }
            .reaches_scope(),
        }
    }

    /// Whether [`Policy::allows`] accepts `user`, conditions included.
    #[must_use]
    pub fn matches<'u, U>(&self, user: &'u U) -> bool
    where
        P: Judges<A, &'u U>,
    {
        let call = Call::on(self.policy, self.actor, &user);
        let question = call.ask(self.ability.__index());
        let selection = match (question.aim.own, question.aim.who.flagged) {
            (false, false) => &self.others,
            (false, true) => &self.flagged_others,
            (true, false) => &self.own,
            (true, true) => &self.flagged_own,
        };
        let role = P::Role::ALL.get(question.aim.who.role);
        question.reaches_scope()
            && role.map_or(selection.no_role, |&role| selection.roles.contains(role))
            && !P::__RULES.vetoes(question, |condition| call.holds(condition))
    }
}

impl<'a, P: Policy, A: PrimaryRole<Role = P::Role>> Filter<'a, P, A> {
    /// The filter as plain data.
    ///
    /// # Errors
    /// If any `forbid` on this ability reads `target`, whoever the actor is: the data alone would accept too many.
    pub fn parts(&self) -> Result<Parts<'a, A>, NeedsTarget> {
        let action = self.ability.__index();
        let mut clauses = P::__RULES.conditional().iter();
        if clauses
            .any(|clause| clause.has_action(action) && matches!(clause.condition, Some((_, true))))
        {
            return Err(NeedsTarget {
                ability: P::__RULES
                    .abilities
                    .get(action)
                    .map_or("", |ability| ability.ident),
            });
        }
        Ok(self.candidates())
    }

    /// The parts, without the conditions that read `target`.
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
