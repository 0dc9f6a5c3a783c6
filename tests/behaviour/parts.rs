//! When the pieces of Rust in a condition run.

use std::cell::RefCell;

use Ability::*;
use gate_core::prelude::*;

policy! {
    roles Role { Admin, Editor, Member }
    abilities Ability { View, Ban, Kick, Mute, Warn }

    policy Staff(Log) for User {
        let a = facts.says('a');
        let b = facts.says('b');
        let both = a && b;
        let t = facts.says('t') == (target.id > 0);

        Admin { View: * }
        Admin { Ban: below } if both;
        Admin { Ban: below } if !a || b;
        Admin { Ban: Member } if facts.says('c');
        forbid * { Ban: * } if a && facts.says('d');
        Admin { Kick: below } if !(t && a);
        Admin { Mute: below } if a || b && facts.says('c');
        Admin { Warn: below } if (a || b) && facts.says('c');
    }
}

/// The parts that are true, and those that ran.
struct Log(&'static str, RefCell<String>);

impl Log {
    fn says(&self, part: char) -> bool {
        self.1.borrow_mut().push(part);
        self.0.contains(part)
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
    id: 2,
    role: Role::Member,
};

fn ran(truths: &'static str, call: impl FnOnce(Staff<'_>) -> bool) -> (bool, String) {
    let log = Log(truths, RefCell::default());
    (call(Staff(&log)), log.1.take())
}

fn on_user(truths: &'static str, actor: &User, ability: Ability) -> (bool, String) {
    let answer = ran(truths, |staff| staff.allows(actor, ability, &MEMBER));
    assert_eq!(
        answer,
        ran(truths, |staff| staff
            .authorize(actor, ability, &MEMBER)
            .is_ok())
    );
    answer
}

#[test]
fn each_runs_at_most_once_from_left_to_right() {
    for (truths, allowed, order) in [
        ("", true, "a"),
        ("a", false, "adbc"),
        ("ab", true, "adb"),
        ("ac", true, "adbc"),
        ("abd", false, "ad"),
    ] {
        assert_eq!(
            on_user(truths, &ADMIN, Ban),
            (allowed, order.into()),
            "{truths}"
        );
    }
}

#[test]
fn none_runs_unless_a_rule_that_covers_the_question_needs_it() {
    assert_eq!(on_user("ab", &ADMIN, View), (true, String::new()));
    assert_eq!(on_user("ab", &MEMBER, Kick), (false, String::new()));
    // Only a reason needs the `forbid` on what nothing grants.
    assert_eq!(
        ran("ad", |staff| staff.allows(&MEMBER, Ban, &ADMIN)),
        (false, String::new())
    );
    assert_eq!(
        ran("a", |staff| staff.allows(&ADMIN, Ban, Role::Editor)),
        (false, "adb".into())
    );
}

#[test]
fn a_list_of_roles_runs_each_once() {
    assert_eq!(
        ran("ab", |staff| staff.target_roles(&ADMIN, Ban).len() == 2),
        (true, "adb".into())
    );
    assert_eq!(
        ran("ac", |staff| staff.target_roles(&ADMIN, Ban).len() == 1),
        (true, "adbc".into())
    );
    assert_eq!(
        ran("a", |staff| staff.filter(&ADMIN, Ban).is_empty()),
        (true, "adbc".into())
    );
}

#[test]
fn false_settles_an_unknown_in_either_order() {
    assert_eq!(
        ran("t", |staff| staff.allows(&ADMIN, Kick, Role::Member)),
        (true, "a".into())
    );
    assert_eq!(
        ran("a", |staff| staff.allows(&ADMIN, Kick, Role::Member)),
        (false, "a".into())
    );
    assert_eq!(on_user("a", &ADMIN, Kick), (true, "t".into()));
}

#[test]
fn operators_bind_as_in_rust() {
    for (truths, expected) in [
        ("a", [true, false]),
        ("b", [false, false]),
        ("bc", [true, true]),
        ("c", [false, false]),
    ] {
        assert_eq!(
            [Mute, Warn].map(|ability| on_user(truths, &ADMIN, ability).0),
            expected,
            "{truths}"
        );
    }
}
