//! A ready [`Authority`]: a table of role → ability → roles.

mod error;
#[cfg(any(feature = "json", feature = "toml"))]
mod file;
#[cfg(feature = "std")]
mod live;
mod load;
#[cfg(feature = "serde")]
mod serde;

use alloc::vec::Vec;
use core::fmt;

pub use error::GrantsError;
#[cfg(feature = "std")]
pub use live::LiveGrants;

use crate::__private::Who;
use crate::context::permission_action;
use crate::{Authority, Named, Policy, RoleSet};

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
    /// By actor, then action. A permission's cell holds the actor's own role if it is granted.
    cells: Vec<RoleSet<P::Role>>,
}

impl<P: Policy> Grants<P> {
    const ACTIONS: usize = P::__RULES.resource_action();

    /// A table with every grant withdrawn.
    #[must_use]
    pub fn none() -> Self {
        Self {
            cells: alloc::vec![RoleSet::default(); P::Role::ALL.len() * Self::ACTIONS],
        }
    }

    /// A table with every grant that the policy compiles: the most that any table may hold.
    #[must_use]
    pub fn compiled() -> Self {
        let rules = P::__RULES;
        let who = |role: P::Role| Who {
            role: role.__index(),
            flagged: false,
        };
        let mut table = Self::none();
        for grant in rules.all_grants() {
            for &actor in P::Role::ALL
                .iter()
                .filter(|&&actor| grant.has_actor(rules, who(actor)))
            {
                let targets: Vec<P::Role> = P::Role::ALL
                    .iter()
                    .copied()
                    .filter(|&role| grant.has_target(rules, who(actor), who(role)))
                    .collect();
                for action in (0..Self::ACTIONS).filter(|&action| grant.has_action(action)) {
                    let targets: &[P::Role] = if Self::is_permission(action) {
                        &[actor]
                    } else {
                        &targets
                    };
                    targets
                        .iter()
                        .for_each(|&target| table.set(actor, action, target, true));
                }
            }
        }
        table
    }

    /// Takes away one grant.
    pub fn withdraw(&mut self, actor: P::Role, ability: P::Ability, target: P::Role) {
        self.set(actor, ability.__index(), target, false);
    }

    /// Takes away one permission.
    pub fn withdraw_permission(&mut self, actor: P::Role, permission: P::Permission) {
        self.set(actor, permission_action::<P>(permission), actor, false);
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

    fn is_permission(action: usize) -> bool {
        action >= P::Ability::ALL.len()
    }

    fn action_name(action: usize) -> &'static str {
        P::__RULES
            .abilities
            .iter()
            .chain(P::__RULES.permissions)
            .nth(action)
            .map_or("", |variant| variant.name)
    }

    /// The actions of `actor` that have any target.
    fn granted(&self, actor: P::Role) -> impl Iterator<Item = (usize, RoleSet<P::Role>)> {
        (0..Self::ACTIONS)
            .map(move |action| (action, self.get(actor, action)))
            .filter(|(_, roles)| !roles.is_empty())
    }

    #[inline]
    fn get(&self, actor: P::Role, action: usize) -> RoleSet<P::Role> {
        self.cells
            .get(actor.__index() * Self::ACTIONS + action)
            .copied()
            .unwrap_or_default()
    }

    fn set(&mut self, actor: P::Role, action: usize, target: P::Role, granted: bool) {
        if let Some(cell) = self.cells.get_mut(actor.__index() * Self::ACTIONS + action) {
            cell.set(target, granted);
        }
    }
}

impl<P: Policy> Authority<P::Role, P::Ability, P::Permission> for Grants<P> {
    #[inline]
    fn grants(&self, actor: P::Role, ability: P::Ability, target: P::Role) -> bool {
        self.get(actor, ability.__index()).contains(target)
    }

    #[inline]
    fn permits(&self, actor: P::Role, permission: P::Permission) -> bool {
        self.get(actor, permission_action::<P>(permission))
            .contains(actor)
    }
}

impl<P: Policy> Clone for Grants<P> {
    fn clone(&self) -> Self {
        Self {
            cells: self.cells.clone(),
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
