//! Faults that other projects shipped through a write that nobody had named a role change or a removal. Each test
//! shows the fault under `Shipped`, which passes `strict`, and then what stops it. What `strict = 2` refuses to compile
//! is in `ui`.

use gate_core::Reason;
use gate_core::prelude_v2::*;

use self::Ability::*;
use self::Role::*;

policy! {
    roles Role { Owner, Admin, Member }
    abilities Ability { Invite, #[gate(plain)] Edit, Remove, Delete, #[gate(removes)] Deactivate, ChangeRoleFrom, ChangeRoleTo }
    permissions Permission { ManageGroups, SyncDirectory, #[gate(plain)] CreateApiKeys }

    #[gate(strict, warrants = shipped)]
    policy Shipped(Org) for User {
        Owner { _: *, ManageGroups, SyncDirectory, CreateApiKeys }
        Admin { _: below, ManageGroups, CreateApiKeys }
        * { Edit | Delete: self }
        forbid * { Remove | ChangeRoleFrom: Owner } if facts.owners <= 1;
    }

    #[gate(strict = 2, changes(add = Invite, edit = Edit, remove = Remove))]
    policy Mended(Org) for User {
        Owner { _: * }
        Admin { _: below }
        * { Edit | Delete: self }
        keep Owner by facts.active_owners if target.active;
    }

    #[gate(strict = 2, changes(add = Invite, edit = Edit, remove = Remove))]
    policy Single(Org) for User {
        Owner { _: * }
        keep one Owner by facts.owners;
    }
}

struct Org {
    owners: u8,
    active_owners: u8,
}

const ORG: &Org = &Org {
    owners: 1,
    active_owners: 1,
};

#[derive(Clone, Copy, Debug, PartialEq, PrimaryRole)]
struct User {
    id: Option<u8>,
    role: Role,
    #[gate(scope)]
    org: u8,
    active: bool,
}

const fn user(id: u8, role: Role) -> User {
    User {
        id: Some(id),
        role,
        org: 1,
        active: true,
    }
}

const OWNER: User = user(1, Owner);
const ADMIN: User = user(2, Admin);
const MEMBER: User = user(3, Member);

#[test]
fn a_group_that_carries_a_role_is_a_list_of_role_changes() {
    let effective = |group: Role, joined: &[User]| {
        [OWNER, ADMIN, MEMBER].map(|user| {
            let is_raised = joined.contains(&user) && (group as u8) < (user.role as u8);
            if is_raised {
                User {
                    role: group,
                    ..user
                }
            } else {
                user
            }
        })
    };
    // Attaching the role and joining the group both ask only this.
    assert!(Shipped(ORG).permits(&ADMIN, Permission::ManageGroups));
    assert_eq!(effective(Owner, &[ADMIN])[1].role, Owner);

    let join = Change::between(effective(Owner, &[]), effective(Owner, &[ADMIN]));
    let attach = Change::between(effective(Member, &[MEMBER]), effective(Owner, &[MEMBER]));
    for changes in [join, attach] {
        assert!(!Mended(ORG).allows_changes(&ADMIN, &changes));
        assert!(Mended(ORG).allows_changes(&OWNER, &changes));
    }
}

#[test]
fn a_directory_sync_does_not_demote_the_only_owner() {
    let (job, directory) = (User { id: None, ..OWNER }, [user(1, Member), ADMIN]);
    assert!(Shipped(ORG).permits(&job, Permission::SyncDirectory));

    let refused = Mended(ORG).decide_changes(&job, &Change::between([OWNER, ADMIN], directory));
    assert_eq!(
        (refused.reason(), refused.refused_change()),
        (Reason::Forbidden, Some(0))
    );
    let with_an_heir = Change::between([OWNER, ADMIN], [user(1, Member), user(2, Owner)]);
    assert!(Mended(ORG).allows_changes(&job, &with_an_heir));
}

#[test]
fn deleting_or_deactivating_an_account_leaves_an_owner() {
    assert!(!Shipped(ORG).allows(&OWNER, Remove, &OWNER));
    for ability in [Delete, Deactivate] {
        assert!(Shipped(ORG).allows(&OWNER, ability, &OWNER));
        assert_eq!(
            Mended(ORG).decide(&OWNER, ability, &OWNER).reason(),
            Reason::Forbidden
        );
    }
}

#[test]
fn a_suspended_owner_is_not_counted() {
    let (org, suspended) = (
        &Org {
            owners: 2,
            active_owners: 1,
        },
        User {
            active: false,
            ..user(4, Owner)
        },
    );
    assert!(Shipped(org).allows(&OWNER, Remove, &OWNER));

    assert!(!Mended(org).allows(&OWNER, Remove, &OWNER));
    assert!(Mended(org).allows(&OWNER, Remove, &suspended));
}

#[test]
fn there_is_no_second_owner_but_there_is_a_transfer() {
    assert!(Shipped(ORG).allows_role_change(&OWNER, &ADMIN, Owner));

    assert!(
        !Single(ORG).allows_role_change(&OWNER, &ADMIN, Owner)
            && !Single(ORG).allows(&OWNER, Invite, Owner)
    );
    assert!(Single(ORG).allows_changes(
        &OWNER,
        &[Change::Role(ADMIN, Owner), Change::Role(OWNER, Admin)]
    ));
}

/// `ui/warrants/role_for_a_scoped_draft.rs` is the first half at level 2.
#[test]
fn no_user_is_made_in_another_tenant() {
    let body = User {
        id: None,
        org: 2,
        ..MEMBER
    };
    assert!(shipped::Invite::authorize(Shipped(ORG), &ADMIN, body.role).is_ok());

    assert_eq!(
        Mended(ORG)
            .decide_changes(&ADMIN, &[Change::Add(body)])
            .reason(),
        Reason::OtherScope
    );
}

/// `ui/strict/kind_permission_opens_an_account.rs` is the first half at level 2.
#[test]
fn no_key_is_made_for_a_higher_account() {
    // It cannot ask whose key this is.
    assert!(Shipped(ORG).permits(&ADMIN, Permission::CreateApiKeys));

    policy! {
        use roles Role { Owner, Admin, Member };
        abilities Keys { #[gate(takeover)] CreateApiKey }
        #[gate(strict = 2)]
        policy Keyed for User { Owner | Admin { CreateApiKey: self | below } }
    }
    assert!(
        !Keyed.allows(&ADMIN, Keys::CreateApiKey, &OWNER)
            && Keyed.allows(&ADMIN, Keys::CreateApiKey, &MEMBER)
    );
}

/// `ui/strict_constants/user_with_two_ids.rs` is the first half at level 2.
#[test]
fn a_tokens_id_is_not_its_holders() {
    #[derive(PrimaryRole)]
    struct Token {
        id: u8,
        user_id: u8,
        role: Role,
    }
    #[derive(PrimaryRole)]
    #[gate(unscoped)]
    struct Marked {
        #[gate(id)]
        user_id: u8,
        role: Role,
    }
    #[derive(PrimaryRole)]
    struct Account {
        id: u8,
        role: Role,
    }
    policy! {
        use roles Role { Owner, Admin, Member };
        abilities Own { #[gate(takeover)] SetPassword }
        #[gate(strict)]
        policy Before for Token -> Account { * { SetPassword: self } }
        #[gate(strict = 2)]
        policy After for Marked -> Account { * { SetPassword: self } }
    }
    let (token, stranger) = (
        Token {
            id: 5,
            user_id: 9,
            role: Member,
        },
        Account {
            id: 5,
            role: Member,
        },
    );
    assert!(Before.allows(&token, Own::SetPassword, &stranger));

    let token = Marked {
        user_id: token.user_id,
        role: token.role,
    };
    assert!(!After.allows(&token, Own::SetPassword, &stranger));
    assert!(After.allows(
        &token,
        Own::SetPassword,
        &Account {
            id: 9,
            role: Member
        }
    ));
}

/// Without the second `forbid`, level 2 reports an `escape`.
#[test]
fn a_barred_user_invites_nobody_who_is_not() {
    #[derive(PrimaryRole)]
    struct Clerk {
        id: u8,
        role: Role,
        barred: bool,
    }
    policy! {
        use roles Role { Owner, Admin, Member };
        abilities Staffing { Invite }
        permissions Money { Refund }
        #[gate(strict)]
        policy Before for Clerk {
            Admin { Invite: equal, Refund }
            forbid * { Refund } if actor.barred;
        }
        #[gate(strict = 2)]
        policy After for Clerk {
            let barred = actor.barred;
            Admin { Invite: equal, Refund }
            forbid * { Refund } if barred;
            forbid * { Invite: * } if barred;
        }
    }
    let [barred, friend] = [(1, true), (2, false)].map(|(id, barred)| Clerk {
        id,
        role: Admin,
        barred,
    });
    assert!(!Before.permits(&barred, Money::Refund));
    assert!(
        Before.allows(&barred, Staffing::Invite, &friend) && Before.permits(&friend, Money::Refund)
    );

    assert!(!After.allows(&barred, Staffing::Invite, &friend));
}
