//! Surroundings that break other macros. Those that need a crate of their own are in `downstream`.

#[allow(
    dead_code,
    non_camel_case_types,
    non_upper_case_globals,
    non_snake_case,
    unused_macros
)]
mod shadowed {
    #![no_implicit_prelude]

    struct Option;
    struct Result;
    struct Some;
    struct None;
    struct Ok;
    struct bool;
    struct usize;
    struct u8;
    struct str;
    struct Sized;
    struct Clause;
    struct T;
    mod core {}
    mod gate_core {}
    macro_rules! panic {
        () => {};
    }

    ::gate_core::policy! {
        #[gate(ord)]
        pub roles Role { Admin, Member }
        pub abilities Rules { Ban, ChangeRoleFrom, ChangeRoleTo }
        #[gate(strict, warrants = can)]
        pub policy Reason(T) for User {
            let known = target.id >= 0 && action != ::gate_core::Action::Resource;
            Admin { _: below } if known else T, "unknown";
            superuser: flagged;
            forbid * { Ban: * } if target.id == 0 => "no";
        }
    }

    ::gate_core::policy! { use roles Role { Admin, Member }; }

    struct Vec;
    struct i128;
    struct Change;
    struct SetOf;
    ::gate_core::policy! {
        use roles Role { Admin, Member };
        pub abilities Write { Invite, #[gate(plain)] r#type, Remove }
        pub permissions Held { r#fn }
        #[gate(strict = 2, warrants = can_write, changes(add = Invite, edit = r#type, remove = Remove))]
        pub policy Team(i8) for U {
            Admin { _: *, r#fn }
            optional Member { r#fn }
            Member with r#fn { r#type: equal }
            keep one Admin by *facts;
            forbid harmful if *facts < 0;
        }
    }

    #[derive(::gate_core::PrimaryRole)]
    pub struct U {
        id: i8,
        role: Role,
        #[gate(permissions)]
        held: ::gate_core::SetOf<Held>,
    }

    #[derive(::gate_core::PrimaryRole)]
    #[gate(roles = Role)]
    pub struct User {
        id: i8,
        #[gate(role, highest, default = Role::Member)]
        roles: [&'static ::core::primitive::str; 1],
        #[gate(superuser)]
        root: ::core::primitive::bool,
    }

    pub fn bans(id: i8) -> ::core::primitive::bool {
        let (admin, member) = (
            User {
                id: 9,
                roles: ["admin"],
                root: false,
            },
            User {
                id,
                roles: ["member"],
                root: false,
            },
        );
        can::Ban::authorize(Reason(&T), &admin, &member).is_ok()
            && ::gate_core::Policy::allows(Reason(&T), &admin, Rules::Ban, &member)
    }
}

use gate_core::prelude::*;

#[derive(PrimaryRole)]
struct User<R> {
    id: u8,
    r#role: R,
}

#[test]
fn shadowed_names_and_no_prelude() {
    assert_eq!([0, 1].map(shadowed::bans), [false, true]);
}

#[test]
fn awkward_variant_names() {
    policy! {
        #[allow(non_camel_case_types, clippy::enum_variant_names)]
        #[non_exhaustive]
        roles Role { Role = 5, Error = -3, Err = 0, ALL, r#type, 管理者, Ability = 100 }
        #[allow(non_camel_case_types)]
        abilities Ability { r#move, None, Role, Ändern }
        policy r#Staff { Role | r#type { r#move | None | Role | Ändern: 管理者 | below } }
    }
    let user = User {
        id: 1,
        role: Role::r#type,
    };
    assert!(
        Staff
            .target_roles(&user, Ability::r#move)
            .iter()
            .eq([Role::管理者, Role::Ability])
    );
    assert_eq!(
        Staff.decide(&user, Ability::Ändern, Role::Err).to_string(),
        "type may not Ändern Err: no rule grants it"
    );
    assert_eq!(
        (
            <Role as Named>::ALL.len(),
            "type".parse(),
            Role::ALL.to_string()
        ),
        (7, Ok(Role::r#type), "all".into())
    );
}

#[test]
fn a_call_from_inside_macro_rules() {
    macro_rules! staff {
        ($(#[$meta:meta])* $vis:vis $name:ident for $user:ty, $krate:path, $top:ident, $lowest:expr, $message:literal, $condition:expr) => {
            policy! {
                #[gate(crate = $krate)]
                $(#[$meta])* $vis roles Role { $top, Member = $lowest }
                $vis abilities Ability { View }
                $(#[$meta])* $vis policy $name for $user {
                    $top { View: * }
                    forbid * { View: * } if $condition => $message;
                    forbid if actor.id == 0;
                }
            }
        };
    }
    staff!(#[derive(Clone, Debug)] #[doc = "Staff."] pub(crate) Staff for User<Role>, ::gate_core, Admin, 2 + 5, "hidden", target.id == 5 || actor.id == 5);
    let user = |id| User {
        id,
        role: Role::Admin,
    };
    assert_eq!(
        [(1, 2), (1, 5), (5, 1), (0, 1)].map(|(a, b)| Staff.allows(
            &user(a),
            Ability::View,
            &user(b)
        )),
        [true, false, false, false]
    );
    assert_eq!(
        (
            Staff.decide(&user(1), Ability::View, &user(5)).message(),
            Role::Member as u8
        ),
        (Some("hidden"), 7)
    );
}

#[test]
fn a_fragment_in_a_condition_keeps_its_precedence() {
    macro_rules! unless {
        ($either:expr, $sum:expr) => {
            policy! {
                roles Role { Admin = $sum * 2 }
                abilities Ability { View }
                policy Staff { * { View: * } forbid if !$either; forbid if (2 * $sum != 4); }
            }
        };
    }
    unless!(" ".trim().is_empty() || "  ".trim().is_empty(), 1 + 1);
    assert!(Staff.allows_any(
        &User {
            id: 1,
            role: Role::Admin
        },
        Ability::View
    ));
    assert_eq!(Role::Admin as u8, 4);
}

#[test]
fn items_may_take_the_preludes_names() {
    mod inner {
        use gate_core::prelude::*;

        policy! { pub roles Roles { Admin } abilities Named { View } policy Policy { * { View: * } } }

        pub fn answers() -> (bool, bool, &'static str) {
            let allowed = Policy.allows_any(
                &super::User {
                    id: 1,
                    role: Roles::Admin,
                },
                Named::View,
            );
            (
                allowed,
                Roles::Admin.outranks(Roles::Admin),
                Named::View.stored_name(),
            )
        }
    }
    assert_eq!(inner::answers(), (true, false, "view"));
}

#[test]
fn two_policies_trailing_commas_and_doc_comments() {
    policy! {
        //! The whole thing.

        /// Roles.
        roles Role { /** Top. */ Admin, Member, },
        abilities Ability { View, };
        permissions Permission {}

        /// Open.
        #[gate(allow(escalation, unreachable,),)]
        policy Open {
            /// A block.
            * { /** An entry. */ View: /** A target. */ *, },
            * -> self { View: allow, };
            /// Dangling.
        }
        policy Closed((),) {}
    }
    let member = User {
        id: 1,
        role: Role::Member,
    };
    assert!(Open.allows(&member, Ability::View, Role::Admin));
    assert!(!Closed(&()).allows_any(&member, Ability::View));
}

#[test]
fn change_role_to_alone_makes_a_policy() {
    policy! { roles Role { Admin, Member } abilities Ability { ChangeRoleTo } policy Staff { Admin { _: below } } }
    assert!(
        Staff
            .target_roles(
                &User {
                    id: 1,
                    role: Role::Admin
                },
                Ability::ChangeRoleTo
            )
            .iter()
            .eq([Role::Member])
    );
}

#[test]
fn permissions_alone_make_a_policy() {
    policy! {
        roles Role { Admin, Member }
        permissions Permission { Dashboard }
        policy Staff { Admin { Dashboard } }
    }
    assert_eq!(
        [Role::Admin, Role::Member]
            .map(|role| Staff.permits(&User { id: 1, role }, Permission::Dashboard)),
        [true, false]
    );
}

#[test]
fn cfg_works_on_derived_enums_and_fields() {
    #[derive(Clone, Copy, Debug, PartialEq, Roles)]
    enum Role {
        #[cfg(not(test))]
        Absent,
        Present,
    }
    assert_eq!(Role::ALL, [Role::Present]);
}

#[deny(deprecated)]
mod deprecated {
    use gate_core::prelude::*;

    #[derive(Clone, Copy, Roles)]
    pub enum Own {
        Admin,
        #[deprecated]
        Old,
    }

    policy! {
        #[derive(PartialOrd)]
        pub roles Role { Admin = 1, #[deprecated] Old = 0 }
        pub abilities Ability { Ban, #[deprecated] Kick }
        pub permissions Permission { #[deprecated] Export }
        #[gate(strict, warrants = can)]
        pub policy Declared { Admin { Ban | Kick: Old, Export } }
    }

    policy! {
        use roles Own { Admin, Old };
        use abilities Ability { Ban, Kick };
        pub policy Adopted { Admin { Ban | Kick: Old } }
    }
}

#[test]
fn a_deprecated_variant_does_not_warn_from_generated_code() {
    use deprecated::*;
    assert_eq!(
        Declared
            .target_roles(
                &User {
                    id: 1,
                    role: Role::Admin
                },
                Ability::Ban
            )
            .len(),
        1
    );
    assert_eq!(
        Adopted
            .target_roles(
                &User {
                    id: 1,
                    role: Own::Admin
                },
                Ability::Ban
            )
            .len(),
        1
    );
}

#[allow(non_camel_case_types)]
mod warrant_names {
    gate_core::policy! {
        pub roles Role { Admin }
        pub abilities Ability { T, P, A, K, Result, Role, r#fn, Größe, Invite }
        pub permissions Permission { Ok, Option }
        #[gate(warrants = r#try)]
        pub policy Staff { Admin { T | P | A | K | Result | Role | r#fn | Größe: *, Ok } }
    }
}

#[test]
fn warrants_whose_names_meet_generated_ones() {
    use warrant_names::{Role, Staff, r#try as can};
    let admin = User {
        id: 1,
        role: Role::Admin,
    };
    assert!(
        can::T::authorize(Staff, &admin, &admin).is_ok()
            && can::P::authorize(Staff, &admin, &admin).is_ok()
    );
    assert!(
        can::r#fn::authorize(Staff, &admin, &admin).is_ok()
            && can::Größe::authorize(Staff, &admin, &admin).is_ok()
    );
    assert!(
        can::Ok::authorize(Staff, &admin).is_ok() && can::Option::authorize(Staff, &admin).is_err()
    );
}
