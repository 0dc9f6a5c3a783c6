//! Saving a whole record.

use Ability::*;
use Role::*;
use gate_core::prelude::*;
use gate_core::{Grants, Reason, SavedFlag, Saves};

policy! {
    roles Role { Admin, Manager, Member }
    abilities Ability { Edit, ChangeRoleFrom, ChangeRoleTo }

    policy Staff for User {
        * { Edit: self }
        Admin { _: below }
        Manager { Edit: Member } if actor.team == target.team else "not in your team";
    }
}

#[derive(Clone, Copy, PrimaryRole)]
struct User {
    id: Option<u8>,
    role: Option<Role>,
    #[gate(scope)]
    org: u8,
    #[gate(superuser)]
    root: bool,
    team: u8,
}

const MEMBER: User = User {
    id: Some(1),
    role: Some(Member),
    org: 1,
    root: false,
    team: 1,
};
const MANAGER: User = User {
    id: Some(2),
    role: Some(Manager),
    ..MEMBER
};
const ADMIN: User = User {
    id: Some(3),
    role: Some(Admin),
    ..MEMBER
};

fn save(actor: User, before: User, after: User) -> gate_core::Decision {
    let decision = Staff.decide_save(&actor, Edit, &before, &after);
    assert_eq!(
        Staff.allows_save(&actor, Edit, &before, &after),
        decision.is_allowed()
    );
    assert_eq!(
        Staff
            .authorize_save(&actor, Edit, &before, &after)
            .err()
            .map(|denied| denied.decision()),
        Some(decision).filter(|decision| !decision.is_allowed())
    );
    decision
}

#[test]
fn the_id_the_scope_and_the_flag_stay_and_a_role_is_not_taken_away() {
    for (after, story) in [
        (
            User {
                id: Some(7),
                ..MEMBER
            },
            "the id",
        ),
        (User { id: None, ..MEMBER }, "the id"),
        (User { org: 2, ..MEMBER }, "the scope"),
        // The policy does not say `flagged`.
        (
            User {
                root: true,
                ..MEMBER
            },
            "the superuser flag",
        ),
        (
            User {
                role: None,
                ..MEMBER
            },
            "the role in a way that no rule covers",
        ),
    ] {
        let decision = save(ADMIN, MEMBER, after);
        assert_eq!(
            (decision.reason(), decision.verdict(), decision.rule()),
            (Reason::Altered, Some(false), None)
        );
        assert_eq!(
            decision.to_string(),
            format!("Admin may not Edit Member: the save changes {story}")
        );
    }
    assert_eq!(
        save(
            ADMIN,
            User {
                root: true,
                ..MEMBER
            },
            MEMBER
        )
        .reason()
        .name(),
        "altered"
    );
}

#[test]
fn conditions_read_the_record_before_and_after() {
    let moved = User { team: 2, ..MEMBER };
    assert!(save(MANAGER, MEMBER, MEMBER).is_allowed());
    assert_eq!(
        save(MANAGER, MEMBER, moved).message(),
        Some("not in your team")
    );
    assert_eq!(
        save(MANAGER, moved, MEMBER).message(),
        Some("not in your team")
    );
    assert!(save(ADMIN, MEMBER, moved).is_allowed());
}

#[test]
fn a_role_change_is_checked_only_if_the_role_differs() {
    let as_role = |role| User {
        role: Some(role),
        ..MEMBER
    };
    assert!(save(MEMBER, MEMBER, User { team: 2, ..MEMBER }).is_allowed());
    assert!(!save(MEMBER, MEMBER, as_role(Manager)).is_allowed());
    assert!(save(ADMIN, MEMBER, as_role(Manager)).is_allowed());
    assert_eq!(
        save(ADMIN, MEMBER, as_role(Admin)),
        Staff.decide_role_change(&ADMIN, &MEMBER, Admin)
    );
}

#[test]
fn a_role_change_does_not_stand_in_for_the_ability() {
    let mut grants = Grants::<Staff>::compiled();
    grants.withdraw(Admin, Edit, Member);
    let decision = Staff.with(&grants).decide_save(
        &ADMIN,
        Edit,
        &MEMBER,
        &User {
            role: Some(Manager),
            ..MEMBER
        },
    );
    assert_eq!(decision.reason(), Reason::Withdrawn);
}

#[test]
fn a_hand_written_type_under_a_policy_without_role_changes() {
    policy! {
        use roles Role { Admin, Manager, Member };
        abilities Ability { Edit }
        policy Plain { Admin { Edit: * } }
    }
    struct Account(Role, bool);
    impl PrimaryRole for Account {
        type Role = Role;
        type Id = ();
        type Scope = ();
        fn primary_role(&self) -> Option<Role> {
            Some(self.0)
        }
        fn gate_id(&self) -> Option<&()> {
            None
        }
        fn gate_scope(&self) -> &() {
            &()
        }
    }
    impl SavedFlag for Account {
        fn gate_saved_flag(&self) -> bool {
            self.1
        }
    }

    let reasons = [
        Account(Member, false),
        Account(Manager, false),
        Account(Member, true),
    ]
    .map(|after| {
        Plain
            .decide_save(
                &Account(Admin, false),
                Ability::Edit,
                &Box::new(Account(Member, false)),
                &Box::new(after),
            )
            .reason()
    });
    assert_eq!(reasons, [Reason::Granted, Reason::Altered, Reason::Altered]);
}
