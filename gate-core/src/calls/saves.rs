//! Checking a form that writes every field of a user.

use super::call::Call;
use super::judges::Judges;
use super::policy::{Policy, conclude};
use crate::decision::Decision;
use crate::decision::asked::Altered;
use crate::decision::denied::Denied;
use crate::engine::question::{ActionId, Rank};
use crate::user::SavedFlag;

/// Checks a save of a whole user record. Every policy has it; it is not in the prelude.
///
/// The ability must be allowed on `before`, and stay so when conditions read `after`. A new role must pass as a role
/// change, and either the ability is allowed on `after` in its new role too, or the role change is when conditions read
/// `after`. These are refused as [`Reason::Altered`](crate::Reason::Altered): another id, scope or superuser flag,
/// losing the role, and a new role where the policy has no role changes.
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
        let (call, saved) = (
            Call::on(self, actor, &before),
            Call::on(self, actor, &after),
        );
        let (question, halves) = (
            call.ask(ActionId::ability(ability)),
            Self::__RULES.role_change,
        );
        let again = saved.ask(question.action);
        let new_role = match (after.primary_role(), halves) {
            _ if before.gate_id() != after.gate_id() => Err(Altered::Id),
            _ if before.gate_scope() != after.gate_scope() => Err(Altered::Scope),
            _ if before.gate_saved_flag() != after.gate_saved_flag() => Err(Altered::Flag),
            // The derive does not see a flag that is written by hand for one instance of a generic type.
            _ if question.target.kind.flagged != again.target.kind.flagged => Err(Altered::Flag),
            (role, _) if Rank::of(role) == question.target.kind.rank => Ok(None),
            (Some(role), Some(halves)) => Ok(Some((halves, role))),
            _ => Err(Altered::Role),
        };
        let new_role = match new_role {
            Ok(new_role) => new_role,
            Err(altered) => return Decision::altered(Self::__RULES, question, altered),
        };
        let edit = call.decide(question).and(saved.decide(question));
        let Some((halves, role)) = new_role else {
            return edit;
        };
        let both = edit.and(call.decide_role_change(halves, role));
        // It must be possible as two saves: the role change and then the edit, or the edit and then the role change.
        if !both.is_allowed() || saved.allows(again) {
            return both;
        }
        let [from, to] = call.ask_role_change(halves, role);
        both.and(Decision::role_change(saved.decide(from), saved.decide(to)))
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
