//! Tables of resources, beside hand-written code, Cedar and casbin.

#[cfg(feature = "peers")]
mod peers;

use fastrand::Rng;
use gate_core::prelude_v2::*;

use crate::harness::{Heat, draw, pick};
use crate::pairs::Heats;
use crate::report::Fallible;

policy! {
    pub roles Role { Owner, Admin, Member, Guest }
    pub abilities MemberAbility { View }

    pub policy Team for User {
        * { View: * }
        superuser: Owner;
        forbid if actor.suspended;
    }
}

policy! {
    use roles Role { Owner, Admin, Member, Guest };
    pub abilities Ability { View, Comment, Edit, Delete }

    pub resource Documents(Team) for User -> Document {
        owner: target.author;
        scope: target.org;

        Admin { _: * }
        Member { _: own }
        Member { View | Comment: * } if target.shared;
        Guest { View: * } if target.shared;
        forbid * { Comment | Edit: * } if target.archived;
    }

    pub resource Pages(Team) for User -> Document {
        owner: target.author;
        scope: target.org;

        Admin { _: * }
        Member { _: own }
        Member | Guest { View: * } if target.stage == Stage::Published;
        forbid * { Edit: * } if target.stage == Stage::Frozen;
    }

    pub resource Notes(Team) for User -> Document {
        owner: target.author;
        scope: target.org;

        Admin { _: * }
        Member { View: *, _: own }
        Guest { View: own }
    }
}

#[derive(Clone, Copy, PrimaryRole)]
pub struct User {
    id: u32,
    role: Role,
    #[gate(scope)]
    org: u32,
    suspended: bool,
}

#[derive(Clone, Copy)]
pub struct Document {
    #[cfg_attr(
        not(feature = "peers"),
        expect(dead_code, reason = "only Cedar looks a document up")
    )]
    id: u32,
    author: u32,
    org: u32,
    shared: bool,
    archived: bool,
    stage: Stage,
}

#[derive(Clone, Copy, PartialEq)]
enum Stage {
    Draft,
    Published,
    Frozen,
}

struct Question {
    actor: User,
    ability: Ability,
    document: Document,
}

const USERS: u32 = 80;
const ORGS: u32 = 4;

/// Each organisation has five users of each role. One user in ten is suspended.
fn user(id: u32) -> User {
    User {
        id,
        role: Role::ALL[(id / ORGS) as usize % Role::ALL.len()],
        org: id % ORGS,
        suspended: id % 10 == 9,
    }
}

/// Each user has ten documents. Half are shared, and a fifth archived.
fn document(id: u32) -> Document {
    let (author, nth) = (user(id % USERS), id / USERS);
    Document {
        id,
        author: author.id,
        org: author.org,
        shared: nth % 2 == 0,
        archived: nth < 2,
        stage: match nth {
            0..4 => Stage::Draft,
            4..8 => Stage::Published,
            _ => Stage::Frozen,
        },
    }
}

/// Three in ten are on the actor's own document, and one in ten on one from any organisation.
fn question(random: &mut Rng) -> Question {
    let actor = user(random.u32(..USERS));
    let author = match random.u8(..10) {
        0 => random.u32(..USERS),
        1..4 => actor.id,
        _ => random.u32(..USERS / ORGS) * ORGS + actor.org,
    };
    Question {
        actor,
        ability: pick(random, Ability::ALL),
        document: document(author + USERS * random.u32(..10)),
    }
}

#[inline]
fn documents_by_hand(
    Question {
        actor,
        ability,
        document,
    }: &Question,
) -> bool {
    use {Ability::*, Role::*};
    if actor.suspended
        || actor.org != document.org
        || (document.archived && matches!(ability, Comment | Edit))
    {
        return false;
    }
    match actor.role {
        Owner | Admin => true,
        Member => {
            document.author == actor.id || (document.shared && matches!(ability, View | Comment))
        }
        Guest => document.shared && *ability == View,
    }
}

#[inline]
fn pages_by_hand(
    Question {
        actor,
        ability,
        document: page,
    }: &Question,
) -> bool {
    if actor.suspended
        || actor.org != page.org
        || (*ability == Ability::Edit && page.stage == Stage::Frozen)
    {
        return false;
    }
    let is_read = *ability == Ability::View && page.stage == Stage::Published;
    match actor.role {
        Role::Owner | Role::Admin => true,
        Role::Member => page.author == actor.id || is_read,
        Role::Guest => is_read,
    }
}

/// By role and ability: whether it is allowed on any note, and in the next bit on the actor's own.
static NOTES: [[u8; 4]; 4] = [[3; 4], [3; 4], [3, 2, 2, 2], [2, 0, 0, 0]];

#[inline]
fn notes_by_bit_table(
    Question {
        actor,
        ability,
        document,
    }: &Question,
) -> bool {
    let cell = NOTES[actor.role as usize][*ability as usize];
    (cell >> u8::from(document.author == actor.id) & 1 == 1)
        & (actor.org == document.org)
        & !actor.suspended
}

#[inline]
fn notes_by_match(
    Question {
        actor,
        ability,
        document,
    }: &Question,
) -> bool {
    if actor.suspended || actor.org != document.org {
        return false;
    }
    match actor.role {
        Role::Owner | Role::Admin => true,
        Role::Member => *ability == Ability::View || document.author == actor.id,
        Role::Guest => *ability == Ability::View && document.author == actor.id,
    }
}

pub fn heats() -> Fallible<Heats> {
    let all = draw(question);
    let notes = Heat::new("A table without conditions", &all, |q| {
        Notes(Team).allows(&q.actor, q.ability, &q.document)
    })
    .beside("A `match`", notes_by_match)
    .beside("A branch-free bit table", notes_by_bit_table);
    let pages = Heat::new("With two comparisons", &all, |q| {
        Pages(Team).allows(&q.actor, q.ability, &q.document)
    })
    .beside("A `match`", pages_by_hand);
    let documents = Heat::new("With three that read a field", &all, |q| {
        Documents(Team).allows(&q.actor, q.ability, &q.document)
    })
    .beside("A `match`", documents_by_hand);
    #[cfg(feature = "peers")]
    let documents = documents
        .beside("cedar-policy 4.15", peers::cedar(&all)?)
        .beside("casbin 2.20", peers::casbin()?);
    Ok(vec![
        notes.contenders,
        pages.contenders,
        documents.contenders,
    ])
}
