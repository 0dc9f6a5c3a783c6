//! Refusal codes.

use std::panic::{RefUnwindSafe, UnwindSafe};

use Ability::*;
use gate_core::prelude::*;
use gate_core::{Decision, Denied};

#[derive(Debug, PartialEq)]
enum Refusal {
    Junior,
    Frozen,
    Quota(u8),
}

struct Status<A, B>(A, B);

policy! {
    roles Role { Admin, Member }
    abilities Ability { View, Ban, Kick, Mute, Warn, ChangeRoleFrom, ChangeRoleTo }

    policy Staff(bool) for User {
        Admin { View | Mute | Warn | ChangeRoleFrom | ChangeRoleTo: * }
        Admin { Ban: * } if actor.id < target.id else Refusal::Junior, "ask a senior";
        Admin { Kick: * } if false else Refusal::Quota(3);
        forbid * { Ban | ChangeRoleTo: * } if *facts => Refusal::Frozen;
        forbid * { Ban: * } if *facts => Refusal::Junior;
        forbid * { Mute: Member } => Status::<u16, char>(423, 'x'), "locked";
        forbid * { Warn: Member } => "no code";
    }
}

#[derive(PrimaryRole)]
struct User {
    id: u8,
    role: Role,
}

const ADMIN: User = User {
    id: 1,
    role: Role::Admin,
};
const MEMBER: User = User {
    id: 0,
    role: Role::Member,
};

fn denied(frozen: bool, ability: Ability) -> Denied {
    Staff(&frozen)
        .authorize(&ADMIN, ability, &MEMBER)
        .unwrap_err()
}

#[test]
fn a_code_comes_with_or_without_a_message() {
    let told = |denied: Denied| {
        (
            denied.refusal_code::<Refusal>(),
            denied.decision().message(),
        )
    };
    assert_eq!(
        told(denied(false, Ban)),
        (Some(&Refusal::Junior), Some("ask a senior"))
    );
    assert_eq!(told(denied(false, Kick)), (Some(&Refusal::Quota(3)), None));
    assert_eq!(told(denied(false, Warn)), (None, Some("no code")));
}

#[test]
fn of_several_forbids_the_first_speaks() {
    assert_eq!(denied(true, Ban).refusal_code(), Some(&Refusal::Frozen));
}

#[test]
fn a_code_is_found_only_by_its_type() {
    assert_eq!(
        denied(false, Mute)
            .refusal_code::<Status<u16, char>>()
            .map(|status| (status.0, status.1)),
        Some((423, 'x'))
    );
    assert_eq!(denied(false, Mute).refusal_code::<Refusal>(), None);
}

#[test]
fn what_is_allowed_has_no_code() {
    let decision = Staff(&false).decide(&ADMIN, Ban, &User { id: 2, ..MEMBER });
    assert_eq!(
        (decision.is_allowed(), decision.refusal_code::<Refusal>()),
        (true, None)
    );
}

#[test]
fn a_role_change_has_the_code_of_the_half_that_refused() {
    assert_eq!(
        Staff(&true)
            .decide_role_change(&ADMIN, &MEMBER, Role::Admin)
            .refusal_code(),
        Some(&Refusal::Frozen)
    );
}

#[test]
fn decisions_keep_their_traits() {
    fn is_same<T: Copy + Eq + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static>(
        a: T,
        b: T,
    ) -> bool {
        a == b
    }
    assert!(is_same::<Denied>(denied(false, Ban), denied(false, Ban)));
    assert!(!is_same::<Decision>(
        denied(false, Ban).decision(),
        denied(true, Ban).decision()
    ));
}
