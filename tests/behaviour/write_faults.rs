//! Faults that other projects shipped between the check and the write. Where a plain check lets the fault through, the
//! test shows that too, and then the way of `docs/how-to`.

use gate_core::prelude::*;
use gate_core::{Action, Denied, InScope, Reason, Resource, Saves};

policy! {
    roles Role { Owner, Admin, Member }
    abilities Ability { View, Edit, Invite, Remove, #[gate(takeover)] SetPassword, ChangeRoleFrom, ChangeRoleTo }
    permissions Permission { Export }

    #[gate(strict, warrants = can)]
    policy Team(Org) for Session -> Membership {
        let read_only = actor.read_only;
        let reads = matches!(action, Action::Ability(Ability::View));
        let impersonated = actor.impersonated;

        Owner { _: *, Export }
        Admin { View: *, _ except View: below }
        * { View | Edit | SetPassword: self }

        superuser: flagged;
        superuser -> self { View | Edit | SetPassword: allow }

        forbid if read_only && !reads => Refusal::ReadOnly;
        forbid * { SetPassword: * } if impersonated => Refusal::Impersonated;
        forbid * { Remove | ChangeRoleFrom: Owner } if facts.owners <= 1 => Refusal::LastOwner;

        assert never * { SetPassword: * } if impersonated;
    }
}

#[derive(Debug, PartialEq)]
enum Refusal {
    ReadOnly,
    Impersonated,
    LastOwner,
}

struct Org {
    owners: usize,
}

#[derive(Clone, Copy, PrimaryRole)]
struct Session {
    id: u8,
    #[gate(scope)]
    org: u8,
    role: Role,
    #[gate(superuser)]
    staff: bool,
    read_only: bool,
    impersonated: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, PrimaryRole)]
struct Membership {
    id: u8,
    #[gate(scope)]
    org: u8,
    role: Role,
    #[gate(superuser)]
    staff: bool,
    name: &'static str,
}

impl Membership {
    const fn new(id: u8, org: u8, role: Role) -> Self {
        Self {
            id,
            org,
            role,
            staff: false,
            name: "",
        }
    }

    fn session(self) -> Session {
        Session {
            id: self.id,
            org: self.org,
            role: self.role,
            staff: self.staff,
            read_only: false,
            impersonated: false,
        }
    }
}

const OWNER: Membership = Membership::new(1, 1, Role::Owner);
const CO_OWNER: Membership = Membership::new(2, 1, Role::Owner);
const ADMIN: Membership = Membership::new(3, 1, Role::Admin);
const MEMBER: Membership = Membership::new(4, 1, Role::Member);
const STAFF: Membership = Membership {
    staff: true,
    ..Membership::new(5, 9, Role::Member)
};
const TEAM: Team<'static> = Team(&Org { owners: 2 });

/// One organisation's rows. Only a warrant changes them.
#[derive(Clone, Debug, PartialEq)]
struct Table(Vec<Membership>);

impl Table {
    fn seeded() -> Self {
        Self(vec![OWNER, CO_OWNER, ADMIN, MEMBER])
    }

    fn org(&self) -> Org {
        Org {
            owners: self.0.iter().filter(|row| row.role == Role::Owner).count(),
        }
    }

    fn insert(&mut self, draft: can::Invite<Membership>) {
        self.0.push(draft.into_inner());
    }

    fn set_role(&mut self, change: can::ChangeRole<Membership>) {
        for row in self.0.iter_mut().filter(|row| row.id == change.id) {
            row.role = change.new_role();
        }
    }

    fn delete(&mut self, leaver: can::Remove<Membership>) {
        self.0.retain(|row| row.id != leaver.id);
    }

    fn invite(&mut self, actor: &Session, draft: Membership) -> Result<(), Denied> {
        let org = self.org();
        let invite = can::Invite::authorize(Team(&org), actor, draft)?;
        match self.0.iter().find(|row| row.id == draft.id) {
            Some(&row) => self.set_role(can::ChangeRole::authorize(
                Team(&org),
                actor,
                row,
                draft.role,
            )?),
            None => self.insert(invite),
        }
        Ok(())
    }

    fn remove_all(&mut self, actor: &Session, leavers: &[Membership]) -> Result<(), Denied> {
        let mut transaction = self.clone();
        for &leaver in leavers {
            transaction.delete(can::Remove::authorize(
                Team(&transaction.org()),
                actor,
                leaver,
            )?);
        }
        *self = transaction;
        Ok(())
    }
}

#[test]
fn a_profile_form_cannot_set_its_own_role_tenant_or_flag() {
    let me = MEMBER.session();
    let save = |after| TEAM.decide_save(&me, Ability::Edit, &MEMBER, &after);
    assert!(TEAM.allows(&me, Ability::Edit, &MEMBER));
    assert!(
        save(Membership {
            name: "new",
            ..MEMBER
        })
        .is_allowed()
    );
    for (after, reason) in [
        (
            Membership {
                role: Role::Admin,
                ..MEMBER
            },
            Reason::NoGrant,
        ),
        (Membership { org: 2, ..MEMBER }, Reason::Altered),
        (
            Membership {
                staff: true,
                ..MEMBER
            },
            Reason::Altered,
        ),
        (
            Membership {
                id: OWNER.id,
                ..MEMBER
            },
            Reason::Altered,
        ),
    ] {
        let decision = save(after);
        assert_eq!(
            (decision.is_allowed(), decision.reason()),
            (false, reason),
            "{after:?}"
        );
    }
}

