//! Lists of changes. Here, a list of one beside the single call that it stands for.

pub mod sync;

use std::hint::black_box;
use std::rc::Rc;

use fastrand::Rng;
use gate_core::prelude_v2::*;

use crate::harness::{Contender, Heat, Outcome, draw, pick};
use crate::pairs::Heats;

policy! {
    pub roles Role { Owner, Admin, Member, Guest }
    pub abilities Ability { Invite, #[gate(plain)] Edit, Remove, ChangeRoleFrom, ChangeRoleTo }

    #[gate(changes(add = Invite, edit = Edit, remove = Remove))]
    pub policy Team(Org) for User {
        Owner { _: * }
        Admin { _: below }
        keep Owner by facts.owners;
    }
}

pub struct Org {
    owners: u32,
}

#[derive(Clone, Copy, PartialEq, PrimaryRole)]
pub struct User {
    id: u64,
    role: Role,
    #[gate(scope)]
    org: u32,
    desk: u64,
}

struct Question {
    org: Org,
    actor: User,
    user: User,
    /// The user at another desk, and half the time in a random role.
    after: User,
    list: [Change<User>; 1],
}

fn questions(change: fn(User, User) -> Change<User>) -> Rc<[Question]> {
    let user = |random: &mut Rng, id| User {
        id,
        role: pick(random, Role::ALL),
        org: 1,
        desk: id,
    };
    draw(|random| {
        let (actor, user) = (user(random, 0), user(random, 1));
        let role = if random.bool() {
            user.role
        } else {
            pick(random, Role::ALL)
        };
        let after = User {
            role,
            desk: 9,
            ..user
        };
        Question {
            org: Org {
                owners: random.u32(1..4),
            },
            actor,
            user,
            after,
            list: [change(user, after)],
        }
    })
}

/// The compiler knows neither the list's length nor its kind of change.
fn heat<T: Outcome>(
    [list, call]: [&'static str; 2],
    change: fn(User, User) -> Change<User>,
    single: impl Fn(&Question) -> T + 'static,
) -> Vec<Contender> {
    let listed = |q: &Question| Team(&q.org).authorize_changes(&q.actor, black_box(&q.list[..]));
    Heat::new(list, &questions(change), listed)
        .beside(call, single)
        .contenders
}

pub fn heats() -> Heats {
    vec![
        heat(
            ["A list of one `Add`", "`authorize`"],
            |user, _| Change::Add(user),
            |q| Team(&q.org).authorize(&q.actor, Ability::Invite, &q.user),
        ),
        heat(
            ["One `Remove`", "`authorize`"],
            |user, _| Change::Remove(user),
            |q| Team(&q.org).authorize(&q.actor, Ability::Remove, &q.user),
        ),
        heat(
            ["One `Role`", "`authorize_role_change`"],
            |user, after| Change::Role(user, after.role),
            |q| Team(&q.org).authorize_role_change(&q.actor, &q.user, q.after.role),
        ),
        heat(["One `Save`", "`authorize_save`"], Change::Save, |q| {
            Team(&q.org).authorize_save(&q.actor, Ability::Edit, &q.user, &q.after)
        }),
    ]
}
