//! How a generated table reads its policy, its actor and its resource, and what the compiler says when a call passes
//! others.

use core::borrow::Borrow;

use crate::calls::authority::Narrowed;
use crate::calls::judges::Judges;
#[cfg(feature = "alloc")]
use crate::calls::policy::Policy;
use crate::calls::readers::{SameId, SameScope};
#[cfg(feature = "alloc")]
use crate::calls::warrants::Same;
use crate::user::PrimaryRole;

/// In place of a policy, it makes a table's type stand for the table's own rules.
#[derive(Clone, Copy, Debug)]
pub struct Bare;

/// What two things have in common.
#[derive(Debug)]
pub struct Alike {
    pub owner: bool,
    pub scope: bool,
}

/// It is a bound on the policy, so that it follows from `JudgesActor`.
pub trait KnowsId<A> {
    fn has_id(actor: &A) -> bool;
}

impl<P, A: PrimaryRole> KnowsId<A> for P {
    #[inline(always)]
    fn has_id(actor: &A) -> bool {
        A::gate_id(actor).is_some()
    }
}

/// A policy as the macro wrote it, without an authority.
pub trait Written {}

/// The policy `W`, or that with an authority, where an `A` can stand for the table's user type `U`.
///
/// It is one bound, so that one mistake gives one error.
#[diagnostic::on_unimplemented(
    message = "this table wraps `{W}` and judges a `{U}`",
    label = "it was given another policy, or another type of actor",
    note = "wrap `{W}`, or that policy `.with(..)` an authority, and pass a `&{U}` as the actor"
)]
pub trait Wraps<W, U: PrimaryRole, A>: Judges<A> + KnowsId<A> {
    fn written(self) -> W;
    fn actor(actor: &A) -> &U;
    /// The actor's own id and scope, which need not be those of the `U` that they lend to conditions.
    fn id(actor: &A) -> Option<&U::Id>;
    fn scope(actor: &A) -> &U::Scope;
}

#[diagnostic::do_not_recommend]
impl<W, U, A> Wraps<W, U, A> for W
where
    W: Written + Judges<A>,
    U: PrimaryRole<Id: SameId<A::Id>, Scope: SameScope<A::Scope>>,
    A: PrimaryRole + Borrow<U>,
{
    #[inline(always)]
    fn written(self) -> W {
        self
    }

    #[inline(always)]
    fn actor(actor: &A) -> &U {
        actor.borrow()
    }

    #[inline(always)]
    fn id(actor: &A) -> Option<&U::Id> {
        A::gate_id(actor).map(SameId::cast)
    }

    #[inline(always)]
    fn scope(actor: &A) -> &U::Scope {
        SameScope::cast(A::gate_scope(actor))
    }
}

#[diagnostic::do_not_recommend]
impl<P, X: ?Sized, W, U: PrimaryRole, A> Wraps<W, U, A> for Narrowed<'_, P, X>
where
    P: Wraps<W, U, A>,
    Self: Judges<A> + KnowsId<A>,
{
    #[inline(always)]
    fn written(self) -> W {
        self.policy.written()
    }

    #[inline(always)]
    fn actor(actor: &A) -> &U {
        P::actor(actor)
    }

    #[inline(always)]
    fn id(actor: &A) -> Option<&U::Id> {
        P::id(actor)
    }

    #[inline(always)]
    fn scope(actor: &A) -> &U::Scope {
        P::scope(actor)
    }
}

/// [`Wraps`], for a call without an actor.
#[cfg(feature = "alloc")]
#[diagnostic::on_unimplemented(
    message = "this table wraps `{W}`, not `{Self}`",
    label = "expected `{W}`, or that policy `.with(..)` an authority"
)]
pub trait WrapsAny<W>: Policy {}

#[cfg(feature = "alloc")]
#[diagnostic::do_not_recommend]
impl<P: Policy<__Base: Same<W>>, W> WrapsAny<W> for P {}

#[diagnostic::on_unimplemented(
    message = "the resource of this table is a `{R}`, not a `{Self}`",
    label = "expected a `{R}`",
    note = "in `for A -> B`, the resource's type comes second"
)]
pub trait IsResource<R> {
    fn get(&self) -> &R;
}

#[diagnostic::do_not_recommend]
impl<R, T: Borrow<R> + ?Sized> IsResource<R> for T {
    #[inline(always)]
    fn get(&self) -> &R {
        self.borrow()
    }
}

macro_rules! compared {
    ($($(#[$attribute:meta])* $name:ident: $neither:literal)*) => {$(
        $(#[$attribute])*
        pub trait $name<T: ?Sized> {
            /// It takes a pair, or the compiler would infer the second type from the first and not use our words.
            fn equals(both: (Option<&Self>, Option<&T>)) -> bool;
        }

        #[diagnostic::do_not_recommend]
        impl<S: PartialEq<T> + ?Sized, T: ?Sized> $name<T> for S {
            #[inline(always)]
            fn equals(both: (Option<&S>, Option<&T>)) -> bool {
                match both {
                    (Some(ours), Some(theirs)) => ours == theirs,
                    (None, None) => $neither,
                    (Some(_), None) | (None, Some(_)) => false,
                }
            }
        }
    )*};
}

// After each name stands whether `None` equals `None`: nobody owns what has no owner, but users without a scope share one.
compared! {
    #[diagnostic::on_unimplemented(
        message = "the actor's id is `{Self}`, but the owner is `{T}`",
        label = "this cannot be compared with the actor's id",
        note = "after `owner:`, name the field that holds the owner's id; either may be an `Option`"
    )]
    OwnerId: false

    #[diagnostic::on_unimplemented(
        message = "the actor's scope is `{Self}`, but the resource's is `{T}`",
        label = "this cannot be compared with the actor's scope",
        note = "a user type without a `#[gate(scope)]` field has the scope `()`, and then the table takes no `scope:` line"
    )]
    ResourceScope: true
}
