//! The small policy with three conditional grants and three conditional forbids, and the same by hand.

use std::rc::Rc;

use gate_core::prelude::*;

use super::Small;
use super::staff::{Ability, Role, User, by_bit_table};

policy! {
    use roles Role { Owner, Admin, Moderator, Editor, Member };
    use abilities Ability { View, Update, Delete, Ban, Impersonate, ChangeRoleFrom };

    pub policy Forum(Site) for Account {
        let senior = actor.since < target.since;

        Admin { View: *, Update | Delete | Ban | Impersonate | ChangeRoleFrom: below }
        Moderator { View: *, Ban: below }
        Editor { View: below | equal, Update: Member }
        Member { View: Member }
        * -> self { View | Update: allow, Delete: deny }
        superuser: Owner;
        superuser -> self { View | Update: allow }
        others -> superuser { View: pass }

        Admin | Moderator { Ban: equal except self } if senior;
        Moderator { Update: below } if actor.verified;
        Editor { Delete: Member } if senior && !target.verified;

        forbid if actor.suspended;
        forbid * except Owner { _ except View: * } if facts.frozen;
        forbid * { Ban | Delete: * } if target.id == facts.founder;
    }
}

#[derive(Clone, Copy)]
pub struct Site {
    frozen: bool,
    founder: u32,
}

#[derive(Clone, Copy, PrimaryRole)]
pub struct Account {
    id: u32,
    role: Role,
    since: u8,
    verified: bool,
    suspended: bool,
}

pub struct Question {
    site: Site,
    actor: Account,
    ability: Ability,
    target: Account,
}

/// One actor in ten is suspended, and one site in ten frozen.
pub fn questions(plain: &[Small]) -> Rc<[Question]> {
    let mut random = fastrand::Rng::with_seed(9);
    let account = |random: &mut fastrand::Rng, User { id, role }: User| Account {
        id,
        role,
        since: random.u8(..),
        verified: random.bool(),
        suspended: random.u8(..10) == 0,
    };
    let question = |plain: &Small| Question {
        site: Site {
            frozen: random.u8(..10) == 0,
            founder: random.u32(..20),
        },
        actor: account(&mut random, plain.actor),
        ability: plain.ability,
        target: account(&mut random, plain.target),
    };
    plain.iter().map(question).collect()
}

#[inline]
pub fn by_policy(q: &Question) -> bool {
    Forum(&q.site).allows(&q.actor, q.ability, &q.target)
}

#[inline]
pub fn by_hand(
    Question {
        site,
        actor,
        ability,
        target,
    }: &Question,
) -> bool {
    use {Ability::*, Role::*};
    if actor.suspended
        || (site.frozen && actor.role != Owner && *ability != View)
        || (target.id == site.founder && matches!(ability, Ban | Delete))
    {
        return false;
    }
    let user = |&Account { id, role, .. }: &Account| User { id, role };
    let senior = actor.since < target.since;
    by_bit_table(&user(actor), *ability, &user(target))
        || match (actor.role, ability) {
            (Admin | Moderator, Ban) => {
                target.role == actor.role && actor.id != target.id && senior
            }
            (Moderator, Update) => matches!(target.role, Editor | Member) && actor.verified,
            (Editor, Delete) => target.role == Member && senior && !target.verified,
            _ => false,
        }
}
