//! `keep`: a scope never loses its last holder, whichever question would take them away.

use gate_core::prelude_v2::*;
use gate_core::{Grants, Reason};

use self::Ability::*;
use self::Role::*;

policy! {
    roles Role { Owner, Manager, Member }
    abilities Ability { View, #[gate(plain)] Edit, Invite, Delete, #[gate(removes)] Suspend, ChangeRoleFrom, ChangeRoleTo }

    policy Last(i64) for User {
        let active = target.active;
        superuser: flagged;
        superuser -> self { _: allow }
        Owner { _: * }
        keep Owner | Manager by *facts if active => Why::Last, "somebody must stay in charge";
    }

    policy Single(u128) for User {
        superuser: flagged;
        Owner { _: * }
        keep one Owner by *facts;
    }

    policy Narrow(i8) for User { superuser: flagged; Owner { _: * } keep Owner by *facts; }
}

#[derive(Debug, PartialEq)]
enum Why {
    Last,
}

#[derive(Clone, Copy, PrimaryRole)]
struct User {
    id: u32,
    role: Role,
    active: bool,
    #[gate(superuser)]
    root: bool,
}

const fn user(id: u32, role: Role) -> User {
    User {
        id,
        role,
        active: true,
        root: false,
    }
}

const OWNER: User = user(1, Owner);
const MEMBER: User = user(2, Member);
const ROOT: User = User {
    root: true,
    ..user(9, Member)
};

#[test]
fn every_ability_that_removes_is_bound_for_everyone() {
    for actor in [OWNER, ROOT] {
        for ability in [Delete, Suspend, ChangeRoleFrom] {
            let refused = Last(&1).decide(&actor, ability, &OWNER);
            assert_eq!(
                (refused.reason(), refused.refusal_code()),
                (Reason::Forbidden, Some(&Why::Last))
            );
            assert_eq!(refused.message(), Some("somebody must stay in charge"));
            assert!(
                Last(&2).allows(&actor, ability, &OWNER)
                    && Last(&1).allows(&actor, ability, &MEMBER)
            );
            assert!(!Last(&1).filter(&actor, ability).matches(&OWNER));
        }
        assert_eq!(
            Last(&1).abilities(&actor, &OWNER),
            SetOf::from([View, Edit, ChangeRoleFrom])
        );
    }
}

#[test]
fn only_those_who_meet_the_condition_are_holders() {
    let suspended = User {
        active: false,
        ..user(3, Owner)
    };
    assert!(Last(&1).allows(&OWNER, Delete, &suspended));
    assert!(Last(&1).allows_role_change(&OWNER, &suspended, Member));
    assert_eq!(
        Last(&1)
            .decide_save(
                &OWNER,
                Edit,
                &OWNER,
                &User {
                    active: false,
                    ..OWNER
                }
            )
            .refusal_code(),
        Some(&Why::Last)
    );
    assert!(Last(&2).allows_save(
        &OWNER,
        Edit,
        &OWNER,
        &User {
            active: false,
            ..OWNER
        }
    ));
    assert!(Last(&0).allows_save(&ROOT, Edit, &suspended, &user(3, Owner)));
}

#[test]
fn a_role_change_and_a_save_are_netted() {
    assert!(
        Last(&1)
            .assignable_roles(&OWNER, &OWNER)
            .iter()
            .eq([Owner, Manager])
    );
    assert!(Last(&1).allows_role_change(&OWNER, &OWNER, Manager));
    assert!(Last(&1).allows_save(&OWNER, Edit, &OWNER, &user(1, Manager)));
    assert!(!Last(&1).allows_save(&OWNER, Edit, &OWNER, &user(1, Member)));
    let refused = Last(&1).decide_role_change(&OWNER, &OWNER, Member);
    assert!(
        refused
            .to_string()
            .starts_with("Owner may not change themself to Member: somebody must stay in charge (")
    );
    assert_eq!(
        refused.rule(),
        Last(&1).decide(&OWNER, Delete, &OWNER).rule()
    );
    // As for any forbid, another system is not left to decide.
    assert_eq!(
        Last(&1)
            .decide_role_change(&MEMBER, &OWNER, Member)
            .verdict(),
        Some(false)
    );
}

#[test]
fn one_means_no_second() {
    for actor in [OWNER, ROOT] {
        assert!(
            !Single(&1).allows(&actor, Invite, Owner)
                && !Single(&1).allows(&actor, Invite, &user(5, Owner))
        );
        assert!(
            Single(&1)
                .target_roles(&actor, ChangeRoleTo)
                .iter()
                .eq([Manager, Member])
        );
        assert!(
            Single(&1)
                .assignable_roles(&actor, &MEMBER)
                .iter()
                .eq([Manager, Member])
        );
        assert!(!Single(&1).allows_save(&actor, Edit, &MEMBER, &user(2, Owner)));
    }
    assert!(
        Single(&0).allows(&ROOT, Invite, Owner)
            && Single(&0).allows_role_change(&ROOT, &MEMBER, Owner)
    );
    assert!(Single(&2).allows(&OWNER, Delete, &OWNER));
}

#[test]
fn a_change_of_nothing_is_never_refused_and_no_count_overflows() {
    for count in [0, 1, 2, u128::MAX] {
        assert!(Single(&count).allows_role_change(&OWNER, &OWNER, Owner));
        assert!(Single(&count).allows_save(&OWNER, Edit, &OWNER, &OWNER));
        assert_eq!(
            Single(&count).allows_role_change(&OWNER, &MEMBER, Owner),
            count == 0
        );
        assert_eq!(
            Single(&count).allows_role_change(&OWNER, &OWNER, Member),
            count > 1
        );
    }
    for count in [i8::MIN, -1, 0, 1, 2, i8::MAX] {
        assert_eq!(Narrow(&count).allows(&OWNER, Delete, &OWNER), count > 1);
        assert_eq!(
            Narrow(&count).allows_role_change(&OWNER, &OWNER, Member),
            count > 1
        );
        assert!(Narrow(&count).allows_role_change(&OWNER, &MEMBER, Owner));
    }
}

#[test]
fn the_listing_has_it_as_a_condition() {
    let listing = Single(&1).matrix().listing();
    assert!(
        listing.contains("if !(* facts <= 1)") && listing.contains("if !(* facts >= 1)"),
        "{listing}"
    );
}

#[test]
#[allow(non_camel_case_types)]
fn roles_called_keep_one_and_by_stay_roles() {
    policy! {
        roles Odd { keep, one, by }
        abilities Deed { Remove, Invite }
        policy Words(u8) {
            keep { _: * }
            keep | one { Remove: by }
            keep one by *facts;
            keep one by by *facts;
        }
    }
    #[derive(PrimaryRole)]
    struct Holder(#[gate(id)] u8, #[gate(role)] Odd);

    let actor = Holder(1, Odd::keep);
    assert!(
        Words(&1)
            .target_roles(&actor, Deed::Remove)
            .iter()
            .eq([Odd::keep])
    );
    assert!(
        Words(&1)
            .target_roles(&actor, Deed::Invite)
            .iter()
            .eq([Odd::keep, Odd::one])
    );
}

#[test]
fn an_authority_changes_neither_the_count_nor_who_is_a_holder() {
    let grants = Grants::<Last>::compiled();
    let suspended = User {
        active: false,
        ..user(3, Owner)
    };
    for (count, owner, may) in [(1, OWNER, false), (2, OWNER, true), (1, suspended, true)] {
        let narrowed = Last(&count).with(&grants);
        assert_eq!(narrowed.allows_role_change(&OWNER, &owner, Member), may);
    }
}
