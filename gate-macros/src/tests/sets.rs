//! The hand-unrolled sets of users, against the standard library's, in every word.

use std::collections::BTreeSet;

use crate::model::{Kinds, Rank, UserKind};

#[test]
fn sets_of_users_behave_as_sets() {
    let mut random = fastrand::Rng::with_seed(0);
    let everyone = || {
        [false, true]
            .into_iter()
            .flat_map(|flagged| (0..=256).map(move |role| UserKind::new(Rank(role), flagged)))
    };
    for _ in 0..40 {
        let [a, b]: [BTreeSet<UserKind>; 2] =
            [(); 2].map(|()| everyone().filter(|_| random.bool()).collect());
        let [x, y] = [&a, &b].map(|set| {
            set.iter()
                .fold(Kinds::NONE, |all, &user| all.or(Kinds::one(user)))
        });
        assert_eq!(
            [x.or(y), x.and(y), x.minus(y)].map(BTreeSet::from_iter),
            [&a | &b, &a & &b, &a - &b]
        );

        for kind in y.minus(x) {
            assert!(
                x.or(y).includes(&y)
                    && !x.includes(&x.or(Kinds::one(kind)))
                    && !x.meets(Kinds::one(kind))
            );
        }

        let mut bytes = Vec::new();
        x.write(&mut bytes, 33, true);
        let is_written = |user: &UserKind| {
            bytes[33 * usize::from(user.flagged()) + user.rank().0 / 8] >> (user.rank().0 % 8) & 1
                == 1
        };
        assert!(bytes.len() == 66 && everyone().filter(is_written).eq(a.iter().copied()));
    }
    for (start, end) in [
        (0, 0),
        (0, 257),
        (127, 129),
        (128, 128),
        (128, 256),
        (256, 257),
    ] {
        assert!(
            Kinds::range(start..end)
                .map(|kind| kind.rank().0)
                .eq(start..end)
        );
    }
}

#[test]
fn two_missing_kinds_do_not_cancel_out() {
    let kinds = [0, 128, 256]
        .map(|rank| [false, true].map(|flagged| Kinds::one(UserKind::new(Rank(rank), flagged))));
    for a in kinds.as_flattened() {
        assert!(
            kinds
                .as_flattened()
                .iter()
                .all(|&b| !Kinds::NONE.includes(&a.or(b)))
        );
    }
}
