//! The questions that a table answers.

use super::call::TableCall;
use super::filter::ResourceFilter;
use super::judges::{JudgesActor, JudgesResource};
#[cfg(feature = "alloc")]
use super::readers::WrapsAny;
use crate::calls::policy::{Policy, conclude};
use crate::decision::Decision;
use crate::decision::denied::Denied;
#[cfg(feature = "alloc")]
use crate::matrix::Matrix;
use crate::names::Named;
use crate::names::set_of::SetOf;

/// The questions that a `resource` table answers. [`policy!`](crate::policy!) implements it for each table.
///
/// | Question | `bool` | With its reason | For `?` |
/// |---|---|---|---|
/// | An ability on a resource | [`allows`](Self::allows) | [`decide`](Self::decide) | [`authorize`](Self::authorize) |
/// | A save of a whole resource | [`allows_save`](Self::allows_save) | [`decide_save`](Self::decide_save) | [`authorize_save`](Self::authorize_save) |
///
/// Lists ([`filter`](Self::filter)) and buttons ([`abilities`](Self::abilities)) come from the same decision as a
/// single check. [The module](super) has an example.
pub trait ResourceTable: Copy {
    /// The things done to the resource.
    type Ability: Named;

    /// What this value wraps.
    #[doc(hidden)]
    type __Wrapped: Copy;
    /// The policy that the table's heading names.
    #[doc(hidden)]
    type __Declared;
    /// The table's own rules, as a policy for the engine.
    #[doc(hidden)]
    type __Own: Policy<Ability = Self::Ability>;
    #[doc(hidden)]
    const __OWN: Self::__Own;
    /// Whether it has an `owner:` line, and a `scope:` line.
    #[doc(hidden)]
    const __HAS_OWNER: bool;
    #[doc(hidden)]
    const __HAS_SCOPE: bool;
    #[doc(hidden)]
    fn __wrapped(self) -> Self::__Wrapped;

    /// Whether `actor` may use `ability` on `resource`. To create one, ask about the draft.
    #[inline]
    #[must_use]
    fn allows<A, R>(self, actor: &A, ability: Self::Ability, resource: &R) -> bool
    where
        Self: JudgesResource<A, R>,
    {
        TableCall::new(self, actor, ability).allows(resource)
    }

    /// [`allows`](Self::allows), with the reason and the deciding rule, which is the table's or the policy's.
    #[inline]
    fn decide<A, R>(self, actor: &A, ability: Self::Ability, resource: &R) -> Decision
    where
        Self: JudgesResource<A, R>,
    {
        TableCall::new(self, actor, ability).decide(resource)
    }

    /// [`allows`](Self::allows), for `?`.
    ///
    /// # Errors
    /// If the table or its policy denies it.
    #[inline]
    fn authorize<A, R>(self, actor: &A, ability: Self::Ability, resource: &R) -> Result<(), Denied>
    where
        Self: JudgesResource<A, R>,
    {
        conclude(self.decide(actor, ability, resource), None)
    }

    /// Whether `actor` may replace the stored resource `before` with `after`, by `ability`.
    ///
    /// The ability must be allowed on both, so an edit cannot carry a resource out of the editor's reach. Another owner
    /// or scope is refused as [`Reason::Altered`](crate::Reason::Altered): a transfer is an ability of its own.
    #[inline]
    #[must_use]
    fn allows_save<A, R>(self, actor: &A, ability: Self::Ability, before: &R, after: &R) -> bool
    where
        Self: JudgesResource<A, R>,
    {
        self.decide_save(actor, ability, before, after).is_allowed()
    }

    /// [`allows_save`](Self::allows_save), with the reason and the rule of the check that decided.
    fn decide_save<A, R>(self, actor: &A, ability: Self::Ability, before: &R, after: &R) -> Decision
    where
        Self: JudgesResource<A, R>,
    {
        TableCall::new(self, actor, ability).decide_save(before, after)
    }

    /// [`allows_save`](Self::allows_save), for `?`.
    ///
    /// # Errors
    /// If the save changes the owner or the scope, or the ability is denied on either resource.
    #[inline]
    fn authorize_save<A, R>(
        self,
        actor: &A,
        ability: Self::Ability,
        before: &R,
        after: &R,
    ) -> Result<(), Denied>
    where
        Self: JudgesResource<A, R>,
    {
        conclude(self.decide_save(actor, ability, before, after), None)
    }

    /// The abilities that `actor` may use on `resource`: what a front end may show.
    fn abilities<A, R>(self, actor: &A, resource: &R) -> SetOf<Self::Ability>
    where
        Self: JudgesResource<A, R>,
    {
        let all = Self::Ability::ALL.iter().copied();
        all.filter(|&ability| self.allows(actor, ability, resource))
            .collect()
    }

    /// The resources on which `actor` may use `ability`, for a list or a query.
    fn filter<A>(self, actor: &A, ability: Self::Ability) -> ResourceFilter<'_, Self, A>
    where
        Self: JudgesActor<A>,
    {
        ResourceFilter::new(TableCall::new(self, actor, ability))
    }

    /// Every answer by role, to print or to snapshot. It has the policy's say too: its superusers and its forbids.
    #[cfg(feature = "alloc")]
    fn matrix(self) -> Matrix
    where
        Self::__Wrapped: WrapsAny<Self::__Declared>,
    {
        Matrix::of_table::<Self>()
    }
}
