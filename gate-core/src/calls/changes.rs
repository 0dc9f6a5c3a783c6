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
        Judge::new(self, actor).then(changes, |decision| decision.is_allowed())
    }

    /// [`allows_changes`](Self::allows_changes), with the change that was refused, and why.
    #[inline]
    fn decide_changes<'u, A, U>(self, actor: &A, changes: &'u [Change<U>]) -> Decision
    where
        Self: JudgesChanges + Judges<A, &'u U>,
        U: SavedFlag<Role = Self::Role, Id: Ord>,
    {
        Judge::new(self, actor).then(changes, |decision| decision)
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
        Judge::new(self, actor).then(changes, |decision| conclude(decision, None))
    }
}

impl<P: Policy> Changes for P {}

/// The first change that keeps the list from being one write, whoever makes it.
#[inline(always)]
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

impl<'a, P: JudgesChanges + Policy, A> Judge<'a, P, A> {
    #[inline(always)]
    fn new(policy: P, actor: &'a A) -> Self {
        Self { policy, actor }
    }

    /// Judges the list. Each arm calls `finish` itself, so that a decision on one change stays in registers.
    #[inline(always)]
    fn then<'u, U, R>(&self, changes: &'u [Change<U>], finish: impl FnOnce(Decision) -> R) -> R
    where
        P: Judges<A, &'u U>,
        U: SavedFlag<Role = P::Role, Id: Ord>,
    {
        match changes {
            // With the length known, the compiler drops the loops. A save costs far more than they do.
            [only @ (Change::Add(_) | Change::Remove(_) | Change::Role(..))] => {
                finish(self.list(core::slice::from_ref(only)))
            }
            _ => finish(self.any_list(changes)),
        }
    }

    #[inline(always)]
    fn of_list<T>(&self, reason: Reason, list: List) -> Decision
    where
        P: Judges<A, T>,
    {
        let question =
            Call::<P, A, T>::on_nobody(self.policy, self.actor).ask(P::__RULES.resource_action());
        Decision::of_list(P::__RULES, question, reason, list)
    }

    #[inline(never)]
    fn any_list<'u, U>(&self, changes: &'u [Change<U>]) -> Decision
    where
        P: Judges<A, &'u U>,
        U: SavedFlag<Role = P::Role, Id: Ord>,
    {
        self.list(changes)
    }

    #[inline(always)]
    fn list<'u, U>(&self, changes: &'u [Change<U>]) -> Decision
    where
        P: Judges<A, &'u U>,
        U: SavedFlag<Role = P::Role, Id: Ord>,
    {
        if let Some((index, reason, fault)) = malformed(changes) {
            return self.of_list::<&U>(reason, fault).if_refused_at(index);
        }
        for (index, change) in changes.iter().enumerate() {
            let decision = self.one(change).if_refused_at(index);
            if changes.len() == 1 {
                return self.unless_unkept(changes, decision);
            } else if !decision.is_allowed() {
                return decision;
            }
        }
        let count = changes.len().try_into().unwrap_or(u32::MAX);
        self.unless_unkept(
            changes,
            self.of_list::<&U>(Reason::Granted, List::Allowed(count)),
        )
    }

    /// One change, with the `keep` lines silent.
    #[inline(always)]
    fn one<'u, U: SavedFlag<Role = P::Role>>(&self, change: &'u Change<U>) -> Decision
    where
        P: Judges<A, &'u U>,
    {
        let (user, effects) = (change.user(), P::__EFFECTS);
        let call = Call::on(self.policy, self.actor, &user).netted();
        let fault = match change {
            Change::Add(_) => match effects.add.map(|add| call.ask(add)) {
                None => List::Unjudged(Effect::Add),
                Some(question) if question.target.own => List::OwnId,
                Some(question) if user.gate_saved_flag() && !question.target.kind.flagged => {
                    List::IgnoredFlag
                }
                Some(_) if user.__holds_any() && !P::__RULES.has_optional => List::IgnoredHeld,
                Some(question) => return call.decide(question),
            },
            Change::Remove(_) => match effects.remove {
                Some(remove) => return call.decide(call.ask(remove)),
                None => List::Unjudged(Effect::Remove),
            },
            Change::Role(_, role) => match P::__RULES.role_change {
                Some(halves) => return call.decide_role_change_unkept(halves, *role),
                None => List::Unjudged(Effect::Role),
            },
            Change::Save(before, after) => match effects.edit {
                Some(edit) => {
                    return saves::decide_unkept(self.policy, self.actor, edit, before, after);
                }
                None => List::Unjudged(Effect::Edit),
            },
        };
        self.of_list::<&U>(Reason::Altered, fault)
    }

    /// The refusal of the first `keep` that the net count breaks, if `decision` allows the changes.
    #[inline(always)]
    fn unless_unkept<'u, U: PrimaryRole<Role = P::Role>>(
        &self,
        changes: &'u [Change<U>],
        decision: Decision,
    ) -> Decision
    where
        P: Judges<A, &'u U>,
    {
        for kept in Kept::all::<P>() {
            let mut net: i128 = 0;
            for change in changes {
                net += self.net(kept, change);
            }
            if let Some(clause) = kept.refuses(self.policy, net * i128::from(decision.is_allowed()))
            {
                let index = changes
                    .iter()
                    .rposition(|change| self.net(kept, change) == net.signum());
                let refused = self.of_list::<&U>(Reason::Granted, List::Unkept);
                return refused
                    .unless_forbidden(|| Some(clause))
                    .if_refused_at(index.unwrap_or(0));
            }
        }
        decision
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
