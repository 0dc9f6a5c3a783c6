//! Random lists, applied to a members' table.
//!
//! Each policy below has one shape of `keep`. Its grants and forbids are drawn by `facts.seed`, for each actor's role,
//! action and target's role, so that every round runs another policy.

use std::collections::BTreeMap;

use gate_core::prelude_v2::*;
use gate_core::{Action, Decision, Reason};

use self::Role::*;

policy! {
    roles Role { Owner, Manager, Member }
    abilities Ability { Invite, #[gate(plain)] Edit, Remove, ChangeRoleFrom, ChangeRoleTo }
}

#[derive(Clone, Copy, Debug, PartialEq, PrimaryRole)]
struct User {
    id: u8,
    role: Role,
    #[gate(scope)]
    org: u8,
    #[gate(superuser)]
    root: bool,
    active: bool,
}

struct Org {
    seed: u64,
    counts: Vec<usize>,
}

impl Org {
    fn draws<P>(
        &self,
        one_in: u64,
        actor: &User,
        action: Action<Ability, P>,
        target: Role,
    ) -> bool {
        let Action::Ability(ability) = action else {
            return false;
        };
        let question = [one_in, actor.role as u64, ability as u64, target as u64];
        let seed = question
            .iter()
            .fold(self.seed, |seed, part| seed * 64 + part);
        fastrand::Rng::with_seed(seed).u64(..one_in) == 0
    }
}

/// Who holds, and whether there is never a second.
type Keep = (fn(&User) -> bool, bool);
type Decide = fn(&Org, &User, &[Change<User>]) -> Decision;

macro_rules! policies {
    ($($name:ident { $($keeps:tt)* })*) => {$(
        policy! {
            use roles Role { Owner, Manager, Member };
            use abilities Ability { Invite, #[gate(plain)] Edit, Remove, ChangeRoleFrom, ChangeRoleTo };

            #[gate(allow(escalation), changes(add = Invite, edit = Edit, remove = Remove))]
            policy $name(Org) for User {
                superuser: flagged;
                superuser -> self { _: allow }
                let is_left_out = facts.draws(12, actor, action, target.role);
                let is_barred = facts.draws(40, actor, action, target.role);
                * { _: * } if !is_left_out;
                forbid * { Edit | Remove | ChangeRoleFrom: * } if is_barred;
                $($keeps)*
            }
        }
    )*};
}

policies! {
    Unkept {}
    Last { keep Owner by facts.counts[0]; }
    Single { keep one Owner by facts.counts[0]; }
    Active { keep Owner | Manager by facts.counts[0] if target.active; }
    Both { keep one Owner by facts.counts[0]; keep Manager by facts.counts[1] if target.active; }
}

type Table = BTreeMap<(u8, u8), User>;

fn random_user(random: &mut fastrand::Rng, id: u8) -> User {
    let role = [Owner, Manager, Member, Member][random.usize(..4)];
    User {
        id,
        role,
        org: u8::from(random.u8(..12) == 0),
        root: random.u8(..12) == 0,
        active: random.u8(..4) > 0,
    }
}

fn random_change(random: &mut fastrand::Rng, rows: &Table) -> Change<User> {
    let stored = *random.choice(rows.values()).unwrap();
    let id = random.u8(10..20);
    let other = random_user(random, id);
    match random.u8(..9) {
        0 | 1 => Change::Add(other),
        2 | 3 => Change::Remove(stored),
        4 | 5 => Change::Role(stored, other.role),
        6 | 7 => Change::Save(
            stored,
            User {
                role: other.role,
                active: other.active,
                ..stored
            },
        ),
        _ => Change::Save(
            stored,
            User {
                id: stored.id,
                ..other
            },
        ),
    }
}

/// Writes as a database would, and fails where a row is not as the change says.
fn apply(mut rows: Table, changes: &[Change<User>]) -> Table {
    for change in changes {
        let (old, new) = match *change {
            Change::Add(user) => (None, Some(user)),
            Change::Remove(user) => (Some(user), None),
            Change::Role(user, role) => (Some(user), Some(User { role, ..user })),
            Change::Save(old, new) => (Some(old), Some(new)),
        };
        if let Some(old) = old {
            assert_eq!(rows.remove(&(old.org, old.id)), Some(old));
            assert!(
                new.is_none_or(|new| (new.org, new.id, new.root) == (old.org, old.id, old.root))
            );
        }
        if let Some(new) = new {
            assert_eq!(rows.insert((new.org, new.id), new), None);
        }
    }
    rows
}

fn subject(change: &Change<User>) -> User {
    let (Change::Add(user) | Change::Remove(user) | Change::Role(user, _) | Change::Save(user, _)) =
        change;
    *user
}

/// What the calls on one user say, under the same grants and no `keep`.
fn alone(org: &Org, actor: &User, change: &Change<User>) -> Decision {
    match change {
        Change::Add(user) => Unkept(org).decide(actor, Ability::Invite, user),
        Change::Remove(user) => Unkept(org).decide(actor, Ability::Remove, user),
        Change::Role(user, role) => Unkept(org).decide_role_change(actor, user, *role),
        Change::Save(old, new) => Unkept(org).decide_save(actor, Ability::Edit, old, new),
    }
}

fn simulate(decide: Decide, keeps: &[Keep]) {
    let mut seen = BTreeMap::<&str, u32>::new();
    for seed in 0..1_500 {
        let random = &mut fastrand::Rng::with_seed(seed);
        let users: Vec<User> = (0..6).map(|id| random_user(random, id)).collect();
        let mut rows: Table = users
            .iter()
            .map(|user| ((user.org, user.id), *user))
            .collect();
        for _ in 0..8 {
            let Some(&actor) = random.choice(rows.values()) else {
                break;
            };
            let mut changes: Vec<_> = (0..random.u8(1..4))
                .map(|_| random_change(random, &rows))
                .collect();
            // An `INSERT` would fail.
            changes.retain(|change| !matches!(change, Change::Add(new) if rows.values().any(|row| row.id == new.id)));
            let Some(scope) = changes.first().map(|first| subject(first).org) else {
                continue;
            };
            let counts = |rows: &Table, org: u8| -> Vec<usize> {
                let count = |(holds, _): &Keep| {
                    rows.values()
                        .filter(|row| row.org == org && holds(row))
                        .count()
                };
                keeps.iter().map(count).collect()
            };
            let org = Org {
                seed,
                counts: counts(&rows, scope),
            };
            let decision = decide(&org, &actor, &changes);
            let refused = decision
                .refused_change()
                .map(|index| (index, decision.reason()));

            let subjects: Vec<User> = changes.iter().map(subject).collect();
            let elsewhere = subjects.iter().position(|user| user.org != scope);
            let twice = (0..subjects.len())
                .find(|&at| subjects[..at].iter().any(|user| user.id == subjects[at].id));
            let first = changes
                .iter()
                .map(|change| alone(&org, &actor, change))
                .enumerate()
                .find(|(_, one)| !one.is_allowed());
            let expected = (elsewhere.map(|index| (index, Reason::OtherScope)))
                .or(twice.map(|index| (index, Reason::Altered)))
                .or(first.map(|(index, one)| (index, one.reason())));

            let mut shuffled = changes.clone();
            random.shuffle(&mut shuffled);
            assert_eq!(
                decide(&org, &actor, &shuffled).is_allowed(),
                decision.is_allowed(),
                "seed {seed}"
            );
            let outcome = if expected.is_some() {
                assert_eq!(refused, expected, "seed {seed}: {changes:?}");
                "refused"
            } else {
                let after = apply(rows.clone(), &changes);
                assert_eq!(apply(rows.clone(), &shuffled), after);
                assert_eq!(counts(&after, 1 - scope), counts(&rows, 1 - scope));
                let moves = org.counts.iter().zip(counts(&after, scope)).zip(keeps);
                let breaks = moves.into_iter().any(|((&old, new), (_, one))| {
                    (new < old && new < 1) || (*one && new > old && new > 1)
                });
                assert_eq!(
                    refused.map(|(_, reason)| reason),
                    breaks.then_some(Reason::Forbidden),
                    "seed {seed}: {changes:?}"
                );
                if !breaks {
                    rows = after;
                }
                if breaks { "unkept" } else { "applied" }
            };
            *seen.entry(outcome).or_default() += 1;
        }
    }
    assert!(
        seen.len() == 3 && seen.values().all(|&count| count > 200),
        "{seen:?}"
    );
}

const OWNERS: fn(&User) -> bool = |user| user.role == Owner;

#[test]
fn the_last_owner_stays() {
    simulate(
        |org, actor, list| Last(org).decide_changes(actor, list),
        &[(OWNERS, false)],
    );
}

#[test]
fn there_is_one_owner() {
    simulate(
        |org, actor, list| Single(org).decide_changes(actor, list),
        &[(OWNERS, true)],
    );
}

#[test]
fn an_active_holder_of_either_role_stays() {
    let holds: fn(&User) -> bool = |user| user.role != Member && user.active;
    simulate(
        |org, actor, list| Active(org).decide_changes(actor, list),
        &[(holds, false)],
    );
}

#[test]
fn each_of_two_lines_holds() {
    let holds: fn(&User) -> bool = |user| user.role == Manager && user.active;
    simulate(
        |org, actor, list| Both(org).decide_changes(actor, list),
        &[(OWNERS, true), (holds, false)],
    );
}
