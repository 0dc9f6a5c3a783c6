//! `except`, and `superuser` and `flagged` as actors and targets.

use Ability::*;
use Role::*;
use gate_core::prelude::*;

policy! {
    roles Role { Owner, Admin, Member, Guest }
    abilities Ability { View, Ban, Mute, Delete }

    policy Staff {
        * except Guest { View: * except Owner | above }
        Admin { _ except View | Delete: equal except self }
        Admin { Mute: below | self }
        superuser: Owner | flagged;
        superuser -> superuser { _: allow }

        forbid superuser except flagged { Delete: * except Guest };
        forbid flagged { Ban: superuser except flagged };
        forbid Member except flagged { View: Guest };
    }
}

#[derive(PrimaryRole)]
struct User {
    id: u8,
    role: Role,
    #[gate(superuser)]
    root: bool,
}

fn user(id: u8, role: Role, root: bool) -> User {
    User { id, role, root }
}

#[test]
fn except_takes_away_from_actors_abilities_and_targets() {
    let views = |role| {
        Staff
            .target_roles(&user(1, role, false), View)
            .iter()
            .collect::<Vec<_>>()
    };
    assert_eq!(
        [Admin, Member, Guest].map(views),
        [vec![Admin, Member, Guest], vec![Member], vec![]]
    );

    let (admin, peer) = (user(1, Admin, false), user(2, Admin, false));
    assert_eq!(
        [Ban, Mute, Delete].map(|ability| Staff.allows(&admin, ability, &peer)),
        [true, true, false]
    );
    assert_eq!(
        [Ban, Mute].map(|ability| Staff.allows(&admin, ability, &admin)),
        [false, true]
    );
}

#[test]
fn the_grant_that_is_named_is_one_that_covers_the_target() {
    let admin = user(1, Admin, false);
    let line = |target: &User| Staff.decide(&admin, Mute, target).rule().unwrap().line;
    let on_peer = line(&user(2, Admin, false));
    assert_eq!(
        [line(&admin), line(&user(3, Guest, false))],
        [on_peer + 1; 2]
    );
}

#[test]
fn superuser_and_flagged_stand_on_either_side() {
    let (owner, root) = (user(1, Owner, false), user(2, Member, true));
    assert!(Staff.target_roles(&owner, Delete).iter().eq([Guest]));
    assert_eq!(Staff.target_roles(&root, Delete).len(), 4);
    assert!(!Staff.allows(&root, Ban, &owner) && Staff.allows(&root, Ban, &user(3, Owner, true)));
    assert!(Staff.allows(&root, View, Guest));
}

#[test]
#[allow(non_camel_case_types)]
fn a_declared_name_wins_over_a_new_word() {
    policy! {
        roles Role { except, Member }
        abilities Ability { r#let, action }
        policy Words for Holder {
            except { r#let | action: Member | except }
            forbid except { action: except } if action(actor);
        }
    }
    #[derive(PrimaryRole)]
    struct Holder {
        id: u8,
        role: Role,
    }
    fn action(holder: &Holder) -> bool {
        holder.id == 1
    }

    let roles = |id| {
        Words
            .target_roles(
                &Holder {
                    id,
                    role: Role::except,
                },
                Ability::action,
            )
            .len()
    };
    assert_eq!([1, 2].map(roles), [1, 2]);
}

#[test]
fn a_grant_that_spares_self_is_not_named_for_self() {
    policy! {
        use roles Role { Owner, Admin, Member, Guest };
        abilities Ability { Ban }
        policy Twice {
            Admin { Ban: equal except self }
            Admin { Ban: equal }
            Admin { Ban: equal | below }
        }
    }
    let admin = user(1, Admin, false);
    let line = |target: &User| {
        Twice
            .decide(&admin, Ability::Ban, target)
            .rule()
            .unwrap()
            .line
    };
    assert_eq!(line(&admin), line(&user(2, Admin, false)) + 1);
}

#[test]
fn except_narrows_a_rule_that_has_a_condition() {
    policy! {
        use roles Role { Owner, Admin, Member, Guest };
        abilities Ability { Ban, Mute }
        policy Switched(bool) {
            Admin { Ban: * except Owner | Guest | equal } if *facts;
            Admin { Mute: below | equal }
            forbid * { Mute: * except Member | equal } if *facts;
        }
    }
    let roles = |ability| Switched(&true).target_roles(&user(1, Admin, false), ability);
    assert!(roles(Ability::Ban).iter().eq([Member]));
    assert!(roles(Ability::Mute).iter().eq([Admin, Member]));
}

#[test]
fn an_authority_withdraws_all_of_a_grant_but_its_self() {
    let (none, admin) = (gate_core::Grants::<Staff>::none(), user(1, Admin, false));
    let allows = |target: &User| Staff.with(&none).allows(&admin, Mute, target);
    assert!(allows(&admin) && !allows(&user(2, Guest, false)));
}
