//! Judging a list of changes as one write.

use alloc::vec::Vec;

use super::call::Call;
use super::change::Change;
use super::effects::JudgesChanges;
use super::judges::Judges;
use super::policy::{Policy, conclude};
use super::saves;
use crate::decision::Decision;
use crate::decision::asked::{Effect, List};
use crate::decision::denied::Denied;
use crate::engine::keep::Kept;
use crate::engine::reason::Reason;
use crate::user::{PrimaryRole, SavedFlag};

/// Judges what a write does to the members, whatever the write is called. The policy needs `#[gate(changes(..))]`.
///
/// 1. All the users must be in one scope, and none may stand twice. All but a new one need an id.
/// 2. Each change is judged in order, for the actor and the facts as they were before the list, with the `keep` lines
///    silent. The first refusal speaks, and [`Decision::refused_change`] says which it was.
/// 3. Each `keep` is judged on the net count.
///
/// Nothing but `keep` is netted, so a limit on seats must read the count after the list. A call takes O(n log n).
///
/// ```
/// use gate_core::prelude_v2::*;
///
/// policy! {
///     pub roles Role { Owner, Member }
///     pub abilities Ability { Remove, ChangeRoleFrom, ChangeRoleTo }
///
///     #[gate(changes(remove = Remove))]
///     pub policy Team(Org) {
///         Owner { _: * }
///         keep one Owner by facts.owners;
///     }
/// }
///
/// pub struct Org { owners: u32 }
///
/// #[derive(Clone, Copy, PrimaryRole)]
/// struct User { id: u64, role: Role }
///
/// let (team, owner, heir) = (Team(&Org { owners: 1 }), User { id: 1, role: Role::Owner }, User { id: 2, role: Role::Member });
/// assert!(!team.allows_changes(&owner, &[Change::Remove(owner)]));
/// assert!(team.allows_changes(&owner, &[Change::Remove(owner), Change::Role(heir, Role::Owner)]));
/// ```
pub trait Changes: Policy {
    /// Whether `actor` may make all of `changes`. An empty list is allowed.
    #[inline]
    #[must_use]
    fn allows_changes<'u, A, U>(self, actor: &A, changes: &'u [Change<U>]) -> bool
    where
        Self: JudgesChanges + Judges<A, &'u U>,
        U: SavedFlag<Role = Self::Role, Id: Ord>,
    {
        Changes::decide_changes(self, actor, changes).is_allowed()
    }

    /// [`allows_changes`](Self::allows_changes), with the change that was refused, and why.
    #[inline]
    fn decide_changes<'u, A, U>(self, actor: &A, changes: &'u [Change<U>]) -> Decision
    where
        Self: JudgesChanges + Judges<A, &'u U>,
        U: SavedFlag<Role = Self::Role, Id: Ord>,
    {
        let judge = Judge {
            policy: self,
            actor,
        };
        let Some(first) = changes.first() else {
            return judge.of_list::<&U>(Reason::Granted, List::Allowed(0));
        };
        if let Some((index, reason, fault)) = malformed(changes) {
            return judge.of_list::<&U>(reason, fault).at_change(index);
        }
        let alone = judge.one(first);
        let others = changes
            .iter()
            .enumerate()
            .skip(1)
            .map(|(index, change)| (index, judge.one(change)));
        if let Some((index, refused)) = [(0, alone)]
            .into_iter()
            .chain(others)
            .find(|(_, decision)| !decision.is_allowed())
        {
            return refused.at_change(index);
        }
        match (judge.unkept(changes), changes.len()) {
            (Some(refused), _) => refused,
            (None, 1) => alone,
            (None, count) => judge.of_list::<&U>(
                Reason::Granted,
                List::Allowed(count.try_into().unwrap_or(u32::MAX)),
            ),
        }
    }

    /// [`allows_changes`](Self::allows_changes), for `?`.
    ///
    /// # Errors
    /// If any change is refused, or a `keep` refuses what they come to.
    #[inline]
    fn authorize_changes<'u, A, U>(self, actor: &A, changes: &'u [Change<U>]) -> Result<(), Denied>
    where
        Self: JudgesChanges + Judges<A, &'u U>,
        U: SavedFlag<Role = Self::Role, Id: Ord>,
    {
        conclude(Changes::decide_changes(self, actor, changes), None)
    }
}

impl<P: Policy> Changes for P {}

/// The first change that keeps the list from being one write, whoever makes it.
#[inline]
fn malformed<U: PrimaryRole<Id: Ord>>(changes: &[Change<U>]) -> Option<(usize, Reason, List)> {
    let scope = changes.first()?.user().gate_scope();
    let elsewhere = |change: &Change<U>| change.user().gate_scope() != scope;
    if let Some(index) = changes.iter().skip(1).position(elsewhere) {
        return Some((index + 1, Reason::OtherScope, List::TwoScopes));
    }
    let lacks_id =
        |change: &Change<U>| !matches!(change, Change::Add(_)) && change.user().gate_id().is_none();
    if let Some(index) = changes.iter().position(lacks_id) {
        return Some((index, Reason::Altered, List::NoId));
    }
    let index = (changes.len() > 1).then(|| first_repeat(changes))??;
    Some((index, Reason::Altered, List::Twice))
}

