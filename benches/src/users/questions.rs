//! Random questions on users.

use std::rc::Rc;

use gate_core::Named;

use super::staff::User;
use crate::harness::{draw, pick};

#[derive(Clone, Copy)]
pub struct Question<R, A> {
    pub actor: User<R>,
    pub ability: A,
    pub target: User<R>,
}

/// Four users hold each role, and one question in five is about the actor themself.
pub fn users<R: Named>() -> Vec<User<R>> {
    (0..)
        .zip(R::ALL.iter().flat_map(|&role| [role; 4]))
        .map(|(id, role)| User { id, role })
        .collect()
}

pub fn questions<R: Named, A: Named>() -> Rc<[Question<R, A>]> {
    let users = users();
    draw(|random| {
        let actor = pick(random, &users);
        let target = if random.usize(..5) == 0 {
            actor
        } else {
            pick(random, &users)
        };
        Question {
            actor,
            ability: pick(random, A::ALL),
            target,
        }
    })
}
