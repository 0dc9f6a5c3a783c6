//! What a table's heading and its `with` lines say of a policy that the macro cannot see, checked while compiling.

use crate::calls::judges::Judges;
use crate::calls::policy::Policy;
use crate::engine::question::ActionId;
use crate::names::Named;
use crate::names::adopt::{Complaint, same};
use crate::names::variant::{Mark, Variant};
use crate::user::PrimaryRole;

/// A policy that a table for the roles `R` and the user type `U` can wrap.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a policy for `{U}` with the roles `{R}`",
    label = "the table cannot wrap this",
    note = "name the policy that judges a `{U}` here, and adopt its roles with `use roles`",
    note = "in `for A -> B`, the actor's type comes first"
)]
pub trait Wrappable<R, U> {}

pub trait SameRoles<R> {}

impl<R> SameRoles<R> for R {}

#[diagnostic::do_not_recommend]
impl<W, R, U> Wrappable<R, U> for W where W: Judges<U, Role: SameRoles<R>> {}

/// A length for `Checked`, which keeps the rest of the table quiet if this fails.
#[must_use]
pub const fn wrappable<W: Wrappable<R, U>, R, U>() -> usize {
    0
}

/// The scope of a user type `U` whose table has no `scope:` line.
#[diagnostic::on_unimplemented(
    message = "`{U}` has a scope, so this table must say which one a resource is in",
    label = "without that, a user could reach these resources from any scope",
    note = "add a line such as `scope: target.org;`",
    note = "if every scope shares these resources, put `#[gate(allow(scope))]` on the table"
)]
pub trait Unscoped<U> {}

#[diagnostic::do_not_recommend]
impl<U> Unscoped<U> for () {}

pub const fn unscoped<U: PrimaryRole<Scope: Unscoped<U>>>() {}

const fn find<W: Policy>(ident: &str) -> Option<(ActionId, &'static Variant)> {
    let (mut rest, mut place) = (W::Permission::__VARIANTS, W::Ability::ALL.len());
    while let [variant, later @ ..] = rest {
        if same(variant.ident, ident) {
            return Some((ActionId::at(place), variant));
        }
        (rest, place) = (later, place + 1);
    }
    None
}

/// The permission of `W` with this name. Without one, [`complain_of_with`] has an error.
#[must_use]
pub const fn permission_called<W: Policy>(ident: &str) -> Option<ActionId> {
    match find::<W>(ident) {
        Some((permission, _)) => Some(permission),
        None => None,
    }
}

/// What is wrong with `with ident`, in a block that has the ability `harmful`, if it has one that is not harmless.
#[must_use]
pub const fn complain_of_with<W: Policy>(ident: &str, harmful: Option<&str>) -> Option<Complaint> {
    match (find::<W>(ident), harmful) {
        (None, _) => Complaint::of(&["`", ident, "` is not one of the policy's permissions"]),
        (Some((_, variant)), Some(ability)) if matches!(variant.mark, Mark::Harmless) => {
            Complaint::of(&[
                "`",
                ident,
                "` is harmless, so it may open only harmless abilities, and `",
                ability,
                "` is not one\nhelp: open `",
                ability,
                "` with a permission that is not harmless, or mark it `#[gate(harmless)]` if it is",
            ])
        }
        (Some(_), _) => None,
    }
}