fn first_repeat<U: PrimaryRole<Id: Ord>>(changes: &[Change<U>]) -> Option<usize> {
    let mut ids = Vec::with_capacity(changes.len());
    ids.extend(
        changes
            .iter()
            .enumerate()
            .filter_map(|(index, change)| Some((change.user().gate_id()?, index))),
    );
    ids.sort_unstable();
    let pairs = ids.iter().zip(ids.iter().skip(1));
    pairs
        .filter(|(earlier, later)| earlier.0 == later.0)
        .map(|(_, later)| later.1)
        .min()
}

struct Judge<'a, P, A> {
    policy: P,
    actor: &'a A,
}

impl<P: JudgesChanges + Policy, A> Judge<'_, P, A> {
    fn of_list<T>(&self, reason: Reason, list: List) -> Decision
    where
        P: Judges<A, T>,
    {
        let question =
            Call::<P, A, T>::on_nobody(self.policy, self.actor).ask(P::__RULES.resource_action());
        Decision::of_list(P::__RULES, question, reason, list)
    }

    /// One change, with the `keep` lines silent.
    #[inline(always)]
    fn one<'u, U: SavedFlag<Role = P::Role>>(&self, change: &'u Change<U>) -> Decision
    where
        P: Judges<A, &'u U>,
    {
        let (user, effects) = (change.user(), P::__EFFECTS);
        let call = Call::on(self.policy, self.actor, &user).netted();
        let decision = match change {
            Change::Add(_) => effects
                .add
                .ok_or(List::Unjudged(Effect::Add))
                .and_then(|add| {
                    let question = call.ask(add);
                    match () {
                        () if question.target.own => Err(List::OwnId),
                        () if user.gate_saved_flag() && !question.target.kind.flagged => {
                            Err(List::IgnoredFlag)
                        }
                        () if user.__holds_any() && !P::__RULES.has_optional => {
                            Err(List::IgnoredHeld)
                        }
                        () => Ok(call.decide(question)),
                    }
                }),
            Change::Remove(_) => {
                let remove = effects.remove.ok_or(List::Unjudged(Effect::Remove));
                remove.map(|remove| call.decide(call.ask(remove)))
            }
            Change::Role(_, role) => {
                let halves = P::__RULES.role_change.ok_or(List::Unjudged(Effect::Role));
                halves.map(|halves| call.decide_role_change_unkept(halves, *role))
            }
            Change::Save(before, after) => {
                let edit = effects.edit.ok_or(List::Unjudged(Effect::Edit));
                edit.map(|edit| saves::decide_unkept(self.policy, self.actor, edit, before, after))
            }
        };
        decision.unwrap_or_else(|fault| self.of_list::<&U>(Reason::Altered, fault))
    }

    /// The refusal of the first `keep` that the net count breaks.
    #[inline(always)]
    fn unkept<'u, U: PrimaryRole<Role = P::Role>>(
        &self,
        changes: &'u [Change<U>],
    ) -> Option<Decision>
    where
        P: Judges<A, &'u U>,
    {
        Kept::all::<P>().find_map(|kept| {
            let each = || changes.iter().map(|change| self.net(kept, change));
            let net: i128 = each().sum();
            let clause = kept.refuses(self.policy, net)?;
            let index = each().rposition(|one| one == net.signum()).unwrap_or(0);
            let refused = self.of_list::<&U>(Reason::Granted, List::Unkept);
            Some(refused.unless_forbidden(|| Some(clause)).at_change(index))
        })
    }

    #[inline(always)]
    fn net<'u, U: PrimaryRole<Role = P::Role>>(&self, kept: Kept, change: &'u Change<U>) -> i128
    where
        P: Judges<A, &'u U>,
    {
        let user = change.user();
        let call = Call::on(self.policy, self.actor, &user);
        match change {
            Change::Add(_) => call.holders(kept, None),
            Change::Remove(_) => -call.holders(kept, None),
            Change::Role(_, role) => call.net_of_role_change(kept, *role),
            Change::Save(before, after) => saves::net(self.policy, self.actor, kept, before, after),
        }
    }
}

/// The check behind the warrant `Apply`.
#[doc(hidden)]
pub trait ChecksList<A, U: PrimaryRole>: Policy {
    fn check(self, actor: &A, changes: &[Change<U>]) -> Result<(), Denied>;
}

impl<P, A, U> ChecksList<A, U> for P
where
    P: JudgesChanges + for<'u> Judges<A, &'u U, Role = U::Role>,
    U: SavedFlag<Id: Ord>,
{
    #[inline]
    fn check(self, actor: &A, changes: &[Change<U>]) -> Result<(), Denied> {
        self.authorize_changes(actor, changes)
    }
}
