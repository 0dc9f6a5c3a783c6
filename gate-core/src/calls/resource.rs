//! Targets that are not users.

use core::borrow::Borrow;
use core::fmt::Debug;

use super::call::Call;
use super::judges::Judges;
use crate::decision::Decision;
use crate::decision::asked::Subject;
use crate::engine::reason::Reason;
use crate::user::PrimaryRole;

/// A target that is not a user, with its own abilities and its own rule.
///
/// The policy speaks first: a `forbid` with no block, another scope and an actor with no role deny, and the `_` of
/// `superuser -> others` decides for superusers. Only then is [`rule`](Self::rule) asked.
///
/// ```
/// use gate_core::{prelude::*, InScope, Resource};
///
/// policy! {
///     pub roles Role { Owner, Member }
///     pub abilities Ability { View }
///     pub policy Staff { superuser: Owner; }
/// }
///
/// #[derive(PrimaryRole)]
/// struct User { id: u64, role: Role, #[gate(scope)] org: u32 }
///
/// struct Post { author: u64, org: u32 }
///
/// #[derive(Clone, Copy, Debug)]
/// enum PostAbility { Read, Edit }
///
/// impl Resource for Post {
///     type Actor = User;
///     type Ability = PostAbility;
///
///     fn rule(&self, actor: &User, ability: PostAbility) -> bool {
///         matches!(ability, PostAbility::Read) || actor.id == self.author
///     }
/// }
///
/// impl InScope<u32> for Post {
///     fn in_scope(&self, org: &u32) -> bool { self.org == *org }
/// }
///
/// let owner = User { id: 1, role: Role::Owner, org: 1 };
/// assert!(Staff.allows_resource(&owner, PostAbility::Edit, &Post { author: 2, org: 1 }));
/// assert!(!Staff.allows_resource(&owner, PostAbility::Edit, &Post { author: 2, org: 2 }));
/// ```
pub trait Resource {
    /// The user type that the rule reads.
    type Actor: PrimaryRole;
    /// What can be done to the resource.
    type Ability: Copy + Debug;

    /// The type's own rule. Ask through [`allows_resource`](crate::Policy::allows_resource): calling this skips the policy.
    fn rule(&self, actor: &Self::Actor, ability: Self::Ability) -> bool;
}

/// Says which scope a [`Resource`] is in. It is required where the user type has a scope of type `S`.
#[diagnostic::on_unimplemented(
    message = "the user type has a scope, so `{Self}` must state its own",
    label = "without one, a user could reach this from any scope",
    note = "implement `gate_core::InScope<{S}>` for `{Self}`"
)]
pub trait InScope<S: ?Sized> {
    /// Whether the resource belongs to `scope`.
    fn in_scope(&self, scope: &S) -> bool;
}

#[diagnostic::do_not_recommend]
impl<R: Resource> InScope<()> for R {
    fn in_scope(&self, (): &()) -> bool {
        true
    }
}

pub(crate) fn decide<P, A, R>(policy: P, actor: &A, ability: R::Ability, resource: &R) -> Decision
where
    P: Judges<A>,
    A: PrimaryRole + Borrow<R::Actor>,
    R: Resource + InScope<A::Scope>,
{
    let call = Call::alone(policy, actor);
    let mut question = call.ask(P::__RULES.resource_action());
    question.target.same_scope = resource.in_scope(actor.gate_scope());
    let mut decision = call.decide(question);
    decision.subject = Subject::Resource(core::any::type_name::<R>);
    if decision.verdict().is_none() {
        decision.allowed = resource.rule(actor.borrow(), ability);
        decision.reason = Reason::ResourceRule;
    }
    decision
}
