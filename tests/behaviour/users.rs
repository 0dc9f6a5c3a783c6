//! `#[derive(PrimaryRole)]`.

use std::borrow::Cow;
use std::collections::{BTreeSet, HashSet};
use std::rc::Rc;
use std::sync::Arc;

use Role::*;
use gate_core::SuperuserFlag;
use gate_core::prelude::*;

policy! {
    roles Role { SiteAdmin, #[gate(alias = "mod")] Moderator, Member }
    abilities Ability { View }
    policy Own { * -> self { View: allow } }
}

/// The primary role of a user whose role field has these attributes, this type and this value.
macro_rules! role {
    ($(#[$outer:meta])? [$($setting:tt)*] $ty:ty = $value:expr) => {{
        #[derive(PrimaryRole)]
        $(#[$outer])?
        struct User { id: u8, #[gate($($setting)*)] held: $ty }
        User { id: 0, held: $value }.primary_role()
    }};
}

type MaybeRole = Option<Role>;

#[derive(Clone, Copy, strum::AsRefStr)]
enum Group {
    Staff,
    #[strum(serialize = "site_admin")]
    Beta,
}

impl TryFrom<Group> for Role {
    type Error = ();

    fn try_from(group: Group) -> Result<Self, ()> {
        matches!(group, Group::Staff).then_some(Moderator).ok_or(())
    }
}

impl TryFrom<i16> for Role {
    type Error = ();

    fn try_from(code: i16) -> Result<Self, ()> {
        (code == -1).then_some(Member).ok_or(())
    }
}

/// Lenient, as another crate's derive may be. Stored strings must not go through it.
impl TryFrom<&str> for Role {
    type Error = ();

    fn try_from(_: &str) -> Result<Self, ()> {
        Ok(SiteAdmin)
    }
}

struct Badge;

impl From<&Badge> for Role {
    fn from(_: &Badge) -> Self {
        Moderator
    }
}

#[test]
fn one_role_optional_or_with_a_default() {
    assert_eq!(role!([role] Role = Member), Some(Member));
    assert_eq!(role!([role] MaybeRole = None), None);
    assert_eq!(
        role!([role] Option<Box<Role>> = Some(Member.into())),
        Some(Member)
    );
    assert_eq!(
        role!([role, default = Role::Member] MaybeRole = None),
        Some(Member)
    );
    assert_eq!(
        role!([role, default = Role::Member] Option<Role> = Some(SiteAdmin)),
        Some(SiteAdmin)
    );
}

#[test]
fn strings_match_exactly() {
    assert_eq!(
        role!(#[gate(roles = Role)] [role] String = "site_admin".into()),
        Some(SiteAdmin)
    );
    assert_eq!(
        role!(#[gate(roles = Role)] [role] Cow<'static, str> = "mod".into()),
        Some(Moderator)
    );
    assert_eq!(
        role!(#[gate(roles = Role)] [role] Option<Arc<str>> = Some("member".into())),
        Some(Member)
    );
    assert_eq!(
        role!(#[gate(roles = Role)] [role] &'static Option<&'static str> = &Some("member")),
        Some(Member)
    );
    assert_eq!(
        role!(#[gate(roles = Role)] [role] &'static str = "Member"),
        None
    );
}

#[test]
fn a_default_is_for_an_absent_role_only() {
    let stored = |text: Option<&str>| role!(#[gate(roles = Role)] [role, default = Role::Member] Option<String> = text.map(Into::into));
    assert_eq!(
        [None, Some(""), Some("auditor")].map(stored),
        [Some(Member), None, None]
    );
    let listed = |names: &'static [&'static str]| role!(#[gate(roles = Role)] [role, highest, default = Role::Member] &'static [&'static str] = names);
    assert_eq!([listed(&[]), listed(&["auditor"])], [Some(Member), None]);
}

#[test]
fn integers_and_wider_enums_convert() {
    assert_eq!(
        [-1, 0].map(|code| role!(#[gate(roles = Role)] [role] i16 = code)),
        [Some(Member), None]
    );
    assert_eq!(
        [Group::Staff, Group::Beta].map(|group| role!(#[gate(roles = Role)] [role] Group = group)),
        [Some(Moderator), None]
    );
    assert_eq!(
        role!(#[gate(roles = Role)] [role] Badge = Badge),
        Some(Moderator)
    );
    assert_eq!(
        role!(#[gate(roles = Role)] [role, only] Vec<Group> = vec![Group::Beta, Group::Staff]),
        Some(Moderator)
    );
}

#[test]
fn highest_takes_the_top_rank_of_any_collection() {
    assert_eq!(
        role!([role, highest] Vec<Role> = vec![Member, SiteAdmin, Moderator]),
        Some(SiteAdmin)
    );
    assert_eq!(
        role!([role, highest] HashSet<Role> = [Member, Moderator].into()),
        Some(Moderator)
    );
    assert_eq!(
        role!([role, highest] Arc<[Role]> = [Member].into()),
        Some(Member)
    );
    assert_eq!(
        role!([role, highest] [Option<Role>; 2] = [None, Some(Member)]),
        Some(Member)
    );
    assert_eq!(
        role!([role, highest] gate_core::RoleSet<Role> = [Member, Moderator].into_iter().collect()),
        Some(Moderator)
    );
    assert_eq!(
        role!([role, highest, default = Role::Member] Option<Vec<Role>> = None),
        Some(Member)
    );
    assert_eq!(role!([role, highest] Vec<Role> = vec![]), None);
}

#[test]
fn only_needs_exactly_one() {
    let only = |names: &[&str]| role!(#[gate(roles = Role)] [role, only] BTreeSet<String> = names.iter().map(|&name| name.into()).collect());
    assert_eq!(
        [
            only(&["beta", "member"]),
            only(&["beta"]),
            only(&["member", "mod"])
        ],
        [Some(Member), None, None]
    );
}

#[test]
fn a_misspelled_entry_gives_no_role_at_all() {
    let highest = |other: &'static str| role!(#[gate(roles = Role)] [role, highest] Vec<&'static str> = vec!["member", other]);
    assert_eq!(
        ["SiteAdmin", "site-admin", " site_admin", "MOD"].map(highest),
        [None; 4]
    );
    assert_eq!(
        ["beta", "site_admin"].map(highest),
        [Some(Member), Some(SiteAdmin)]
    );
}

#[test]
fn functions_give_the_role_and_the_flag() {
    #[derive(PrimaryRole)]
    #[gate(role_with = Self::rank, superuser_with = is_root)]
    struct Computed {
        id: u8,
    }

    impl Computed {
        fn rank(&self) -> Option<Role> {
            Role::ALL.get(usize::from(self.id)).copied()
        }
    }

    fn is_root(user: &Computed) -> bool {
        user.id == 7
    }

    #[derive(PrimaryRole)]
    #[gate(roles = Role, role_with = title)]
    struct Titled {
        id: String,
    }

    fn title(user: &Titled) -> &str {
        &user.id
    }

    assert_eq!(
        [1, 7].map(|id| (Computed { id }.primary_role(), Computed { id }.gate_flag())),
        [(Some(Moderator), false), (None, true)]
    );
    assert_eq!(Titled { id: "mod".into() }.primary_role(), Some(Moderator));
}

#[test]
fn an_absent_id_is_never_self_but_an_absent_scope_is_a_scope() {
    type Key = Option<u8>;

    #[derive(PrimaryRole)]
    struct Draft(
        #[gate(id)] Key,
        #[gate(role)] Role,
        #[gate(scope)] Option<u8>,
    );

    let is_self = |a: (Key, Key), b: (Key, Key)| {
        Own.allows(
            &Draft(a.0, Member, a.1),
            Ability::View,
            &Draft(b.0, Member, b.1),
        )
    };
    assert!(is_self((Some(1), None), (Some(1), None)));
    assert!(!is_self((None, None), (None, None)));
    assert!(!is_self((Some(1), None), (Some(1), Some(1))));
}

#[test]
fn generics_lifetimes_and_pointers() {
    #[derive(PrimaryRole)]
    #[gate(roles = Role)]
    struct Claims<'a, S: AsRef<str>, I = u8, const N: usize = 0>
    where
        I: Copy,
    {
        id: I,
        role: &'a S,
    }

    #[derive(PrimaryRole)]
    struct Row {
        id: u8,
        role: Role,
        #[gate(superuser)]
        root: bool,
    }

    let claims: Claims<'_, String> = Claims {
        id: 1,
        role: &"member".into(),
    };
    let row = || Row {
        id: 1,
        role: Member,
        root: true,
    };
    assert!(
        Own.allows(&claims, Ability::View, &row()),
        "a policy without `flagged` ignores the flag"
    );
    assert!(Own.allows(&Box::new(row()), Ability::View, &Arc::new(row())));
    assert!(Own.allows(&Rc::new(claims), Ability::View, &&mut row()));
    assert!(Arc::new(row()).gate_flag());
}

#[test]
fn a_marked_field_beats_one_with_the_name() {
    #[derive(PrimaryRole)]
    struct Membership {
        id: u8,
        #[gate(id)]
        user: u8,
        role: &'static str,
        #[gate(role)]
        rank: Role,
    }

    let membership = Membership {
        id: 1,
        user: 2,
        role: "chef",
        rank: Member,
    };
    assert_eq!(
        (membership.gate_id(), membership.primary_role()),
        (Some(&2), Some(Member))
    );
    assert_eq!((membership.id, membership.role), (1, "chef"));
}
