//! `optional`, `with`, and the rule that nobody hands out or takes over what they lack.

use std::cell::RefCell;

use gate_core::prelude_v2::*;
use gate_core::{Action, Authority, Grants, Reason};

use self::Ability::*;
use self::Permission::*;
use self::Role::*;

policy! {
    pub roles Role { Owner, Admin, Member, Guest }
    pub abilities Ability { View, Edit, Invite, Ban, #[gate(takeover)] Reset, ChangeRoleFrom, ChangeRoleTo }
    pub permissions Permission { Recruit, Billing, Reports, Audit }

    #[gate(warrants = can)]
    pub policy Team(Org) for User {
        let open = facts.open;
        superuser: Owner;
        * { View: *, Edit | Reset: self }
        Admin { _: below, Recruit }
        optional Admin | Member { Recruit, Billing }
        optional Member { Reports } if open else "reports are closed";
        Member with Recruit { Invite | Reset: equal | below }
        Member with Billing { Ban: Guest } if open;
        Member with Reports { Edit: Guest } else "ask someone with reports";
        forbid * { Recruit } if facts.frozen;
    }

    pub policy Unread { * { Edit: self, ChangeRoleFrom: self } Admin { ChangeRoleTo: equal } }
    pub policy Fixed { * { Edit: self } optional * { Billing } }
}

pub struct Org {
    open: bool,
    frozen: bool,
}

#[derive(Clone, Copy, Debug, PrimaryRole)]
pub struct User {
    id: u32,
    role: Role,
    #[gate(permissions)]
    extra: SetOf<Permission>,
}

fn user(id: u32, role: Role, extra: &[Permission]) -> User {
    User {
        id,
        role,
        extra: extra.iter().copied().collect(),
    }
}

const OPEN: Team = Team(&Org {
    open: true,
    frozen: false,
});
const CLOSED: Team = Team(&Org {
    open: false,
    frozen: false,
});
const FROZEN: Team = Team(&Org {
    open: true,
    frozen: true,
});

#[track_caller]
fn says(decision: gate_core::Decision, reason: Reason, start: &str) {
    assert_eq!(decision.reason(), reason, "{decision}");
    assert!(decision.to_string().starts_with(start), "{decision}");
}

#[test]
fn an_optional_line_grants_to_those_who_hold() {
    assert!(OPEN.permits(&user(1, Member, &[Billing]), Billing));
    let unheld = OPEN.decide_permission(&user(1, Member, &[Recruit]), Billing);
    says(
        unheld,
        Reason::Unmet,
        "Member may not use Billing: a rule grants it only to those who hold it (",
    );
    assert_eq!(
        OPEN.decide_permission(&user(1, Guest, &[Billing]), Billing)
            .reason(),
        Reason::NoGrant
    );
    assert_eq!(
        OPEN.decide_permission(&user(1, Member, &[Audit]), Audit)
            .reason(),
        Reason::NoGrant
    );

    let reader = user(1, Member, &[Reports]);
    assert!(OPEN.permits(&reader, Reports));
    assert_eq!(
        CLOSED.decide_permission(&reader, Reports).message(),
        Some("reports are closed")
    );
    assert!(
        CLOSED.permits(&user(1, Owner, &[]), Reports),
        "it does not bind superusers"
    );
}

#[test]
fn a_with_block_follows_the_permission() {
    let (recruiter, plain) = (user(1, Member, &[Recruit]), user(2, Member, &[]));
    assert!(OPEN.allows(&recruiter, Invite, Guest));
    assert!(
        OPEN.target_roles(&recruiter, Invite)
            .iter()
            .eq([Member, Guest])
    );
    says(
        OPEN.decide(&plain, Invite, Guest),
        Reason::Unmet,
        "Member may not Invite Guest: a rule grants it only to those who have Recruit (",
    );
    assert_eq!(
        FROZEN.decide(&recruiter, Invite, Guest).reason(),
        Reason::Unmet
    );
    says(
        CLOSED.decide(&user(1, Member, &[Billing]), Ban, Guest),
        Reason::Unmet,
        "Member may not Ban Guest: a rule grants it only to those who have Billing, and only if `open` (",
    );
    assert_eq!(
        OPEN.decide(&plain, Edit, Guest).message(),
        Some("ask someone with reports")
    );
}

#[test]
fn an_authority_that_takes_the_permission_takes_the_block() {
    struct NoRecruiting;
    impl Authority<Role, Ability, Permission> for NoRecruiting {
        fn grants(&self, _: Role, _: Ability, _: Role) -> bool {
            true
        }
        fn permits(&self, _: Role, permission: Permission) -> bool {
            permission != Recruit
        }
    }
    let (team, recruiter) = (OPEN.with(&NoRecruiting), user(1, Member, &[Recruit]));
    assert_eq!(
        team.decide_permission(&recruiter, Recruit).reason(),
        Reason::Withdrawn
    );
    assert_eq!(
        team.decide(&recruiter, Invite, Guest).reason(),
        Reason::Unmet
    );
    assert_eq!(
        team.decide(&user(2, Admin, &[]), Invite, &recruiter)
            .reason(),
        Reason::Exceeds
    );
    assert_eq!(
        team.optional_permissions(Member),
        SetOf::from([Billing, Reports])
    );

    let mut grants = Grants::<Team>::compiled();
    assert!(OPEN.with(&grants).allows(&recruiter, Invite, Guest));
    let reread = Grants::<Team>::from_rows(grants.rows()).unwrap();
    assert!(OPEN.with(&reread).allows(&recruiter, Invite, Guest));
    grants.withdraw(Member, Invite, Guest);
    assert_eq!(
        OPEN.with(&grants)
            .decide(&recruiter, Invite, Guest)
            .reason(),
        Reason::Withdrawn
    );
}

#[test]
fn nobody_hands_out_what_they_lack() {
    let (admin, accountant) = (
        user(1, Admin, &[]),
        user(2, Member, &[Recruit, Billing, Audit]),
    );
    let invitation = OPEN.decide(&admin, Invite, &accountant);
    assert_eq!(
        invitation.to_string(),
        "Admin may not Invite Member: that user holds Billing, which the actor does not have"
    );
    assert_eq!(
        (
            invitation.reason().name(),
            invitation.verdict(),
            invitation.rule()
        ),
        ("exceeds", Some(false), None)
    );
    assert!(!OPEN.allows(&admin, Invite, &accountant) && OPEN.allows(&admin, Invite, Member));
    assert!(can::Invite::authorize(OPEN, &admin, &accountant).is_err());
    assert!(OPEN.allows(&admin, Invite, &user(2, Member, &[Recruit])));
    assert!(OPEN.allows(&user(1, Owner, &[]), Invite, &accountant));

    // Audit gives its holder nothing, and counts all the same. Holding it is not having it.
    let holder = user(1, Admin, &[Billing, Audit]);
    assert!(
        OPEN.decide(&holder, Invite, &accountant)
            .to_string()
            .contains("holds Audit")
    );
    assert_ne!(OPEN.decide(&holder, Invite, &accountant), invitation);
    // The rules speak first.
    assert_eq!(
        OPEN.decide(&user(1, Guest, &[]), Invite, &accountant)
            .reason(),
        Reason::NoGrant
    );
}

#[test]
fn nobody_takes_over_a_peer_who_has_more() {
    let (manager, peer) = (
        user(1, Member, &[Recruit, Audit]),
        user(2, Member, &[Recruit, Billing]),
    );
    assert_eq!(
        OPEN.decide(&manager, Reset, &peer).reason(),
        Reason::Exceeds
    );
    assert!(OPEN.allows(&manager, Reset, &user(2, Member, &[Recruit])));
    assert!(
        OPEN.allows(&manager, Reset, &manager),
        "their own account is no takeover"
    );
    assert!(OPEN.allows(&user(3, Admin, &[]), Ban, &peer));

    let filter = OPEN.filter(&manager, Reset);
    assert!(
        !filter.matches(&peer) && filter.matches(&manager) && filter.matches(&user(4, Guest, &[]))
    );
    assert_eq!(
        filter.parts().unwrap_err().to_string(),
        "the test of held permissions on `Reset` reads `target`, which a query cannot evaluate"
    );
    assert!(
        OPEN.filter(&manager, Invite).parts().is_err()
            && OPEN.filter(&manager, View).parts().is_ok()
    );
}

#[test]
fn a_role_change_counts_what_the_member_holds() {
    let (admin, guest) = (user(1, Admin, &[]), user(2, Guest, &[Billing]));
    says(
        OPEN.decide_role_change(&admin, &guest, Member),
        Reason::Exceeds,
        "Admin may not change Guest to Member: that user holds Billing",
    );
    assert!(!OPEN.allows_role_change(&admin, &guest, Member));
    assert!(OPEN.assignable_roles(&admin, &guest).is_empty());
    assert!(can::ChangeRole::authorize(OPEN, &admin, &guest, Member).is_err());
    assert!(
        OPEN.assignable_roles(&user(1, Admin, &[Billing]), &guest)
            .iter()
            .eq([Member, Guest])
    );
}

#[test]
fn a_save_counts_what_the_member_will_hold() {
    let (admin, accountant) = (user(1, Admin, &[]), user(2, Member, &[Billing]));
    let save = |actor, before, after| OPEN.decide_save(&actor, Edit, &before, &after).reason();
    assert_eq!(save(admin, accountant, accountant), Reason::Granted);
    assert_eq!(
        save(admin, accountant, user(2, Guest, &[])),
        Reason::Granted
    );
    assert_eq!(
        save(admin, accountant, user(2, Guest, &[Billing])),
        Reason::Exceeds
    );
    assert_eq!(
        save(admin, accountant, user(2, Member, &[Billing, Recruit])),
        Reason::Exceeds
    );
    assert_eq!(
        save(admin, user(2, Member, &[]), accountant),
        Reason::Exceeds
    );
    assert_eq!(
        save(admin, accountant, user(2, Member, &[Recruit])),
        Reason::Granted
    );
    // Editing oneself is no role change, whichever way the set moves.
    assert_eq!(
        save(accountant, accountant, user(2, Member, &[])),
        Reason::NoGrant
    );
}

#[test]
fn a_set_that_no_rule_can_change_is_altered() {
    let (me, more) = (user(1, Admin, &[]), user(1, Admin, &[Billing]));
    says(
        Unread.decide_save(&me, Edit, &me, &more),
        Reason::Altered,
        "Admin may not Edit themself: the save changes the held permissions",
    );
    assert!(Unread.allows_save(&more, Edit, &more, &more));

    policy! {
        use roles Role { Owner, Admin, Member, Guest };
        use permissions Permission { Recruit, Billing, Reports, Audit };
        abilities Own { Edit }
        policy NoChanges { * { Edit: self } optional * { Billing } }
    }
    assert_eq!(
        NoChanges.decide_save(&more, Own::Edit, &more, &me).reason(),
        Reason::Altered
    );
    assert!(Fixed.permits(&more, Billing));
}

#[test]
fn an_actor_who_holds_more_than_their_record_is_stale() {
    let (token, record) = (user(1, Member, &[Billing]), user(1, Member, &[Recruit]));
    says(
        OPEN.decide(&token, Edit, &record),
        Reason::Stale,
        "Member may not Edit themself: the actor's permissions are out of date",
    );
    assert!(!OPEN.allows(&token, Edit, &record) && !OPEN.filter(&token, Edit).matches(&record));
    assert!(OPEN.allows(&token, View, &record));
    assert!(OPEN.allows(&user(1, Member, &[]), Edit, &record));
    assert!(
        Unread.allows(&token, Edit, &record),
        "a policy without `optional` reads no set"
    );
}

#[test]
fn controls_agree_with_the_checks() {
    let sets: [&[Permission]; 4] = [
        &[],
        &[Recruit],
        &[Billing, Reports],
        &[Recruit, Billing, Reports, Audit],
    ];
    let users: Vec<User> = Role::ALL
        .iter()
        .flat_map(|&role| sets.map(|set| (role, set)))
        .zip(0..)
        .map(|((role, set), id)| user(id, role, set))
        .collect();
    for team in [OPEN, CLOSED, FROZEN] {
        for actor in &users {
            let permitted = Permission::ALL
                .iter()
                .filter(|&&permission| team.permits(actor, permission));
            assert!(team.permissions(actor).iter().eq(permitted.copied()));
            for other in &users {
                let shown = Ability::ALL.iter().filter(|&&ability| match ability {
                    Invite | ChangeRoleTo => false,
                    ChangeRoleFrom => Role::ALL.iter().any(|&role| {
                        role != other.role && team.allows_role_change(actor, other, role)
                    }),
                    _ => team.decide(actor, ability, other).is_allowed(),
                });
                assert!(
                    team.abilities(actor, other).iter().eq(shown.copied()),
                    "{actor:?} {other:?}"
                );
            }
        }
    }
    let admin = user(1, Admin, &[]);
    assert!(Unread.allows(&admin, ChangeRoleFrom, &admin));
    assert_eq!(
        Unread.abilities(&admin, &admin),
        SetOf::from([Edit]),
        "their only role is the one that they have"
    );
    assert_eq!(
        CLOSED.optional_permissions(Member),
        SetOf::from([Recruit, Billing, Reports])
    );
    assert_eq!(
        OPEN.optional_permissions(Admin),
        SetOf::from([Recruit, Billing])
    );
    assert!(OPEN.optional_permissions(Guest).is_empty());
}

#[test]
fn the_permission_is_the_action_of_its_own_question() {
    type Log = RefCell<Vec<Action<Deed, Permission>>>;
    policy! {
        use roles Role { Owner, Admin, Member, Guest };
        use permissions Permission { Recruit, Billing, Reports, Audit };
        abilities Deed { Ban }
        policy Logged(Log) for User {
            let seen = { facts.borrow_mut().push(action); false };
            Member { Audit }
            Member with Audit { Ban: below }
            forbid if seen;
        }
    }
    let log = Log::default();
    assert!(Logged(&log).allows(&user(1, Member, &[]), Deed::Ban, Guest));
    assert_eq!(
        log.take(),
        [Action::Ability(Deed::Ban), Action::Permission(Audit)]
    );
}

#[test]
#[allow(non_camel_case_types)]
fn roles_called_optional_and_with_stay_roles() {
    policy! {
        roles Odd { optional, with, other }
        abilities Deed { View, Ban }
        use permissions Permission { Recruit, Billing, Reports, Audit };
        policy Words {
            optional { View: with }
            optional | with { Audit }
            optional except with { View: other }
            optional with { Billing }
            optional optional { Reports }
            optional with Reports { Ban: with }
            with with Billing { Ban: other }
            optional -> self { View: allow }
        }
    }
    #[derive(PrimaryRole)]
    struct Holder(
        #[gate(id)] u8,
        #[gate(role)] Odd,
        #[gate(permissions)] SetOf<Permission>,
    );

    let [first, second] = [Odd::optional, Odd::with].map(|role| Holder(1, role, !SetOf::new()));
    assert_eq!(Words.permissions(&first), SetOf::from([Reports, Audit]));
    assert_eq!(Words.permissions(&second), SetOf::from([Billing, Audit]));
    assert!(
        Words
            .target_roles(&first, Deed::View)
            .iter()
            .eq([Odd::with, Odd::other])
    );
    assert!(
        Words.allows(&first, Deed::Ban, Odd::with) && Words.allows(&second, Deed::Ban, Odd::other)
    );
}

#[test]
fn the_listing_names_what_must_be_held() {
    let listing = OPEN.matrix().listing();
    for condition in ["held", "held && open", "has Recruit", "has Billing && open"] {
        assert!(
            listing
                .lines()
                .any(|line| line.ends_with(&format!(" if {condition}"))),
            "{listing}"
        );
    }
}

#[test]
fn no_check_allocates() {
    let (admin, member) = (
        user(1, Admin, &[Billing]),
        user(2, Member, &[Recruit, Billing]),
    );
    let counted = allocation_counter::measure(|| {
        assert!(OPEN.authorize(&admin, Invite, &member).is_ok());
        assert!(OPEN.allows(&member, Invite, Guest));
        assert!(OPEN.allows_save(&admin, Edit, &member, &user(2, Guest, &[])));
        assert!(
            !OPEN.abilities(&admin, &member).is_empty() && !OPEN.permissions(&member).is_empty()
        );
    });
    assert_eq!(counted.count_total, 0);
}

#[test]
fn an_actor_whose_role_and_set_are_both_out_of_date_is_stale() {
    let (token, record) = (user(1, Member, &[Billing]), user(1, Guest, &[]));
    assert_eq!(OPEN.decide(&token, Edit, &record).reason(), Reason::Stale);
    assert!(!OPEN.allows(&token, Edit, &record));
}

#[test]
fn a_with_block_offers_nothing_without_the_permission() {
    for (held, may) in [(Recruit, true), (Billing, false)] {
        let actor = user(1, Member, &[held]);
        assert_eq!(OPEN.allows_any(&actor, Invite), may);
    }
    for (held, may) in [(Billing, true), (Recruit, false)] {
        let actor = user(1, Member, &[held]);
        assert_eq!(!OPEN.filter(&actor, Ban).is_empty(), may);
    }
}

#[test]
fn a_refused_save_tells_a_changed_set_from_a_changed_role() {
    policy! {
        use roles Role { Owner, Admin, Member, Guest };
        use permissions Permission { Recruit, Billing, Reports, Audit };
        abilities Own { Edit }
        policy NoChanges { * { Edit: self } optional * { Billing } }
    }
    let me = user(1, Admin, &[]);
    for (after, what) in [
        (user(1, Admin, &[Billing]), "held permissions"),
        (user(1, Owner, &[Billing]), "role"),
    ] {
        says(
            NoChanges.decide_save(&me, Own::Edit, &me, &after),
            Reason::Altered,
            &format!("Admin may not Edit themself: the save changes the {what}"),
        );
    }
}

#[test]
fn every_permission_of_a_long_list_is_told_from_the_others() {
    policy! {
        use roles Role { Owner, Admin, Member, Guest };
        abilities Deed { Invite }
        permissions Wide {
            A0, A1, A2, A3, A4, A5, A6, A7, B0, B1, B2, B3, B4, B5, B6, B7, C0, C1, C2, C3, C4, C5, C6, C7,
            D0, D1, D2, D3, D4, D5, D6, D7, E0, E1, E2, E3, E4, E5, E6, E7, F0, F1, F2, F3, F4, F5, F6, F7,
            G0, G1, G2, G3, G4, G5, G6, G7, H0, H1, H2, H3, H4, H5, H6, H7, I0, I1,
        }
        policy Many { Admin { Invite: below } optional * { A0, A1, H7, I0, I1 } }
    }
    #[derive(PrimaryRole)]
    struct Holder(
        #[gate(id)] u8,
        #[gate(role)] Role,
        #[gate(permissions)] SetOf<Wide>,
    );

    let optional = [Wide::A0, Wide::A1, Wide::H7, Wide::I0, Wide::I1];
    for ours in optional {
        for theirs in optional {
            let actor = Holder(1, Admin, [ours].into());
            let invited = Holder(2, Member, [theirs].into());
            assert_eq!(Many.allows(&actor, Deed::Invite, &invited), ours == theirs);
        }
    }
}
