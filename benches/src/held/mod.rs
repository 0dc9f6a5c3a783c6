//! Permissions that users hold as data: `optional`, `with` and `Controls`.

mod by_hand;

use std::rc::Rc;

use fastrand::Rng;
use gate_core::prelude_v2::*;

use crate::harness::{Heat, Outcome, draw, pick};
use crate::pairs::Heats;

policy! {
    pub roles Role { Owner, Admin, Moderator, Member, Guest }
    pub abilities Ability { View, Update, Ban, Mute, Export, Invite }
    pub permissions Permission { Billing, Reports, Audit, Webhooks, Profiles, Moderate, Records, Recruit }

    pub policy Custom {
        * except Guest { View: * }
        Owner { _: below, Billing, Reports, Audit, Webhooks, Profiles, Moderate, Records, Recruit }
        Admin { Update | Ban | Mute | Invite: below, Reports, Audit, Recruit }
        Moderator { Mute: below, Reports }

        optional Admin { Billing, Webhooks, Records }
        optional Moderator { Audit, Moderate }
        optional Moderator | Member { Profiles, Recruit }
        optional Member | Guest { Reports }

        Moderator | Member with Profiles { Update: below }
        Moderator with Moderate { Ban: below }
        Admin with Records { Export: below }
        Moderator | Member with Recruit { Invite: below }
    }
}

/// Has its permissions in both forms, so that all contenders read the same memory.
#[derive(Clone, Copy, PrimaryRole)]
struct User {
    id: u32,
    role: Role,
    #[gate(permissions)]
    held: SetOf<Permission>,
    bits: u8,
}

struct Question {
    actor: User,
    target: User,
    /// Any but `Invite`.
    ability: Ability,
    permission: Permission,
}

/// Each permission is held by one user in three.
fn user(random: &mut Rng, id: u32) -> User {
    let held: SetOf<Permission> = Permission::ALL
        .iter()
        .copied()
        .filter(|_| random.u8(..3) == 0)
        .collect();
    User {
        id,
        role: pick(random, Role::ALL),
        held,
        bits: held.iter().map(by_hand::bit).sum(),
    }
}

fn question(random: &mut Rng) -> Question {
    let actor = user(random, 0);
    Question {
        actor,
        target: if random.u8(..5) == 0 {
            actor
        } else {
            user(random, 1)
        },
        ability: pick(random, &Ability::ALL[..Ability::Invite as usize]),
        permission: pick(random, Permission::ALL),
    }
}

/// A question whose answer depends on what the actor holds.
fn through_with(random: &mut Rng) -> Question {
    loop {
        let q = question(random);
        let holding =
            |bits| by_hand::allows_by_match(&User { bits, ..q.actor }, q.ability, &q.target);
        if holding(0) != holding(u8::MAX) {
            return q;
        }
    }
}

impl Outcome for SetOf<Ability> {
    fn answer(&self) -> u64 {
        self.iter().map(|ability| 1 << ability as u32).sum()
    }
}

/// `Invite` confers a role, so `abilities` leaves it out.
#[inline]
fn each_ability(q: &Question) -> SetOf<Ability> {
    let asked = Ability::ALL[..Ability::Invite as usize].iter().copied();
    asked
        .filter(|&ability| Custom.allows(&q.actor, ability, &q.target))
        .collect()
}

pub fn heats() -> Heats {
    const MATCH: &str = "A `match`";
    const MASKS: &str = "Branch-free masks";
    let all = draw(question);
    let (mixed, deciding) = (
        "`allows`, with `with` blocks",
        "`allows`, where a block decides",
    );
    let allows = |name, questions: &Rc<[Question]>| {
        Heat::new(name, questions, |q| {
            Custom.allows(&q.actor, q.ability, &q.target)
        })
        .beside(MATCH, |q| {
            by_hand::allows_by_match(&q.actor, q.ability, &q.target)
        })
        .beside(MASKS, |q| {
            by_hand::allows_by_masks(&q.actor, q.ability, &q.target)
        })
    };
    let heats = [
        Heat::new("`permits`, through `optional`", &all, |q| {
            Custom.permits(&q.actor, q.permission)
        })
        .beside(MATCH, |q| by_hand::permits_by_match(&q.actor, q.permission))
        .beside(MASKS, |q| by_hand::permits_by_masks(&q.actor, q.permission)),
        allows(mixed, &all),
        allows(deciding, &draw(through_with)),
        Heat::new("Inviting a user who holds permissions", &all, |q| {
            Custom.allows(&q.actor, Ability::Invite, &q.target)
        })
        .beside("A `match`, then masks", |q| {
            by_hand::invites(&q.actor, &q.target)
        }),
        Heat::new("`abilities`", &all, |q| {
            Custom.abilities(&q.actor, &q.target)
        })
        .beside("`allows` for each", each_ability),
    ];
    heats.map(|heat| heat.contenders).into()
}
