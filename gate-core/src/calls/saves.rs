//! Checking a form that writes every field of a user.

use super::call::Call;
use super::judges::Judges;
use super::policy::{Policy, conclude};
use crate::decision::Decision;
use crate::decision::asked::Altered;
use crate::decision::denied::Denied;
use crate::engine::keep::Kept;
use crate::engine::question::ActionId;
use crate::user::SavedFlag;

/// Checks a save of a whole user record. Every policy has it.
///
/// The ability must be allowed on `before`, and stay so when conditions read `after`. A new role must pass as a role
/// change, and either the ability is allowed on `after` in its new role too, or the role change is when conditions read
/// `after`. These are refused as [`Reason::Altered`](crate::Reason::Altered): another id, scope or superuser flag,
/// losing the role, and a new role where the policy has no role changes.
///
/// New held permissions count as a role change to the role of `after`, and the actor must have all that `after` holds.
/// In a policy without `optional` they are `Altered`.
///
/// Other fields pass unseen, so guard a password, an address or whatever conditions read with a separate ability.
///
/// ```
/// use gate_core::{Reason, Saves, prelude::*};
///
/// policy! {
///     pub roles Role { Admin, Member }
///     pub abilities Ability { Edit }
///     pub policy Staff { * { Edit: self } }
/// }
///
/// #[derive(Clone, Copy, PrimaryRole)]
/// struct User { id: u64, role: Role, name: &'static str }
///
/// let me = User { id: 1, role: Role::Member, name: "old" };
/// assert!(Staff.allows_save(&me, Ability::Edit, &me, &User { name: "new", ..me }));
/// assert_eq!(Staff.decide_save(&me, Ability::Edit, &me, &User { role: Role::Admin, ..me }).reason(), Reason::Altered);
/// ```
pub trait Saves: Policy {
    /// Whether `actor` may replace the stored user `before` with `after`, by `ability`.
    #[inline]
    #[must_use]
    fn allows_save<'u, A, U>(
        self,
        actor: &A,
        ability: Self::Ability,
        before: &'u U,
        after: &'u U,
    ) -> bool
    where
        Self: Judges<A, &'u U>,
        U: SavedFlag<Role = Self::Role>,
    {
        Saves::decide_save(self, actor, ability, before, after).is_allowed()
    }

    /// [`allows_save`](Self::allows_save), with the reason and the rule of the check that decided.
    fn decide_save<'u, A, U>(
        self,
        actor: &A,
        ability: Self::Ability,
        before: &'u U,
        after: &'u U,
    ) -> Decision
    where
        Self: Judges<A, &'u U>,
        U: SavedFlag<Role = Self::Role>,
    {
        let unkept = |kept: Kept| kept.refuses(self, net(self, actor, kept, before, after));
        decide_unkept(self, actor, ActionId::ability(ability), before, after)
            .unless_forbidden(|| Kept::all::<Self>().find_map(unkept))
    }

    /// [`allows_save`](Self::allows_save), for `?`.
    ///
    /// # Errors
    /// If any of the checks denies it.
    #[inline]
    fn authorize_save<'u, A, U>(
        self,
        actor: &A,
        ability: Self::Ability,
        before: &'u U,
        after: &'u U,
    ) -> Result<(), Denied>
    where
        Self: Judges<A, &'u U>,
        U: SavedFlag<Role = Self::Role>,
    {
        conclude(
            Saves::decide_save(self, actor, ability, before, after),
            None,
        )
    }
}

impl<P: Policy> Saves for P {}

/// The change in the holders of a `keep`.
#[inline]
pub(super) fn net<'u, P: Judges<A, &'u U>, A, U>(
    policy: P,
    actor: &A,
    kept: Kept,
    before: &'u U,
    after: &'u U,
) -> i128 {
    Call::on(policy, actor, &after).holders(kept, None)
        - Call::on(policy, actor, &before).holders(kept, None)
}

/// A save, with the `keep` lines silent.
#[inline]
pub(super) fn decide_unkept<'u, P, A, U>(
    policy: P,
    actor: &A,
    edit: ActionId,
    before: &'u U,
    after: &'u U,
) -> Decision
where
    P: Judges<A, &'u U>,
    U: SavedFlag<Role = P::Role>,
{
    let (call, saved) = (
        Call::on(policy, actor, &before).netted(),
        Call::on(policy, actor, &after).netted(),
    );
    let (question, again) = (call.ask(edit), saved.ask(edit));
    let (old, new) = (question.target.kind, again.target.kind);
    let holds_same = call.holds_same(&saved);
    let new_role = match (after.primary_role(), P::__RULES.role_change) {
        _ if before.gate_id() != after.gate_id() => Err(Altered::Id),
        _ if before.gate_scope() != after.gate_scope() => Err(Altered::Scope),
        // The derive does not see a flag that is written by hand for one instance of a generic type.
        _ if before.gate_saved_flag() != after.gate_saved_flag() || old.flagged != new.flagged => {
            Err(Altered::Flag)
        }
        // The type holds a set that the policy does not read.
        _ if holds_same && !before.__holds_same(after) => Err(Altered::Held),
        _ if holds_same && old.rank == new.rank => Ok(None),
        (Some(role), Some(halves)) => Ok(Some(call.ask_role_change(halves, role))),
        _ if old.rank == new.rank => Err(Altered::Held),
        _ => Err(Altered::Role),
    };
    let role_change = match new_role {
        Ok(role_change) => role_change,
        Err(altered) => return Decision::altered(P::__RULES, question, altered),
    };
    let edited = call.decide(question).and(saved.decide(question));
    let Some(halves) = role_change else {
        return edited;
    };
    let mut both = edited.and(call.decide_halves(halves));
    // It must be possible as two saves: the role change and then the edit, or the edit and then the role change.
    if both.is_allowed() && !saved.allows(again) {
        both = both.and(saved.decide_halves(halves));
    }
    both.unless_lacking(|| saved.lacking())
}
