//! Checks on users: this library, hand-written code and three other libraries, on one policy.
//!
//! The `builds` benchmark also compiles this module against a release, so it uses nothing that a release lacks.

mod conditions;
#[cfg(feature = "peers")]
mod peers;
mod questions;
mod staff;

mod dense {
    include!(concat!(env!("OUT_DIR"), "/dense.rs"));
}

mod sparse {
    include!(concat!(env!("OUT_DIR"), "/sparse.rs"));
}

use gate_core::{Decision, Grants, Location, Policy, Reason};

use self::questions::{Question, questions};
use self::staff::{Ability, Role, Staff, by_bit_table, by_match, can};
use crate::harness::{Contender, Heat, race};
use crate::report::{Fallible, figure, heading, row};

type Small = Question<Role, Ability>;

const ALLOWS: &str = "`allows`";
const AUTHORIZE: &str = "`authorize`";
const DECIDE: &str = "`decide`, with its reason and rule";
const NARROWED: &str = "`with(&grants).allows`";

#[inline]
fn explained(decision: Decision) -> (bool, Reason, Option<Location>) {
    (decision.is_allowed(), decision.reason(), decision.rule())
}

fn on_small() -> Fallible<Vec<Contender>> {
    let (small, grants) = (questions::<Role, Ability>(), Grants::<Staff>::compiled());
    let allows = Heat::new(ALLOWS, &small, |q| {
        Staff.allows(&q.actor, q.ability, &q.target)
    })
    .beside("Hand-written branch-free bit table", |q| {
        by_bit_table(&q.actor, q.ability, &q.target)
    })
    .beside("Hand-written `match`", |q| {
        by_match(&q.actor, q.ability, &q.target)
    })
    .beside(NARROWED, move |q| {
        Staff.with(&grants).allows(&q.actor, q.ability, &q.target)
    })
    .beside(AUTHORIZE, |q| {
        Staff.authorize(&q.actor, q.ability, &q.target)
    });
    let calls = [
        Contender::new(DECIDE, &small, |q| {
            explained(Staff.decide(&q.actor, q.ability, &q.target))
        }),
        Contender::new("`target_roles`", &small, |q| {
            Staff.target_roles(&q.actor, q.ability)
        }),
    ];
    let warrant = Heat::new("`authorize`, then reading the target", &small, |q| {
        Staff
            .authorize(&q.actor, Ability::Ban, &q.target)
            .map(|()| q.target.id)
    })
    .beside("A warrant, then reading the target", |q| {
        can::Ban::authorize(Staff, &q.actor, &q.target).map(|user| user.id)
    });
    let conditional = Heat::new(
        "`allows` with six conditional rules",
        &conditions::questions(&small),
        conditions::by_policy,
    )
    .beside("The same by hand, around a bit table", conditions::by_hand);
    let own = allows.contenders.len();
    #[cfg(feature = "peers")]
    let allows = allows
        .beside("gatehouse 0.6", peers::gatehouse())
        .beside("casbin 2.20, cached", peers::casbin(true)?)
        .beside("cedar-policy 4.15", peers::cedar()?)
        .beside("casbin 2.20", peers::casbin(false)?);
    let mut contenders = allows.contenders;
    let rest = calls
        .into_iter()
        .chain(warrant.contenders)
        .chain(conditional.contenders);
    contenders.splice(own..own, rest);
    Ok(contenders)
}

fn on_large() -> Vec<Contender> {
    let (dense, grants) = (
        questions::<dense::Role, dense::Ability>(),
        Grants::<dense::Staff>::compiled(),
    );
    let sparse = questions::<sparse::Role, sparse::Ability>();
    vec![
        Contender::new(ALLOWS, &dense, |q| {
            dense::Staff.allows(&q.actor, q.ability, &q.target)
        }),
        Contender::new(AUTHORIZE, &dense, |q| {
            dense::Staff.authorize(&q.actor, q.ability, &q.target)
        }),
        Contender::new(DECIDE, &dense, |q| {
            explained(dense::Staff.decide(&q.actor, q.ability, &q.target))
        }),
        Contender::new(NARROWED, &dense, move |q| {
            dense::Staff
                .with(&grants)
                .allows(&q.actor, q.ability, &q.target)
        }),
        Contender::new("`allows`, sparse", &sparse, |q| {
            sparse::Staff.allows(&q.actor, q.ability, &q.target)
        }),
    ]
}

pub fn print() -> Fallible<()> {
    let (mut small, mut large) = (on_small()?, on_large());
    race(small.iter_mut().chain(&mut large));
    heading(1, &["", "ns", "× `allows`", "ns, 128 × 128"]);
    for contender in &small {
        let twin = large.iter().position(|twin| twin.name == contender.name);
        let twin = twin.map_or(String::new(), |index| figure(large.remove(index).median()));
        let time = contender.median();
        row(&[
            contender.name,
            &figure(time),
            &figure(time / small[0].median()),
            &twin,
        ]);
    }
    for contender in large {
        row(&[contender.name, "", "", &figure(contender.median())]);
    }
    Ok(())
}
