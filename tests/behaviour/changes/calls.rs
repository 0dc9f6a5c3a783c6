//! What each change is judged as, and what a refused list says.

use gate_core::prelude_v2::*;
use gate_core::{Authority, Reason};

use self::Change::{Add, Remove, Save};
use self::Role::*;

policy! {
    roles Role { Owner, Admin, Member }
    abilities Ability { Invite, #[gate(plain)] Edit, Remove, ChangeRoleFrom, ChangeRoleTo }
    permissions Permission { Billing }

    #[gate(strict = 2, warrants = can, changes(add = Invite, edit = Edit, remove = Remove))]
    policy Team(Org) for User {
        Owner { _: *, Billing }
        Admin { _: below }
        optional Member { Billing }
        superuser: flagged;
        keep one Owner by facts.owners => "there is one owner";
        forbid * except flagged { _: flagged };
    }

    #[gate(changes(add = Invite))]
    policy OnlyAdds for User { Owner { _: * } }
}

struct Org {
    owners: u8,
}

const TEAM: Team<'_> = Team(&Org { owners: 1 });

#[derive(Clone, Copy, Debug, PartialEq, PrimaryRole)]
struct User {
    id: Option<u8>,
    role: Role,
    #[gate(scope)]
    org: u8,
    #[gate(superuser)]
    root: bool,
    #[gate(permissions)]
    extra: SetOf<Permission>,
    name: &'static str,
}

const fn user(id: u8, role: Role) -> User {
    User {
        id: Some(id),
        role,
        org: 1,
        root: false,
        extra: SetOf::new(),
        name: "",
    }
}

const OWNER: User = user(1, Owner);
const ADMIN: User = user(2, Admin);
const MEMBER: User = user(3, Member);
const NEW: User = User { id: None, ..MEMBER };

fn billing(user: User) -> User {
    User {
        extra: [Permission::Billing].into(),
        ..user
    }
}

/// The place and the reason of the refusal.
fn refusal(actor: User, changes: &[Change<User>]) -> Option<(usize, Reason)> {
    let decision = TEAM.decide_changes(&actor, changes);
    assert_eq!(TEAM.allows_changes(&actor, changes), decision.is_allowed());
    assert_eq!(
        TEAM.authorize_changes(&actor, changes).is_ok(),
        decision.is_allowed()
    );
    assert_eq!(decision.refused_change().is_none(), decision.is_allowed());
    Some((decision.refused_change()?, decision.reason()))
}

#[test]
fn an_empty_list_is_allowed() {
    assert_eq!(refusal(MEMBER, &[]), None);
}

#[test]
fn a_list_of_one_answers_as_the_single_call() {
    let users = [
        OWNER,
        ADMIN,
        MEMBER,
        billing(MEMBER),
        User { org: 2, ..MEMBER },
    ];
    for (actor, target) in users.iter().flat_map(|a| users.iter().map(move |t| (a, t))) {
        let one = |change| TEAM.decide_changes(actor, &[change]).is_allowed();
        let draft = User {
            id: None,
            ..*target
        };
        assert_eq!(one(Add(draft)), TEAM.allows(actor, Ability::Invite, &draft));
        assert_eq!(
            one(Remove(*target)),
            TEAM.allows(actor, Ability::Remove, target)
        );
        for &role in Role::ALL {
            let after = User {
                role,
                name: "new",
                ..*target
            };
            assert_eq!(
                one(Change::Role(*target, role)),
                TEAM.allows_role_change(actor, target, role)
            );
            assert_eq!(
                one(Save(*target, after)),
                TEAM.allows_save(actor, Ability::Edit, target, &after)
            );
        }
    }
}

#[test]
fn the_first_refusal_speaks() {
    let list = [Remove(MEMBER), Add(billing(NEW)), Remove(OWNER)];
    assert_eq!(refusal(ADMIN, &list), Some((1, Reason::Exceeds)));
    let sentence = TEAM.decide_changes(&ADMIN, &list).to_string();
    assert!(
        sentence.contains("Admin may not Invite Member") && sentence.contains("Billing"),
        "{sentence}"
    );
}

#[test]
fn a_list_is_of_one_scope_and_names_each_user_once() {
    let root = User {
        root: true,
        ..user(9, Member)
    };
    let elsewhere = User {
        org: 2,
        ..user(4, Member)
    };
    assert_eq!(refusal(root, &[Remove(elsewhere)]), None);
    assert_eq!(
        refusal(root, &[Remove(MEMBER), Remove(elsewhere)]),
        Some((1, Reason::OtherScope))
    );
    assert_eq!(
        refusal(OWNER, &[Add(elsewhere)]),
        Some((0, Reason::OtherScope))
    );
    assert_eq!(
        refusal(OWNER, &[Save(MEMBER, User { org: 2, ..MEMBER })]),
        Some((0, Reason::Altered))
    );
    assert_eq!(
        refusal(OWNER, &[Remove(MEMBER), Remove(ADMIN), Add(MEMBER)]),
        Some((2, Reason::Altered))
    );
    assert_eq!(refusal(OWNER, &[Add(NEW), Add(NEW)]), None);
    for change in [Remove(NEW), Change::Role(NEW, Admin), Save(NEW, NEW)] {
        assert_eq!(
            refusal(OWNER, &[Add(NEW), change]),
            Some((1, Reason::Altered))
        );
    }
}

#[test]
fn a_new_user_brings_nothing_that_the_policy_does_not_see() {
    assert_eq!(
        refusal(OWNER, &[Add(user(1, Member))]),
        Some((0, Reason::Altered))
    );
    assert!(refusal(OWNER, &[Add(User { root: true, ..NEW })]).is_some());
    assert!(OnlyAdds.allows_changes(&OWNER, &[Add(NEW)]));
    for draft in [User { root: true, ..NEW }, billing(NEW)] {
        assert_eq!(
            OnlyAdds.decide_changes(&OWNER, &[Add(draft)]).reason(),
            Reason::Altered
        );
    }
}

#[test]
fn an_effect_that_is_left_out_is_refused() {
    for change in [Remove(MEMBER), Save(MEMBER, MEMBER)] {
        let decision = OnlyAdds.decide_changes(&OWNER, &[change]);
        assert_eq!(decision.reason(), Reason::Altered);
        assert!(decision.to_string().contains("changes("), "{decision}");
    }
    policy! {
        use roles Role { Owner, Admin, Member };
        abilities Only { Remove }
        #[gate(changes(remove = Remove))]
        policy Fixed { Owner { _: * } }
    }
    assert_eq!(
        Fixed
            .decide_changes(&OWNER, &[Change::Role(MEMBER, Admin)])
            .reason(),
        Reason::Altered
    );
}

#[test]
fn keep_is_judged_on_the_net_count() {
    let (up, down) = (Change::Role(ADMIN, Owner), Change::Role(OWNER, Admin));
    assert_eq!(refusal(OWNER, &[up.clone(), down.clone()]), None);
    assert_eq!(refusal(OWNER, &[Remove(OWNER), Add(user(7, Owner))]), None);
    assert_eq!(
        refusal(OWNER, &[up, Remove(MEMBER)]),
        Some((0, Reason::Forbidden))
    );
    let list = [Remove(MEMBER), down];
    assert_eq!(refusal(OWNER, &list), Some((1, Reason::Forbidden)));
    let decision = TEAM.decide_changes(&OWNER, &list);
    assert_eq!(decision.message(), Some("there is one owner"));
    assert_eq!(
        decision.rule(),
        TEAM.decide(&OWNER, Ability::Remove, &OWNER).rule()
    );
}

#[test]
fn an_authority_has_its_say() {
    struct NoRemovals;
    impl Authority<Role, Ability, Permission> for NoRemovals {
        fn grants(&self, _: Role, ability: Ability, _: Role) -> bool {
            ability != Ability::Remove
        }
        fn permits(&self, _: Role, _: Permission) -> bool {
            true
        }
    }
    let team = TEAM.with(&NoRemovals);
    assert_eq!(
        team.decide_changes(&OWNER, &[Add(NEW), Remove(MEMBER)])
            .refused_change(),
        Some(1)
    );
    assert!(can::Apply::authorize(team, &OWNER, vec![Add(NEW)]).is_ok());
    assert!(!team.allows_changes(&OWNER, &[Change::Role(OWNER, Admin)]));
}

#[test]
fn a_warrant_holds_the_list() {
    let list = vec![Add(NEW), Remove(MEMBER)];
    let warrant = can::Apply::authorize(TEAM, &ADMIN, list.clone()).unwrap();
    assert_eq!(warrant[..], list[..]);
    assert_eq!(warrant.into_inner(), list);
    let denied = can::Apply::authorize(TEAM, &ADMIN, vec![Add(NEW), Remove(OWNER)]).unwrap_err();
    assert_eq!(denied.decision().refused_change(), Some(1));
}

#[test]
fn a_job_is_a_user_with_no_id() {
    let job = User { id: None, ..ADMIN };
    assert_eq!(refusal(job, &[Add(NEW), Remove(MEMBER)]), None);
    assert!(refusal(job, &[Remove(ADMIN)]).is_some());
}

#[test]
fn a_hand_written_user_holds_nothing_and_so_can_be_added() {
    policy! {
        use roles Role { Owner, Admin, Member };
        abilities Step { Invite }

        #[gate(changes(add = Invite))]
        policy Small { Owner { Invite: below } }
    }

    struct Account(u8, Role);

    impl PrimaryRole for Account {
        type Role = Role;
        type Id = u8;
        type Scope = ();
        fn primary_role(&self) -> Option<Role> {
            Some(self.1)
        }
        fn gate_id(&self) -> Option<&u8> {
            Some(&self.0)
        }
        fn gate_scope(&self) -> &() {
            &()
        }
    }

    impl gate_core::SavedFlag for Account {
        fn gate_saved_flag(&self) -> bool {
            false
        }
    }

    let owner = Account(1, Owner);
    assert!(Small.allows_changes(&owner, &[Add(Account(2, Member))]));
    assert!(!Small.allows_changes(&owner, &[Add(Account(2, Owner))]));
}
