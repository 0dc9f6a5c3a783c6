//! `SetOf`, against the standard library's sets.

use std::collections::{BTreeSet, HashSet};
use std::fmt::Debug;

use gate_core::prelude_v2::*;
use gate_core::{Nothing, RoleSet};

/// The set of the variants at these places.
fn at<T: Named>(places: &BTreeSet<usize>) -> SetOf<T> {
    places.iter().rev().map(|&place| T::ALL[place]).collect()
}

fn agrees_with_a_btree_set<T: Named + PartialEq + Debug>() {
    let all: BTreeSet<usize> = (0..T::ALL.len()).collect();
    let mut random = fastrand::Rng::with_seed(1);
    let mut samples = vec![
        BTreeSet::new(),
        all.clone(),
        all.last().copied().into_iter().collect(),
    ];
    samples.extend((2..6).map(|odds| {
        all.iter()
            .copied()
            .filter(|_| random.u8(..odds) == 0)
            .collect()
    }));
    for a in &samples {
        let x = at::<T>(a);
        assert!(x.iter().eq(a.iter().map(|&place| T::ALL[place])));
        assert_eq!(
            (x.len(), x.iter().len(), x.is_empty()),
            (a.len(), a.len(), a.is_empty())
        );
        assert_eq!((!x, (!x).len()), (at(&(&all - a)), all.len() - a.len()));
        assert_eq!(SetOf::from_stored(x.stored_names()), Ok(x));
        assert_eq!(SetOf::try_from(Vec::<String>::from(x)), Ok(x));
        for (place, &value) in T::ALL.iter().enumerate() {
            let (was_there, mut y) = (a.contains(&place), x);
            assert_eq!(x.contains(value), was_there);
            assert_eq!((y.insert(value), y), (!was_there, x | [value].into()));
            assert_eq!((y.remove(value), y), (true, x - [value].into()));
            assert!(!y.remove(value));
        }
        for b in &samples {
            let y = at::<T>(b);
            let expected = [a | b, a & b, a - b, a ^ b].map(|places| at(&places));
            assert_eq!([x | y, x & y, x - y, x ^ y], expected);
            let mut assigned = [x; 5];
            assigned[0] |= y;
            assigned[1] &= y;
            assigned[2] -= y;
            assigned[3] ^= y;
            assigned[4].extend(&y);
            assert_eq!((&assigned[..4], assigned[4]), (&expected[..], x | y));
            assert_eq!(
                (x.is_subset(&y), x.is_superset(&y)),
                (a.is_subset(b), a.is_superset(b))
            );
            assert_eq!((x == y, HashSet::from([x, y]).len() == 1), (a == b, a == b));
        }
    }
}

macro_rules! size {
    ($name:ident, $count:literal, $($variants:tt)*) => {
        #[test]
        fn $name() {
            policy! { permissions Permission { $($variants)* } }
            assert_eq!(size_of::<SetOf<Permission>>(), usize::div_ceil($count, 64) * 8);
            agrees_with_a_btree_set::<Permission>();
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/set_sizes.rs"));

#[derive(Clone, Copy, Debug, PartialEq, Roles)]
enum Role {
    #[gate(priority = 1)]
    Member = -4,
    #[gate(priority = 9, alias = "root")]
    SiteAdmin = 700,
    #[gate(priority = 5)]
    Editor = 0,
}

mod declared {
    gate_core::policy! { pub abilities Ability { View, Ban } }
}

policy! {
    use roles Role { SiteAdmin, Editor, Member };
    use abilities declared::Ability { View, Ban };
    policy Staff { SiteAdmin { View | Ban: below } }
}

#[test]
fn derived_and_adopted_enums_and_nothing_have_sets() {
    agrees_with_a_btree_set::<Role>();
    agrees_with_a_btree_set::<<Staff as Policy>::Ability>();
    agrees_with_a_btree_set::<Nothing>();
    assert_eq!(size_of::<SetOf<Role>>(), 8);
}

#[test]
fn a_set_of_roles_converts_to_and_from_a_role_set() {
    let set = SetOf::from([Role::Member, Role::SiteAdmin]);
    let roles = RoleSet::from(set);
    assert!(roles.iter().eq([Role::SiteAdmin, Role::Member]));
    assert_eq!(SetOf::from(roles), set);
    assert_eq!(format!("{set:?}"), r#"{"site_admin", "member"}"#);
}

#[test]
fn stored_names_are_read_exactly() {
    assert_eq!(
        SetOf::from_stored(["root", "site_admin"]),
        Ok([Role::SiteAdmin].into())
    );
    for name in ["Editor", "editor ", "", "owner"] {
        let error = SetOf::<Role>::from_stored(["member", name]).unwrap_err();
        assert_eq!(error.given(), name);
    }
}

#[test]
fn no_operation_allocates() {
    let counted = allocation_counter::measure(|| {
        let set = SetOf::<Role>::from_stored(["editor"]).unwrap();
        assert_eq!((!set | set).stored_names().count(), 3);
    });
    assert_eq!(counted.count_total, 0);
}

#[test]
fn sets_of_other_roles_are_unequal_and_hash_apart() {
    use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

    let hasher = BuildHasherDefault::<DefaultHasher>::default();
    let sets = [Role::Member, Role::SiteAdmin].map(|role| SetOf::from([role]));
    let roles = sets.map(RoleSet::from);
    assert_ne!(roles[0], roles[1]);
    assert_ne!(hasher.hash_one(sets[0]), hasher.hash_one(sets[1]));
    assert_ne!(hasher.hash_one(roles[0]), hasher.hash_one(roles[1]));
}
