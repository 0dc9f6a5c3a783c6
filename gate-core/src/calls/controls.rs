//! What a front end may show.

use super::call::Call;
use super::judges::Judges;
use super::policy::Policy;
use crate::engine::compiled::{class, covering};
use crate::engine::question::{ActionId, Question, Target, UserKind};
use crate::engine::sieve::Class;
use crate::names::set_of::SetOf;

/// The answers that a front end needs to choose its buttons and check boxes. Every policy has it.
///
/// They hide what would be refused. The request that follows must still be checked.
///
/// ```
/// use gate_core::prelude_v2::*;
///
/// policy! {
///     pub roles Role { Admin, Member }
///     pub abilities Ability { View, Ban }
///     pub permissions Permission { Billing, Reports }
///     pub policy Staff {
///         Admin { _: below, Reports }
///         optional Admin | Member { Billing }
///     }
/// }
///
/// #[derive(PrimaryRole)]
/// struct User { id: u64, role: Role, #[gate(permissions)] extra: SetOf<Permission> }
///
/// let admin = User { id: 1, role: Role::Admin, extra: SetOf::new() };
/// let member = User { id: 2, role: Role::Member, extra: SetOf::new() };
/// assert_eq!(Staff.abilities(&admin, &member), SetOf::from([Ability::View, Ability::Ban]));
/// assert_eq!(Staff.permissions(&admin), SetOf::from([Permission::Reports]));
/// assert_eq!(Staff.optional_permissions(Role::Member), SetOf::from([Permission::Billing]));
/// ```
pub trait Controls: Policy {
    /// The abilities that `actor` may use on `user`.
    ///
    /// It has none that confers a role, since those are asked of a draft. It has `ChangeRoleFrom` exactly if the user
    /// may be given a role other than theirs.
    #[inline]
    fn abilities<'u, A, U>(self, actor: &A, user: &'u U) -> SetOf<Self::Ability>
    where
        Self: Judges<A, &'u U>,
    {
        let (call, rules) = (Call::on(self, actor, &user), Self::__RULES);
        let asked = call.ask(ActionId(0));
        let is_other =
            |role: Self::Role| UserKind::unflagged(Some(role)).rank != asked.target.kind.rank;
        let allowed = |&ability: &Self::Ability| match ActionId::ability(ability) {
            action if rules.confers(action) => false,
            action if Some(action) == rules.change_role_from => rules
                .role_change
                .is_some_and(|halves| call.assignable_roles(halves).iter().any(is_other)),
            action => call.allows(Question { action, ..asked }),
        };
        SetOf::matching(allowed)
    }

    /// The permissions that [`permits`](Policy::permits) allows `actor`.
    #[inline]
    fn permissions<A>(self, actor: &A) -> SetOf<Self::Permission>
    where
        Self: Judges<A>,
    {
        SetOf::matching(|&permission| self.permits(actor, permission))
    }

    /// The permissions that an `optional` line lets `role` hold, whatever its condition, less those that an
    /// [`Authority`](crate::Authority) withdraws.
    fn optional_permissions(self, role: Self::Role) -> SetOf<Self::Permission> {
        SetOf::matching(|&permission| {
            let question = Question {
                actor: UserKind::unflagged(Some(role)),
                action: ActionId::permission::<Self::Ability>(permission),
                target: Target::nobody::<Self::Role>(),
            };
            covering::<Self>(question)
                .and(class::<Self>(Class::Optional))
                .any()
                && !self.__withdraws(question, true)
        })
    }
}

impl<P: Policy> Controls for P {}
