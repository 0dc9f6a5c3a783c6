//! What the matrix's listing promises. `conformance` checks it against `allows` for every recorded policy.

use gate_core::prelude::*;
use gate_core::{Authority, Nothing};

pub struct Org {
    open: bool,
    frozen: bool,
    audit: bool,
}

const ORG: Org = Org {
    open: true,
    frozen: false,
    audit: false,
};

/// The listing of a policy with these roles and rules.
macro_rules! listing {
    ({ $($role:ident),* } $($rules:tt)*) => {{
        policy! {
            roles Role { $($role),* }
            abilities Ability { View, Invite, Ban }
            permissions Permission { Dashboard }
            policy Staff(Org) { $($rules)* }
        }
        Staff(&ORG).matrix().listing()
    }};
}

#[test]
fn what_binds_everything_is_said_once() {
    let listing = listing! {
        { Owner, Admin }
        Owner { Ban | Invite: below, Dashboard }
        Admin { Ban: equal } if facts.open;
        forbid if facts.frozen;
        forbid Owner { Invite: * } if facts.audit;
    };
    let expected = "\
Everything needs !facts.frozen
Admin may Ban (self) if facts.open
Admin may Ban Admin if facts.open
Owner may Ban Admin
Owner may Dashboard
Owner may Invite Admin if !facts.audit
";
    assert_eq!(listing, expected);
}

#[test]
fn a_condition_is_named_where_the_text_says_a_bare_if() {
    let listing = listing! {
        { Owner, Admin }
        Owner { Ban: below }
        forbid Owner if facts.frozen;
        forbid if facts.audit;
    };
    assert_eq!(
        listing,
        "Everything needs !facts.audit\nOwner may Ban Admin if !facts.frozen\n"
    );
}

#[test]
fn flagged_users_have_lines_for_each_role() {
    let listing = listing! {
        { Admin }
        superuser: flagged;
        superuser -> others { Ban: allow, _: deny }
        forbid Admin { Ban: Admin };
    };
    let expected = "\
(no role) (flagged) may Ban (no role)
(no role) (flagged) may Ban Admin
Admin (flagged) may Ban (no role)
";
    assert_eq!(listing, expected);
}

#[test]
fn a_line_break_in_a_condition_stays_on_its_line() {
    let listing = listing! {
        { Admin }
        Admin { Dashboard } if "a
    b".is_ascii();
    };
    assert_eq!(listing.lines().count(), 1, "{listing}");
}

#[test]
fn the_order_of_roles_and_rules_does_not_show() {
    let one = listing! {
        { Owner, Admin }
        * { View: * } if facts.open;
        * { View: * } if facts.audit;
        forbid if facts.frozen;
        forbid if facts.open == facts.audit;
    };
    let other = listing! {
        { Admin, Owner }
        forbid if facts.open == facts.audit;
        * { View: * } if facts.audit;
        forbid if facts.frozen;
        * { View: * } if facts.open;
    };
    assert_eq!(one, other);
}

/// With a role added at each rank in turn, the lines that do not name it are the old listing.
macro_rules! a_new_role_only_adds {
    ($($name:ident { $($rules:tt)* })*) => {$(
        #[test]
        fn $name() {
            let before = listing!({ Owner, Admin, Member } $($rules)*);
            for after in [
                listing!({ Newcomer, Owner, Admin, Member } $($rules)*),
                listing!({ Owner, Newcomer, Admin, Member } $($rules)*),
                listing!({ Owner, Admin, Newcomer, Member } $($rules)*),
                listing!({ Owner, Admin, Member, Newcomer } $($rules)*),
            ] {
                let (new, old): (Vec<&str>, Vec<&str>) = after.lines().partition(|line| line.contains("Newcomer"));
                assert!(!new.is_empty());
                assert_eq!(old, before.lines().collect::<Vec<_>>());
            }
        }
    )*};
}

a_new_role_only_adds! {
    a_new_role_only_adds_lines_among_superusers {
        * { View: *, Ban: below }
        Admin { Invite: equal, Dashboard } if facts.open;
        superuser: Member | flagged;
        others -> superuser { View: pass }
        forbid Admin { Ban: * } if facts.audit;
        forbid if facts.frozen;
    }
    a_new_role_only_adds_lines_when_it_alone_escapes_a_forbid {
        * { View: *, Dashboard }
        forbid Owner | Admin | Member if facts.frozen;
        forbid * { View: Owner | Admin | Member } if facts.audit;
    }
}

#[test]
fn a_withdrawn_grant_loses_its_line() {
    policy! {
        roles Role { Admin, Member }
        abilities Ability { View, Ban }
        policy Staff { Admin { View | Ban: below } }
    }
    struct OnlyView;
    impl Authority<Role, Ability, Nothing> for OnlyView {
        fn grants(&self, _: Role, ability: Ability, _: Role) -> bool {
            ability == Ability::View
        }

        fn permits(&self, _: Role, _: Nothing) -> bool {
            false
        }
    }
    assert_eq!(
        Staff.with(&OnlyView).matrix().listing(),
        "Admin may View Member\n"
    );
}
