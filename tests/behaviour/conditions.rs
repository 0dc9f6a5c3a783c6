//! Conditional forbids, facts, and policies bound to a user type.

use std::sync::Arc;

use Ability::*;
use gate_core::prelude::*;

policy! {
    roles Role { Admin, Editor, Member }
    abilities Ability { View, Invite, Ban, ChangeRoleFrom, ChangeRoleTo }

    policy Staff(Org<'_>) for User<'_> {
        Admin { _: * }
        forbid Editor;
        forbid * { Ban: * } if target.name == facts.founder => "the founder stays";
        forbid * { ChangeRoleTo: Admin } if !target.verified => "admins are verified";
        forbid * { ChangeRoleFrom: equal } if let Some(name) = facts.frozen && name == actor.name;
        forbid * { View: self } if matches!(facts.frozen, Some("mirror")) || [1, 2].iter().any(|n| *n * 2 == 0);
        forbid * { _: self } if facts.frozen == Some("all");
    }

    policy Weekend(bool) {
        Admin { _: * }
        forbid if *facts;
    }
}

struct Org<'a> {
    founder: &'a str,
    frozen: Option<&'a str>,
}

#[derive(Clone, Copy, PrimaryRole)]
struct User<'a> {
    #[gate(id)]
    name: &'a str,
    role: Role,
    verified: bool,
}

const ADMIN: User<'_> = User {
    name: "a",
    role: Role::Admin,
    verified: true,
};
const FOUNDER: User<'_> = User {
    name: "f",
    role: Role::Member,
    verified: false,
};
const ORG: Org<'_> = Org {
    founder: "f",
    frozen: None,
};

#[test]
fn a_condition_reads_the_target_and_borrowed_facts() {
    let founder = String::from("f");
    let org = Org {
        founder: &founder,
        ..ORG
    };
    assert_eq!(
        Staff(&org).decide(&ADMIN, Ban, &FOUNDER).message(),
        Some("the founder stays")
    );
    assert!(!Staff(&org).allows(&ADMIN, Ban, &FOUNDER));
    assert!(Staff(&org).allows(
        &ADMIN,
        Ban,
        &User {
            name: &founder.repeat(2),
            ..FOUNDER
        }
    ));
    assert!(Staff(&org).allows(&ADMIN, View, &FOUNDER));
}

#[test]
fn it_is_skipped_without_a_target_user() {
    assert!(Staff(&ORG).allows(&ADMIN, Ban, Role::Member));
    assert!(
        Staff(&ORG)
            .target_roles(&ADMIN, ChangeRoleTo)
            .contains(Role::Admin)
    );
}

#[test]
fn in_a_role_change_the_target_is_the_user_being_changed() {
    assert!(
        Staff(&ORG)
            .assignable_roles(&ADMIN, &FOUNDER)
            .iter()
            .eq([Role::Editor, Role::Member])
    );
    assert!(!Staff(&ORG).allows_role_change(&ADMIN, &FOUNDER, Role::Admin));
    assert_eq!(
        Staff(&ORG)
            .decide_role_change(&ADMIN, &FOUNDER, Role::Admin)
            .message(),
        Some("admins are verified")
    );
    assert!(Staff(&ORG).allows_role_change(
        &ADMIN,
        &User {
            verified: true,
            ..FOUNDER
        },
        Role::Admin
    ));
}

#[test]
fn a_condition_binds_only_what_its_block_names() {
    let (frozen, mirror) = (
        Org {
            frozen: Some("a"),
            ..ORG
        },
        Org {
            frozen: Some("mirror"),
            ..ORG
        },
    );
    assert!(
        Staff(&frozen)
            .target_roles(&ADMIN, ChangeRoleFrom)
            .iter()
            .eq([Role::Editor, Role::Member])
    );
    assert!(!Staff(&mirror).allows(&ADMIN, View, &ADMIN));
    assert!(Staff(&mirror).allows(&ADMIN, View, &User { name: "b", ..ADMIN }));
}

#[test]
fn a_conditional_self_target_leaves_drafts_alone() {
    let staff = Staff(&Org {
        frozen: Some("all"),
        ..ORG
    });
    assert!(!staff.allows(&ADMIN, Ban, &ADMIN));
    assert!(staff.allows(&ADMIN, Invite, &ADMIN));
}

#[test]
fn conditions_still_hold_under_an_authority() {
    let grants = gate_core::Grants::<Staff<'_>>::compiled();
    assert!(!Staff(&ORG).with(&grants).allows(&ADMIN, Ban, &FOUNDER));
    assert!(Staff(&ORG).with(&grants).allows(
        &ADMIN,
        Ban,
        &User {
            name: "b",
            ..FOUNDER
        }
    ));
}

#[test]
fn facts_need_no_user_type() {
    assert!(Weekend(&false).allows(&ADMIN, Ban, &FOUNDER));
    assert!(!Weekend(&true).allows(&ADMIN, Ban, &FOUNDER));
}

#[test]
fn a_bound_policy_takes_its_user_behind_a_pointer() {
    assert!(!Staff(&ORG).allows(&Arc::new(ADMIN), Ban, &Box::new(FOUNDER)));
    assert!(Staff(&ORG).allows(&&ADMIN, View, &Arc::new(FOUNDER)));
}

#[test]
fn the_rustdoc_marks_the_same_cells_as_the_matrix() {
    policy! {
        use roles Role { Admin, Editor, Member };
        use abilities Ability { View, Invite, Ban, ChangeRoleFrom, ChangeRoleTo };

        #[derive(documented::Documented)]
        policy Guarded for User<'_> {
            Admin | Editor { _: below | equal }
            forbid Admin { _: self, Invite: Member } if !actor.verified;
        }
    }
    let markdown = Guarded.matrix().markdown();
    assert!(
        markdown
            .contains("| Invite         | Admin  | yes   | yes    | if     | n/a    | -         |"),
        "{markdown}"
    );
    assert!(<Guarded as documented::Documented>::DOCS.ends_with(markdown.trim_end()));
}
