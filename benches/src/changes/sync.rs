//! A directory sync in which every row changes, by this library and by hand.

use std::collections::{HashMap, HashSet};

use gate_core::prelude_v2::*;

use super::{Org, Role, Team, User};
use crate::harness::pick;

const ORG: Org = Org { owners: 1 };
const ADMIN: User = User {
    id: u64::MAX,
    role: Role::Admin,
    org: 1,
    desk: 0,
};

pub type List = Vec<Change<User>>;

/// The users before and after, each in random order. One in ten goes and one in ten comes; the others move to another
/// desk, and half of them to another role.
pub fn directory(rows: usize) -> [Vec<User>; 2] {
    let mut random = fastrand::Rng::with_seed(3);
    let mut lists = [Vec::with_capacity(rows), Vec::with_capacity(rows)];
    for id in 0..rows as u64 {
        for (desk, list) in (0..).zip(&mut lists) {
            if id % 10 != desk {
                list.push(User {
                    id,
                    role: pick(&mut random, &[Role::Member, Role::Guest]),
                    org: 1,
                    desk,
                });
            }
        }
    }
    lists.iter_mut().for_each(|list| random.shuffle(list));
    lists
}

pub fn between([before, after]: [Vec<User>; 2]) -> List {
    Change::between(before, after)
}

/// It trusts that nobody stands twice, and gives the changes in no order.
pub fn between_by_hand([before, after]: [Vec<User>; 2]) -> List {
    let mut stored: HashMap<(u32, u64), User> = before
        .into_iter()
        .map(|user| ((user.org, user.id), user))
        .collect();
    let change = |new: User| match stored.remove(&(new.org, new.id)) {
        Some(old) => (old != new).then_some(Change::Save(old, new)),
        None => Some(Change::Add(new)),
    };
    let mut changes: List = after.into_iter().filter_map(change).collect();
    changes.extend(stored.into_values().map(Change::Remove));
    changes
}

/// The user before a change, and after it.
#[inline]
fn sides(change: &Change<User>) -> [Option<User>; 2] {
    match *change {
        Change::Add(new) => [None, Some(new)],
        Change::Remove(old) => [Some(old), None],
        Change::Role(old, role) => [Some(old), Some(User { role, ..old })],
        Change::Save(old, new) => [Some(old), Some(new)],
    }
}

pub fn id(change: &Change<User>) -> u64 {
    let (Change::Add(user) | Change::Remove(user) | Change::Role(user, _) | Change::Save(user, _)) =
        change;
    user.id
}

pub fn authorizes(changes: &List) -> bool {
    Team(&ORG).authorize_changes(&ADMIN, changes).is_ok()
}

pub fn authorizes_by_hand(changes: &List) -> bool {
    let actor = std::hint::black_box(ADMIN);
    let reaches = |user: &User| match actor.role {
        _ if user.org != actor.org => false,
        Role::Owner => true,
        Role::Admin => matches!(user.role, Role::Member | Role::Guest),
        Role::Member | Role::Guest => false,
    };
    let owners = |user: Option<User>| i64::from(user.is_some_and(|user| user.role == Role::Owner));
    let (mut seen, mut net) = (HashSet::with_capacity(changes.len()), 0);
    let all = changes.iter().all(|change| {
        let [old, new] = sides(change);
        net += owners(new) - owners(old);
        let is_sound = match (old, new) {
            (Some(old), Some(new)) => old.id == new.id,
            (None, Some(new)) => new.id != actor.id,
            (_, None) => true,
        };
        is_sound && old.iter().chain(&new).all(reaches) && seen.insert(id(change))
    });
    all && (net >= 0 || i64::from(ORG.owners) + net >= 1)
}

/// Changes that each spoil a list from [`directory`]: a repeat, another scope and too high a role.
pub fn spoilers() -> List {
    let new = User {
        id: u64::MAX - 1,
        role: Role::Guest,
        ..ADMIN
    };
    [
        User { id: 0, ..new },
        User { org: 2, ..new },
        User {
            role: Role::Owner,
            ..new
        },
    ]
    .map(Change::Add)
    .into()
}
