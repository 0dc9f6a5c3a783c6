//! `Change::between`.

use std::collections::BTreeMap;

use gate_core::Reason;
use gate_core::prelude_v2::*;

policy! {
    roles Role { Admin, Member }
    abilities Ability { Invite, Edit, Remove, ChangeRoleFrom, ChangeRoleTo }
    permissions Permission { Billing }

    #[gate(changes(add = Invite, edit = Edit, remove = Remove))]
    policy Team { Admin { _: *, Billing } }
}

#[derive(Clone, Copy, Debug, PartialEq, PrimaryRole)]
struct User {
    id: u8,
    role: Role,
    #[gate(scope)]
    org: u8,
    name: u8,
}

const ADMIN: User = User {
    id: 200,
    role: Role::Admin,
    org: 0,
    name: 0,
};

fn table(random: &mut fastrand::Rng) -> BTreeMap<(u8, u8), User> {
    let row = |_| {
        let role = Role::ALL[random.usize(..2)];
        let user = User {
            id: random.u8(..8),
            role,
            org: random.u8(..2),
            name: random.u8(..2),
        };
        ((user.org, user.id), user)
    };
    (0..10).map(row).collect()
}

#[test]
fn the_changes_lead_from_one_table_to_the_other() {
    for seed in 0..500 {
        let random = &mut fastrand::Rng::with_seed(seed);
        let (mut rows, after) = (table(random), table(random));
        let [old, new] = [&rows, &after].map(|table| {
            let mut users: Vec<User> = table.values().copied().collect();
            random.shuffle(&mut users);
            users
        });
        for change in Change::between(old, new) {
            match change {
                Change::Add(user) => assert_eq!(rows.insert((user.org, user.id), user), None),
                Change::Remove(user) => assert_eq!(rows.remove(&(user.org, user.id)), Some(user)),
                Change::Save(old, new) => {
                    assert_ne!(old, new);
                    assert_eq!(rows.insert((new.org, new.id), new), Some(old));
                }
                Change::Role(..) => panic!("a new role is a save"),
            }
        }
        assert_eq!(rows, after);
    }
}

#[test]
fn a_user_who_stands_twice_is_refused() {
    let user = User { id: 1, ..ADMIN };
    for (before, after) in [(2, 0), (2, 1), (2, 2), (1, 2), (0, 2)] {
        let changes = Change::between(vec![user; before], vec![user; after]);
        assert_eq!(
            Team.decide_changes(&ADMIN, &changes).reason(),
            Reason::Altered
        );
    }
}

#[test]
fn an_equality_of_ids_hides_no_role_flag_or_permission() {
    #[derive(Clone, Copy, PrimaryRole)]
    struct Entity {
        id: u8,
        role: Role,
        #[gate(superuser)]
        root: bool,
        #[gate(permissions)]
        extra: SetOf<Permission>,
    }
    impl PartialEq for Entity {
        fn eq(&self, other: &Self) -> bool {
            self.id == other.id
        }
    }
    let old = Entity {
        id: 1,
        role: Role::Member,
        root: false,
        extra: SetOf::new(),
    };
    assert!(Change::between([old], [old]).is_empty());
    let extra = [Permission::Billing].into();
    for new in [
        Entity {
            role: Role::Admin,
            ..old
        },
        Entity { root: true, ..old },
        Entity { extra, ..old },
    ] {
        assert!(matches!(
            Change::between([old], [new])[..],
            [Change::Save(..)]
        ));
    }
}
