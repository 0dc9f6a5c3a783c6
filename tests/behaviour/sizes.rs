//! Enums on either side of each word boundary and at the limits, where tables change their form. `generate.rs` writes
//! the policies.

use gate_core::prelude::*;
use gate_core::{Grants, Judges};

#[derive(PrimaryRole)]
struct User<R> {
    id: u8,
    role: Option<R>,
    #[gate(superuser)]
    root: bool,
}

fn check<P, R: Roles>(policy: P)
where
    P: Policy<Role = R> + Judges<User<R>> + for<'u> Judges<User<R>, &'u User<R>>,
{
    let (roles, abilities) = (R::ALL.len(), P::Ability::ALL.len());
    let user = |id, role: usize| User {
        id,
        role: R::ALL.get(role).copied(),
        root: false,
    };
    let mut random = fastrand::Rng::with_seed(1);
    let first_line = policy
        .decide(&user(0, 2), P::Ability::ALL[1], R::ALL[roles - 1])
        .rule()
        .unwrap()
        .line;
    for (a, &ability) in P::Ability::ALL.iter().enumerate() {
        let holder = 1 + a % (roles - 2);
        for actor in [0, holder, roles - 1, roles, random.usize(..roles)] {
            let expected = |target: usize| match actor {
                0 => target != 0,
                _ if actor == roles || target == roles => false,
                _ if a == 0 => target == actor,
                _ => actor == holder && target > actor,
            };
            let set = policy.target_roles(&user(0, actor), ability);
            assert!(
                set.iter().map(R::stored_name).eq((0..roles)
                    .filter(|&t| expected(t))
                    .map(|t| R::ALL[t].stored_name()))
            );
            assert_eq!(
                set.iter().size_hint(),
                (set.len(), Some((0..roles).filter(|&t| expected(t)).count()))
            );
            for target in [0, actor, actor + 1, roles - 1, roles, random.usize(..roles)]
                .map(|target| target.min(roles))
            {
                assert_eq!(
                    policy.allows(&user(0, actor), ability, &user(1, target)),
                    expected(target)
                );
                assert_eq!(
                    policy
                        .decide(&user(0, actor), ability, &user(1, target))
                        .is_allowed(),
                    expected(target)
                );
                assert!(!policy.allows(
                    &user(0, actor),
                    ability,
                    &User {
                        root: true,
                        ..user(1, target)
                    }
                ));
                assert_eq!(
                    policy.allows(
                        &User {
                            root: true,
                            ..user(0, actor)
                        },
                        ability,
                        &user(1, target)
                    ),
                    target != 0
                );
                assert!(target == roles || set.contains(R::ALL[target]) == expected(target));
            }
            assert_eq!(
                policy.allows(&user(0, actor), ability, &user(0, actor)),
                a <= 1 && (1..roles).contains(&actor)
            );
        }
        let rule = policy
            .decide(
                &user(0, holder),
                ability,
                R::ALL[if a == 0 { holder } else { roles - 1 }],
            )
            .rule()
            .unwrap();
        assert_eq!(
            (rule.line - first_line) as usize,
            if a == 0 { abilities - 1 } else { a - 1 }
        );
        assert!(rule.file.ends_with("sizes.rs"));
    }
    let root = User {
        root: true,
        ..user(0, roles - 1)
    };
    let context = policy
        .decide(&root, P::Ability::ALL[0], R::ALL[1])
        .context();
    assert_eq!(context.to_string(), "superuser -> others");
    let permitted =
        (0..=roles).filter(|&role| policy.permits(&user(0, role), P::Permission::ALL[0]));
    assert!(permitted.eq([0, roles - 1]));
    let below: usize = (1..abilities).map(|a| roles - 2 - a % (roles - 2)).sum();
    assert_eq!(Grants::<P>::compiled().rows().count(), below + roles + 1);
}

macro_rules! size {
    ($name:ident, { $($policy:tt)* }) => {
        #[test]
        fn $name() {
            policy! { $($policy)* }
            check(Staff);
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/sizes.rs"));
