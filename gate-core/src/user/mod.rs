//! What a policy reads from a user.

#[doc(hidden)]
pub(crate) mod fields;
pub(crate) mod held;
#[doc(hidden)]
pub(crate) mod held_field;
#[doc(hidden)]
pub(crate) mod probe;

use self::held::HoldsPermissions;
use self::probe::Suspect;
use crate::names::Roles;
use crate::names::set_of::SetOf;

/// What a user type reads its role from, as far as the derive can tell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[doc(hidden)]
pub enum RoleStorage {
    /// A string that holds a stored name.
    Names,
    /// The enum itself, which some other crate decodes.
    Enum,
    /// A collection, whose highest rank is the role.
    Highest,
    /// A collection with exactly one role in it.
    Only,
    /// `Highest`, of the enum itself.
    HighestEnum,
    /// `Only`, of the enum itself.
    OnlyEnum,
    Unknown,
}

/// A user with an identity, a scope and at most one primary role.
///
/// Usually [derived](derive@crate::PrimaryRole). The methods carry a prefix so that they never hide your own `id` or
/// `role` behind an `Arc`. By hand:
///
/// ```
/// # use gate_core::prelude::*;
/// # policy! { pub roles Role { Admin, Member } }
/// struct Account { email: String, admin: bool }
///
/// impl PrimaryRole for Account {
///     type Role = Role;
///     type Id = str;
///     type Scope = ();
///
///     fn primary_role(&self) -> Option<Role> { Some(if self.admin { Role::Admin } else { Role::Member }) }
///     fn gate_id(&self) -> Option<&str> { Some(&self.email) }
///     fn gate_scope(&self) -> &() { &() }
/// }
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a user type",
    label = "a policy cannot read a role from `{Self}`",
    note = "if it is a user, put `#[derive(PrimaryRole)]` on `{Self}`",
    note = "a role as the target is passed without `&`; for other targets, implement `Resource` and call `allows_resource`"
)]
pub trait PrimaryRole {
    /// The enum of roles.
    type Role: Roles;
    /// What identifies a user within a scope.
    type Id: PartialEq + ?Sized;
    /// The tenant or organisation, or `()` where there is only one.
    type Scope: PartialEq + ?Sized;

    #[doc(hidden)]
    const __STORAGE: RoleStorage = RoleStorage::Unknown;
    #[doc(hidden)]
    const __HAS_FLAG: bool = false;
    #[doc(hidden)]
    #[inline]
    fn __refuse_suspect<const SCOPE: bool, const USER: bool>() {}

    // What code without the bound `HoldsPermissions` may know of a held set: whether the type has one, whether this
    // user's has anything in it, and whether two users hold the same.
    #[doc(hidden)]
    const __HOLDS: bool = false;
    #[doc(hidden)]
    #[inline]
    fn __holds_any(&self) -> bool {
        false
    }
    #[doc(hidden)]
    #[inline]
    fn __holds_same(&self, _other: &Self) -> bool {
        true
    }

    /// The user's role. A user with none can do nothing, and no grant reaches them.
    fn primary_role(&self) -> Option<Self::Role>;

    /// The user's id. A user with none, such as an unsaved draft, is never the actor themself.
    fn gate_id(&self) -> Option<&Self::Id>;

    /// The user's scope.
    fn gate_scope(&self) -> &Self::Scope;

    /// The role that [`primary_role`](Self::primary_role) gives when none is stored. SQL filters read `NULL` as it.
    fn gate_default_role() -> Option<Self::Role> {
        None
    }
}

/// A user type with a superuser flag, which a policy that says `superuser: flagged` requires.
///
/// `#[gate(superuser)]` and `#[gate(superuser_with = path)]` implement it.
#[diagnostic::on_unimplemented(
    message = "the policy says `superuser: flagged`, but `{Self}` has no flag",
    label = "`{Self}` has no superuser flag",
    note = "put `#[gate(superuser)]` on a `bool` field of `{Self}`, or `#[gate(superuser_with = path)]` on the struct"
)]
pub trait SuperuserFlag {
    /// Whether a derive that failed wrote this impl, whatever the type really has.
    #[doc(hidden)]
    const __STAND_IN: bool = false;

