//! Random questions, and a timer that interleaves the contenders so that noise falls on all alike.

use std::hint::black_box;
use std::rc::Rc;
use std::time::Instant;

use fastrand::Rng;

/// Too many for a branch predictor to learn.
const QUESTIONS: usize = 1 << 16;
const ROUNDS: usize = 1001;

pub fn draw<Q>(mut question: impl FnMut(&mut Rng) -> Q) -> Rc<[Q]> {
    let mut random = Rng::with_seed(7);
    (0..QUESTIONS).map(|_| question(&mut random)).collect()
}

pub fn pick<T: Copy>(random: &mut Rng, among: &[T]) -> T {
    among[random.usize(..among.len())]
}

pub struct Contender {
    pub name: &'static str,
    /// Asks every question, and gives the nanoseconds for each.
    pub pass: Box<dyn Fn() -> f64>,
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

impl Contender {
    pub fn new<Q: 'static, T>(
        name: &'static str,
        questions: &Rc<[Q]>,
        check: impl Fn(&Q) -> T + 'static,
    ) -> Self {
        let questions = Rc::clone(questions);
        Self {
            name,
            pass: Box::new(move || pass(&questions, &check)),
            every: 1,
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

/// Each timed pass follows an untimed one, which brings the questions and tables into the cache.
pub fn race<'a>(contenders: impl IntoIterator<Item = &'a mut Contender>) {
    let mut contenders: Vec<&mut Contender> = contenders.into_iter().collect();
    for round in 0..ROUNDS {
        for contender in &mut contenders {
            if round == 0 {
                // A pass in every round for 20 ns a check, and at least five passes.
                contender.every = (((contender.pass)() / 20.0) as usize).clamp(1, ROUNDS / 4);
            }
            if round % contender.every == 0 {
                (contender.pass)();
                contender.samples.push((contender.pass)());
            }
        }
    }
}

/// What a check gives, and the part of it on which contenders must agree.
pub trait Outcome {
    fn answer(&self) -> u64;
}

impl Outcome for bool {
    fn answer(&self) -> u64 {
        u64::from(*self)
    }
}

impl<T, E> Outcome for Result<T, E> {
    fn answer(&self) -> u64 {
        self.is_ok().answer()
    }
}

/// One of this library's calls, and then others that give the same answers.
pub struct Heat<Q> {
    questions: Rc<[Q]>,
    answers: Vec<u64>,
    pub contenders: Vec<Contender>,
}

impl<Q: 'static> Heat<Q> {
    pub fn new<T: Outcome>(
        name: &'static str,
        questions: &Rc<[Q]>,
        check: impl Fn(&Q) -> T + 'static,
    ) -> Self {
        let answers: Vec<u64> = questions.iter().map(|q| check(q).answer()).collect();
        assert!(
            answers.iter().any(|&answer| answer != answers[0]),
            "{name} has only one answer"
        );
        Self {
            questions: Rc::clone(questions),
            answers,
            contenders: vec![Contender::new(name, questions, check)],
        }
    }

    pub fn beside<T: Outcome>(
        mut self,
        name: &'static str,
        check: impl Fn(&Q) -> T + 'static,
    ) -> Self {
        let answers = self.questions.iter().map(|q| check(q).answer());
        assert!(
            answers.eq(self.answers.iter().copied()),
            "{name} does not answer as {} does",
            self.contenders[0].name
        );
        self.contenders
            .push(Contender::new(name, &self.questions, check));
        self
    }
}