#[test]
fn the_last_owner_saves_a_form_whose_role_is_unchanged() {
    let (team, me) = (Team(&Org { owners: 1 }), OWNER.session());
    let save = |after| team.authorize_save(&me, Ability::Edit, &OWNER, &after);
    assert_eq!(
        save(Membership {
            name: "new",
            ..OWNER
        }),
        Ok(())
    );
    let denied = save(Membership {
        role: Role::Admin,
        ..OWNER
    })
    .unwrap_err();
    assert_eq!(denied.refusal_code(), Some(&Refusal::LastOwner));
}

#[test]
fn inviting_a_member_is_a_role_change() {
    let (mut table, admin) = (Table::seeded(), ADMIN.session());
    let demoted = Membership {
        role: Role::Member,
        ..OWNER
    };
    assert!(TEAM.allows(&admin, Ability::Invite, &demoted));
    let denied = table.invite(&admin, demoted).unwrap_err();
    assert_eq!(
        denied.to_string(),
        "Admin may not change Owner to Member: no rule grants ChangeRoleFrom"
    );
    assert_eq!(table, Table::seeded());

    let newcomer = Membership::new(6, 1, Role::Member);
    table.invite(&admin, newcomer).unwrap();
    table.invite(&CO_OWNER.session(), demoted).unwrap();
    assert_eq!(table.0, [demoted, CO_OWNER, ADMIN, MEMBER, newcomer]);
}

#[test]
fn one_request_cannot_remove_every_owner() {
    for actor in [OWNER.session(), STAFF.session()] {
        let mut table = Table::seeded();
        let leavers = [MEMBER, CO_OWNER, OWNER];
        let on_one_count = |leaver| Team(&table.org()).allows(&actor, Ability::Remove, leaver);
        assert!(leavers.iter().all(on_one_count));

        let denied = table.remove_all(&actor, &leavers).unwrap_err();
        assert_eq!(denied.refusal_code(), Some(&Refusal::LastOwner));
        assert_eq!(table, Table::seeded());

        table.remove_all(&actor, &[MEMBER, CO_OWNER]).unwrap();
        assert_eq!(table.0, [OWNER, ADMIN]);
    }
}

#[test]
fn a_takeover_must_be_allowed_in_every_organisation_of_the_target() {
    let may_reset = |mine: &[Membership], theirs: &[Membership]| {
        let allowed = |target: &Membership| {
            mine.iter()
                .any(|actor| TEAM.allows(&actor.session(), Ability::SetPassword, target))
        };
        !theirs.is_empty() && theirs.iter().all(allowed)
    };
    let elsewhere = |member: Membership, role| Membership::new(member.id, 2, role);
    let also_owner = [MEMBER, elsewhere(MEMBER, Role::Owner)];
    let also_member = [MEMBER, elsewhere(MEMBER, Role::Member)];
    let admin_of_both = [ADMIN, elsewhere(ADMIN, Role::Admin)];

    assert!(may_reset(&[ADMIN], &[MEMBER]));
    assert!(!may_reset(&[ADMIN], &also_owner));
    assert!(!may_reset(&[ADMIN], &also_member));
    assert!(!may_reset(&admin_of_both, &also_owner));
    assert!(may_reset(&admin_of_both, &also_member));
    assert!(may_reset(&[STAFF], &also_owner));
    assert!(!may_reset(&[ADMIN], &[]));
}

#[test]
fn an_impersonator_cannot_set_a_password() {
    for (user, target) in [
        (MEMBER, MEMBER),
        (ADMIN, MEMBER),
        (STAFF, STAFF),
        (STAFF, OWNER),
    ] {
        let visit = Session {
            impersonated: true,
            ..user.session()
        };
        assert!(can::SetPassword::authorize(TEAM, &user.session(), &target).is_ok());
        assert!(TEAM.allows(&visit, Ability::Edit, &target));
        let denied = can::SetPassword::authorize(TEAM, &visit, &target).unwrap_err();
        assert_eq!(denied.refusal_code(), Some(&Refusal::Impersonated));
    }
}

struct Invoice;

impl Resource for Invoice {
    type Actor = Session;
    type Ability = ();

    fn rule(&self, actor: &Session, (): ()) -> bool {
        actor.role == Role::Owner
    }
}

impl InScope<u8> for Invoice {
    fn in_scope(&self, org: &u8) -> bool {
        *org == OWNER.org
    }
}

#[test]
fn a_read_only_token_binds_every_call_and_superusers_too() {
    let writes = |actor: &Session| {
        [
            TEAM.authorize(actor, Ability::Remove, &MEMBER),
            TEAM.authorize(actor, Ability::Invite, Role::Member),
            TEAM.authorize_role_change(actor, &MEMBER, Role::Admin),
            TEAM.authorize_save(actor, Ability::Edit, &MEMBER, &MEMBER),
            TEAM.authorize_permission(actor, Permission::Export),
            TEAM.authorize_resource(actor, (), &Invoice),
            can::Edit::authorize(TEAM, actor, &MEMBER).map(drop),
            can::Export::authorize(TEAM, actor).map(drop),
        ]
    };
    for holder in [OWNER.session(), STAFF.session()] {
        let token = Session {
            read_only: true,
            ..holder
        };
        assert_eq!(writes(&holder), [Ok(()); 8]);
        assert_eq!(
            writes(&token).map(|answer| answer.unwrap_err().refusal_code()),
            [Some(&Refusal::ReadOnly); 8]
        );
        assert!(TEAM.assignable_roles(&token, &MEMBER).is_empty());
        assert!(TEAM.filter(&token, Ability::Remove).is_empty());
        assert!(TEAM.filter(&token, Ability::View).matches(&MEMBER));
    }
}
