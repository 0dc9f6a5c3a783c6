//! The hand-unrolled sets of users, against the standard library's, in every word.

use std::collections::BTreeSet;

use crate::model::{User, Users};

#[test]
fn sets_of_users_behave_as_sets() {
    let mut random = fastrand::Rng::with_seed(0);
    let everyone = || {
        [false, true]
            .into_iter()
            .flat_map(|flagged| (0..=256).map(move |role| User::new(role, flagged)))
    };
    for _ in 0..40 {
        let [a, b]: [BTreeSet<User>; 2] =
            [(); 2].map(|()| everyone().filter(|_| random.bool()).collect());
        let [x, y] = [&a, &b].map(|set| {
            set.iter()
                .fold(Users::NONE, |all, &user| all.or(Users::one(user)))
        });
        assert_eq!(
            [x.or(y), x.and(y), x.minus(y)].map(BTreeSet::from_iter),
            [&a | &b, &a & &b, &a - &b]
        );

        let mut bytes = Vec::new();
        x.write(&mut bytes, 33, true);
        let is_written = |user: &User| {
            bytes[33 * usize::from(user.flagged()) + user.role() / 8] >> (user.role() % 8) & 1 == 1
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
        assert!(Users::range(start..end).map(User::role).eq(start..end));
    }
}