    /// Whether the user is flagged as a superuser.
    fn gate_flag(&self) -> bool;
}

/// A user type that says whether it has a superuser flag, so that [a save](crate::Saves) cannot change one unnoticed.
///
/// `#[derive(PrimaryRole)]` implements it. By hand, return the flag, or `false` if the type has none.
#[diagnostic::on_unimplemented(
    message = "a save of `{Self}` could change a superuser flag unnoticed",
    label = "`{Self}` does not say whether it has one",
    note = "implement `gate_core::SavedFlag` for `{Self}`: return its flag, or `false` if it has none"
)]
pub trait SavedFlag: PrimaryRole {
    /// The user's superuser flag, or `false` if the type has none.
    fn gate_saved_flag(&self) -> bool;
}

macro_rules! forward {
    ($($(#[$attribute:meta])* $pointer:ty),* $(,)?) => {$(
        $(#[$attribute])*
        #[diagnostic::do_not_recommend]
        impl<U: PrimaryRole + ?Sized> PrimaryRole for $pointer {
            type Role = U::Role;
            type Id = U::Id;
            type Scope = U::Scope;

            const __STORAGE: RoleStorage = U::__STORAGE;
            const __HAS_FLAG: bool = U::__HAS_FLAG;
            const __HOLDS: bool = U::__HOLDS;

            #[inline]
            fn __holds_any(&self) -> bool {
                U::__holds_any(self)
            }

            #[inline]
            fn __holds_same(&self, other: &Self) -> bool {
                U::__holds_same(self, other)
            }

            #[inline]
            fn __refuse_suspect<const SCOPE: bool, const USER: bool>() {
                U::__refuse_suspect::<SCOPE, USER>();
            }

            #[inline]
            fn primary_role(&self) -> Option<U::Role> {
                U::primary_role(self)
            }

            #[inline]
            fn gate_id(&self) -> Option<&U::Id> {
                U::gate_id(self)
            }

            #[inline]
            fn gate_scope(&self) -> &U::Scope {
                U::gate_scope(self)
            }

            fn gate_default_role() -> Option<U::Role> {
                U::gate_default_role()
            }
        }

        $(#[$attribute])*
        #[diagnostic::do_not_recommend]
        impl<U: SuperuserFlag + ?Sized> SuperuserFlag for $pointer {
            const __STAND_IN: bool = U::__STAND_IN;

            #[inline]
            fn gate_flag(&self) -> bool {
                U::gate_flag(self)
            }
        }

        $(#[$attribute])*
        #[diagnostic::do_not_recommend]
        impl<U: SavedFlag + ?Sized> SavedFlag for $pointer {
            #[inline]
            fn gate_saved_flag(&self) -> bool {
                U::gate_saved_flag(self)
            }
        }

        $(#[$attribute])*
        #[diagnostic::do_not_recommend]
        impl<U: HoldsPermissions + ?Sized> HoldsPermissions for $pointer {
            type Permission = U::Permission;

            const __STAND_IN: bool = U::__STAND_IN;

            #[inline]
            fn gate_permissions(&self) -> SetOf<U::Permission> {
                U::gate_permissions(self)
            }
        }

        $(#[$attribute])*
        #[doc(hidden)]
        impl<U, const SCOPE: bool, const USER: bool> Suspect<SCOPE, USER> for $pointer
        where
            U: Suspect<SCOPE, USER> + ?Sized,
        {
            const REFUSE: () = U::REFUSE;
        }
    )*};
}

forward! {
    &U,
    &mut U,
    #[cfg(feature = "alloc")] alloc::boxed::Box<U>,
    #[cfg(feature = "alloc")] alloc::rc::Rc<U>,
    #[cfg(all(feature = "alloc", target_has_atomic = "ptr"))] alloc::sync::Arc<U>,
}
