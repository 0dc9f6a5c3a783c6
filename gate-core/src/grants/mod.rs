//! A ready [`Authority`]: a table of role → ability → roles.

#[cfg(any(feature = "json", feature = "toml"))]
mod encoding;
mod error;
#[cfg(any(feature = "json", feature = "toml"))]
mod file;
#[cfg(feature = "json")]
mod json;
#[cfg(feature = "serde")]
mod keys;
#[cfg(feature = "std")]
mod live;
mod load;
#[cfg(any(feature = "json", feature = "toml"))]
mod pasted;
#[cfg(feature = "serde")]
mod serde;
#[cfg(feature = "toml")]
mod toml;

use alloc::vec::Vec;
use core::fmt;
use core::marker::PhantomData;

pub use error::GrantsError;
#[cfg(feature = "std")]
pub use live::LiveGrants;

use crate::calls::authority::Authority;
use crate::calls::policy::Policy;
use crate::engine::question::{ActionId, Question, Rank};
use crate::engine::withdrawable::withdrawable;
use crate::names::Named;
use crate::names::role_set::RoleSet;

/// The grants of policy `P` that are in force: an [`Authority`] to load from a file or a database.
///
/// It holds only grants that `P` compiles; whatever it leaves out is withdrawn. For a policy with facts, write
/// `Grants<Staff<'static>>`.
///
/// ```
/// use gate_core::{prelude::*, Grants};
///
/// policy! {
///     pub roles Role { Admin, Moderator, Member }
///     pub abilities Ability { Ban }
///     pub policy Staff { Admin | Moderator { Ban: below } }
/// }
/// # #[derive(PrimaryRole)] struct User { id: u64, role: Role }
///
/// let grants = Grants::<Staff>::from_rows([("admin", "ban", Some("member"))])?;
/// let admin = User { id: 1, role: Role::Admin };
/// assert!(Staff.with(&grants).allows(&admin, Ability::Ban, Role::Member));
/// assert!(!Staff.with(&grants).allows(&admin, Ability::Ban, Role::Moderator));
///
/// assert!(Grants::<Staff>::from_rows([("member", "ban", Some("admin"))]).is_err());
/// # Ok::<(), gate_core::GrantsError>(())
/// ```
pub struct Grants<P: Policy> {
    /// By actor, then action: a bit for each role. A permission's cell holds the actor's own role if it is granted.
    cells: Vec<u8>,
    roles: PhantomData<fn() -> P::Role>,
}

impl<P: Policy> Grants<P> {
    const ACTIONS: usize = P::__RULES.resource_action().index();
    const CELL_BYTES: usize = P::__RULES.roles.len().div_ceil(8);

    /// A table with every grant withdrawn.
    #[must_use]
    pub fn none() -> Self {
        Self {
            cells: alloc::vec![0; P::Role::ALL.len() * Self::ACTIONS * Self::CELL_BYTES],
            roles: PhantomData,
        }
    }

    /// A table with every grant that the policy compiles: the most that any table may hold.
    #[must_use]
    pub fn compiled() -> Self {
        let mut table = Self::none();
        for (&actor, action) in P::Role::ALL
            .iter()
            .flat_map(|actor| Self::actions().map(move |action| (actor, action)))
        {
            let (roles, permitted) = withdrawable::<P, P::Role>(actor, action);
            if Self::is_permission(action) {
                table.set(actor, action, actor, permitted);
            } else {
                roles
                    .iter()
                    .for_each(|target| table.set(actor, action, target, true));
            }
        }
        table
    }

    /// Takes away one grant.
    pub fn withdraw(&mut self, actor: P::Role, ability: P::Ability, target: P::Role) {
        self.set(actor, ActionId::ability(ability), target, false);
    }

    /// Takes away one permission.
    pub fn withdraw_permission(&mut self, actor: P::Role, permission: P::Permission) {
        self.set(
            actor,
            ActionId::permission::<P::Ability>(permission),
            actor,
            false,
        );
    }

