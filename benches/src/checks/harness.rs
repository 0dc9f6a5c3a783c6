//! Random questions, and a timer that interleaves the contenders so that noise falls on all alike.

use std::hint::black_box;
use std::time::Instant;

use gate_core::Named;

use crate::staff::User;

/// Too many for a branch predictor to learn.
const QUESTIONS: usize = 1 << 16;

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

pub fn questions<R: Named, A: Named>(
    keep: impl Fn(&Question<R, A>) -> bool,
) -> Vec<Question<R, A>> {
    let (mut random, users) = (fastrand::Rng::with_seed(7), users());
    let draw = || -> Question<R, A> {
        let actor = users[random.usize(..users.len())];
        let target = if random.usize(..5) == 0 {
            actor
        } else {
            users[random.usize(..users.len())]
        };
        Question {
            actor,
            ability: A::ALL[random.usize(..A::ALL.len())],
            target,
        }
    };
    std::iter::repeat_with(draw)
        .filter(keep)
        .take(QUESTIONS)
        .collect()
}

pub struct Contender<'a> {
    pub name: &'static str,
    pass: Box<dyn FnMut() -> f64 + 'a>,
    /// Runs in one round of this many: a slow contender needs fewer.
    every: usize,
    samples: Vec<f64>,
}

#[inline(never)]
fn pass<Q, T>(questions: &[Q], check: &impl Fn(&Q) -> T) -> f64 {
    let start = Instant::now();
    for question in black_box(questions) {
        black_box(check(question));
    }
    start.elapsed().as_secs_f64() * 1e9 / questions.len() as f64
}

impl<'a> Contender<'a> {
    /// Each timed pass follows an untimed one, which brings the questions and tables into the cache.
    pub fn new<Q, T>(
        name: &'static str,
        every: usize,
        questions: &'a [Q],
        check: impl Fn(&Q) -> T + 'a,
    ) -> Self {
        let timed = move || -> f64 {
            pass(questions, &check);
            pass(questions, &check)
        };
        Self {
            name,
            pass: Box::new(timed),
            every,
            samples: Vec::new(),
        }
    }

    /// Nanoseconds per check.
    pub fn median(&self) -> f64 {
        let mut samples = self.samples.clone();
        samples.sort_by(f64::total_cmp);
        samples[samples.len() / 2]
    }
}

pub fn race(contenders: &mut [Contender<'_>], rounds: usize) {
    for round in 0..rounds {
        for contender in contenders
            .iter_mut()
            .filter(|contender| round % contender.every == 0)
        {
            contender.samples.push((contender.pass)());
        }
    }
}
