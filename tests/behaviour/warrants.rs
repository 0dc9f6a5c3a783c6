//! Values that only a successful check can make. Their misuses are in `ui/rustc`.

use std::sync::Arc;

use gate_core::Grants;
use gate_core::prelude::*;

policy! {
    pub roles Role { Admin, Editor, Member }
    pub abilities Ability { View, Invite, Ban, ChangeRoleFrom, ChangeRoleTo }
    pub permissions Permission { OpenDashboard }

    #[gate(strict, warrants = can)]
    pub policy Staff(Site) for Session -> User {
        * { View: * }
        Admin { Invite | ChangeRoleFrom | ChangeRoleTo: below, OpenDashboard }
        Admin { Ban: below } if target.id != facts.founder else "the founder stays";
    }

    #[gate(warrants = anyone_can)]
    policy Open { * { Ban: equal } }
}

pub struct Site {
    founder: u8,
}

#[derive(PrimaryRole)]
pub struct Session {
    id: u8,
    role: Role,
}

#[derive(Clone, Copy, Debug, PartialEq, PrimaryRole)]
pub struct User {
    id: u8,
    role: Role,
}

const STAFF: Staff<'_> = Staff(&Site { founder: 0 });
const ADMIN: Session = Session {
    id: 9,
    role: Role::Admin,
};
const MEMBER: User = User {
    id: 1,
    role: Role::Member,
};

#[test]
fn the_answer_and_the_denial_are_those_of_authorize() {
    let mut allowed = 0;
    for (&by, &on) in Role::ALL
        .iter()
        .flat_map(|by| Role::ALL.iter().map(move |on| (by, on)))
    {
        for id in [0, 1, 9] {
            let (actor, user) = (Session { role: by, ..ADMIN }, User { id, role: on });
            let results = [
                (
                    can::View::authorize(STAFF, &actor, &user).err(),
                    STAFF.authorize(&actor, Ability::View, &user),
                ),
                (
                    can::Ban::authorize(STAFF, &actor, user).err(),
                    STAFF.authorize(&actor, Ability::Ban, &user),
                ),
                (
                    can::Invite::authorize(STAFF, &actor, on).err(),
                    STAFF.authorize(&actor, Ability::Invite, on),
                ),
                (
                    can::Invite::authorize(STAFF, &actor, &user).err(),
                    STAFF.authorize(&actor, Ability::Invite, &user),
                ),
                (
                    can::ChangeRole::authorize(STAFF, &actor, &user, Role::Editor).err(),
                    STAFF.authorize_role_change(&actor, &user, Role::Editor),
                ),
                (
                    can::ChangeRole::authorize(STAFF, &actor, &MEMBER, on).err(),
                    STAFF.authorize_role_change(&actor, &MEMBER, on),
                ),
                (
                    can::OpenDashboard::authorize(STAFF, &actor).err(),
                    STAFF.authorize_permission(&actor, Permission::OpenDashboard),
                ),
            ];
            for (by_warrant, by_call) in results {
                assert_eq!(by_warrant, by_call.err());
                allowed += usize::from(by_call.is_ok());
            }
        }
    }
    assert_eq!(allowed, 27 + 2 + 6 + 6 + 4 + 6 + 9);
}

#[test]
fn it_holds_what_was_asked_about() {
    assert_eq!(can::Ban::authorize(STAFF, &ADMIN, &MEMBER).unwrap().id, 1);
    assert_eq!(
        *can::Ban::authorize(STAFF, &ADMIN, Arc::new(MEMBER))
            .unwrap()
            .into_inner(),
        MEMBER
    );
    assert_eq!(
        *can::Invite::authorize(STAFF, &ADMIN, Role::Editor).unwrap(),
        Role::Editor
    );

    let mut user = MEMBER;
    let change = can::ChangeRole::authorize(STAFF, &ADMIN, &mut user, Role::Editor).unwrap();
    assert_eq!(
        format!("{change:?}"),
        r#"ChangeRole(User { id: 1, role: Member }, "editor")"#
    );
    let role = change.new_role();
    change.into_inner().role = role;
    assert_eq!(user.role, Role::Editor);
}

#[test]
fn it_has_the_size_of_what_it_holds() {
    assert_eq!(size_of::<can::Ban<&User>>(), size_of::<&User>());
    assert_eq!(size_of::<can::Invite<Role>>(), size_of::<Role>());
    assert_eq!(size_of::<can::OpenDashboard>(), 0);
}

#[test]
fn an_authority_has_its_say() {
    let (all, none) = (Grants::<Staff<'_>>::compiled(), Grants::<Staff<'_>>::none());
    for (grants, expected) in [(&all, true), (&none, false)] {
        let site = Site { founder: 0 };
        let staff = Staff(&site).with(grants);
        let answers = [
            can::Ban::authorize(staff, &ADMIN, &MEMBER).is_ok(),
            can::Invite::authorize(staff, &ADMIN, Role::Member).is_ok(),
            can::ChangeRole::authorize(staff, &ADMIN, &MEMBER, Role::Editor).is_ok(),
            can::OpenDashboard::authorize(staff.with(&all), &ADMIN).is_ok(),
        ];
        assert_eq!(answers, [expected; 4]);
    }
}

#[test]
fn each_policy_has_its_own() {
    assert!(anyone_can::Ban::authorize(Open, &MEMBER, &MEMBER).is_ok());
    assert!(anyone_can::Ban::authorize(Open, &ADMIN, &MEMBER).is_err());
}

#[tokio::test]
async fn it_lives_across_an_await_and_moves_to_another_thread() {
    async fn ban(user: can::Ban<&User>) -> u8 {
        tokio::task::yield_now().await;
        user.id
    }
    let owned = can::Ban::authorize(STAFF, &ADMIN, MEMBER).unwrap();
    let task = tokio::spawn(async move {
        let site = Site { founder: 0 };
        ban(can::Ban::authorize(Staff(&site), &ADMIN, &*owned).unwrap()).await
    });
    assert_eq!(task.await.unwrap(), 1);
}