    /// The table as rows of stored names: role, ability and target role, or role, permission and `None`.
    pub fn rows(&self) -> impl Iterator<Item = (&'static str, &'static str, Option<&'static str>)> {
        P::Role::ALL.iter().flat_map(move |&actor| {
            self.granted(actor).flat_map(move |(action, targets)| {
                let name = move |target: P::Role| {
                    (!Self::is_permission(action)).then(|| target.stored_name())
                };
                targets.iter().map(move |target| {
                    (actor.stored_name(), Self::action_name(action), name(target))
                })
            })
        })
    }

    fn actions() -> impl Iterator<Item = ActionId> {
        (0..Self::ACTIONS).map(ActionId::at)
    }

    fn is_permission(action: ActionId) -> bool {
        action.index() >= P::Ability::ALL.len()
    }

    fn action_name(action: ActionId) -> &'static str {
        P::__RULES.action(action).map_or("", |variant| variant.name)
    }

    /// The actions of `actor` that have any target.
    fn granted(&self, actor: P::Role) -> impl Iterator<Item = (ActionId, RoleSet<P::Role>)> {
        Self::actions()
            .map(move |action| (action, self.get(actor, action)))
            .filter(|(_, roles)| !roles.is_empty())
    }

    #[inline(always)]
    fn start(actor: Rank, action: ActionId) -> usize {
        (actor.index() * Self::ACTIONS + action.index()) * Self::CELL_BYTES
    }

    fn get(&self, actor: P::Role, action: ActionId) -> RoleSet<P::Role> {
        let start = Self::start(Rank::of(Some(actor)), action);
        RoleSet::from_bytes(
            self.cells
                .get(start..start + Self::CELL_BYTES)
                .unwrap_or_default(),
        )
    }

    #[inline(always)]
    fn has(&self, actor: Rank, action: ActionId, target: Rank) -> bool {
        let (start, target) = (Self::start(actor, action), target.index());
        let byte = self.cells.get(start + target / 8).copied().unwrap_or(0);
        (u32::from(byte) >> (target % 8) & 1 == 1) & (target < P::Role::ALL.len())
    }

    fn set(&mut self, actor: P::Role, action: ActionId, target: P::Role, granted: bool) {
        let bit = 1 << (target.__index() % 8);
        if let Some(byte) = self
            .cells
            .get_mut(Self::start(Rank::of(Some(actor)), action) + target.__index() / 8)
        {
            *byte = if granted { *byte | bit } else { *byte & !bit };
        }
    }
}

impl<P: Policy> Authority<P::Role, P::Ability, P::Permission> for Grants<P> {
    #[inline]
    fn grants(&self, actor: P::Role, ability: P::Ability, target: P::Role) -> bool {
        self.has(
            Rank::of(Some(actor)),
            ActionId::ability(ability),
            Rank::of(Some(target)),
        )
    }

    #[inline]
    fn permits(&self, actor: P::Role, permission: P::Permission) -> bool {
        let actor = Rank::of(Some(actor));
        self.has(actor, ActionId::permission::<P::Ability>(permission), actor)
    }

    #[inline(always)]
    fn __withdraws(&self, question: Question, at_stake: bool) -> bool {
        let Question {
            actor,
            action,
            target,
        } = question;
        let target = if Self::is_permission(action) {
            actor
        } else {
            target.kind
        };
        at_stake & !self.has(actor.rank, action, target.rank)
    }
}

impl<P: Policy> Clone for Grants<P> {
    fn clone(&self) -> Self {
        Self {
            cells: self.cells.clone(),
            roles: PhantomData,
        }
    }
}

impl<P: Policy> PartialEq for Grants<P> {
    fn eq(&self, other: &Self) -> bool {
        self.cells == other.cells
    }
}

impl<P: Policy> Eq for Grants<P> {}

impl<P: Policy> fmt::Debug for Grants<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.rows()).finish()
    }
}
