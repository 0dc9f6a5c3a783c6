//! Nanoseconds per check: this library, hand-written code and three other libraries, on one policy.

mod conditions;
mod harness;
#[cfg(feature = "peers")]
mod peers;
mod staff;

mod dense {
    include!(concat!(env!("OUT_DIR"), "/dense.rs"));
}

mod sparse {
    include!(concat!(env!("OUT_DIR"), "/sparse.rs"));
}

use gate_core::{Decision, Grants, Location, Policy, Reason};
use harness::{Contender, Question};
use staff::{Ability, Role, Staff, by_bit_table, by_match, can};

type Small = Question<Role, Ability>;

const ROUNDS: usize = 1001;

fn ours(q: &Small) -> bool {
    Staff.allows(&q.actor, q.ability, &q.target)
}

/// A contender on the small policy, once it has given this library's answer to every question.
fn agreeing<'a>(
    name: &'static str,
    every: usize,
    questions: &'a [Small],
    check: impl Fn(&Small) -> bool + 'a,
) -> Contender<'a> {
    assert!(
        questions.iter().all(|q| check(q) == ours(q)),
        "{name} gives other answers"
    );
    Contender::new(name, every, questions, check)
}

#[inline]
fn explained(decision: Decision) -> (bool, Reason, Option<Location>) {
    (decision.is_allowed(), decision.reason(), decision.rule())
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let small = harness::questions(|_| true);
    let conditional = conditions::questions(&small);
    assert!(
        conditional
            .iter()
            .all(|q| conditions::by_policy(q) == conditions::by_hand(q))
    );
    let (grants, dense_grants) = (
        Grants::<Staff>::compiled(),
        Grants::<dense::Staff>::compiled(),
    );
    let dense = harness::questions::<dense::Role, dense::Ability>(|_| true);
    let sparse = harness::questions::<sparse::Role, sparse::Ability>(|_| true);
    let mut contenders: Vec<Contender<'_>> = vec![
        agreeing("allows", 1, &small, ours),
        agreeing("hand-written bit table", 1, &small, |q| {
            by_bit_table(&q.actor, q.ability, &q.target)
        }),
        agreeing("hand-written match", 1, &small, |q| {
            by_match(&q.actor, q.ability, &q.target)
        }),
        Contender::new("allows, 128 x 128 dense", 1, &dense, |q| {
            dense::Staff.allows(&q.actor, q.ability, &q.target)
        }),
        Contender::new("allows, 128 x 128 sparse", 1, &sparse, |q| {
            sparse::Staff.allows(&q.actor, q.ability, &q.target)
        }),
        Contender::new("target_roles", 1, &small, |q| {
            Staff.target_roles(&q.actor, q.ability)
        }),
        Contender::new("authorize", 1, &small, |q| {
            Staff.authorize(&q.actor, q.ability, &q.target)
        }),
        Contender::new("authorize, dense", 1, &dense, |q| {
            dense::Staff.authorize(&q.actor, q.ability, &q.target)
        }),
        Contender::new("decide", 1, &small, |q| {
            explained(Staff.decide(&q.actor, q.ability, &q.target))
        }),
        Contender::new("decide, dense", 1, &dense, |q| {
            explained(dense::Staff.decide(&q.actor, q.ability, &q.target))
        }),
        agreeing("with(&grants).allows", 1, &small, |q| {
            Staff.with(&grants).allows(&q.actor, q.ability, &q.target)
        }),
        Contender::new("with(&grants), dense", 1, &dense, |q| {
            dense::Staff
                .with(&dense_grants)
                .allows(&q.actor, q.ability, &q.target)
        }),
        Contender::new("authorize, then the id", 1, &small, |q| {
            Staff
                .authorize(&q.actor, Ability::Ban, &q.target)
                .map(|()| q.target.id)
        }),
        Contender::new("a warrant, then the id", 1, &small, |q| {
            can::Ban::authorize(Staff, &q.actor, &q.target).map(|user| user.id)
        }),
        Contender::new(
            "allows, with conditions",
            1,
            &conditional,
            conditions::by_policy,
        ),
        Contender::new("conditions by hand", 1, &conditional, conditions::by_hand),
    ];
    let own = contenders.len();
    #[cfg(feature = "peers")]
    contenders.extend([
        agreeing("gatehouse", 20, &small, peers::gatehouse()),
        agreeing("casbin, cached", 20, &small, peers::casbin(true)?),
        agreeing("Cedar", 250, &small, peers::cedar()?),
        agreeing("casbin", 250, &small, peers::casbin(false)?),
    ]);
    harness::race(&mut contenders, ROUNDS);

    let times: Vec<f64> = contenders
        .iter_mut()
        .map(|contender| contender.median())
        .collect();
    println!("{:<26} {:>10} {:>10}", "", "ns/check", "x allows");
    for (contender, time) in contenders.iter().zip(&times) {
        println!(
            "{:<26} {time:>10.2} {:>10.2}",
            contender.name,
            time / times[0]
        );
    }
    println!("\nallows takes {:.2} x the bit table", times[0] / times[1]);
    if let Some(fastest) = times[own..].iter().copied().reduce(f64::min) {
        println!(
            "the fastest other library takes {:.0} x allows",
            fastest / times[0]
        );
    }
    Ok(())
}
