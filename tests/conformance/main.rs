//! The recorded answers, and for every recorded policy: each call agrees with every other.

use gate_core::prelude::*;
use gate_core::{Authority, Grants, Judges, Reason};

#[derive(PrimaryRole)]
pub struct User<R> {
    id: u32,
    role: Option<R>,
    #[gate(superuser)]
    root: bool,
    #[gate(scope)]
    org: u8,
}

fn bit(answer: bool) -> char {
    if answer { '1' } else { '0' }
}

/// The three strings of answers, with every other call checked against `allows` on the way.
fn answers<P, R: Roles>(policy: P, users: &[User<R>]) -> [String; 3]
where
    P: Policy<Role = R> + Judges<User<R>> + for<'u> Judges<User<R>, &'u User<R>>,
{
    let [mut on_users, mut on_roles, mut permits] = [const { String::new() }; 3];
    for actor in users {
        for &ability in P::Ability::ALL {
            let filter = policy.filter(actor, ability);
            for target in users {
                let (allowed, decision) = (
                    policy.allows(actor, ability, target),
                    policy.decide(actor, ability, target),
                );
                assert_eq!(allowed, decision.is_allowed(), "{decision}");
                assert_eq!(
                    allowed,
                    policy.authorize(actor, ability, target).is_ok(),
                    "{decision}"
                );
                assert_eq!(allowed, filter.matches(target), "{decision}");
                on_users.push(bit(allowed));
            }
            let roles = policy.target_roles(actor, ability);
            assert_eq!(
                policy.allows_any(actor, ability),
                roles.iter().next().is_some()
            );
            for &role in R::ALL {
                let (allowed, decision) = (
                    policy.allows(actor, ability, role),
                    policy.decide(actor, ability, role),
                );
                assert_eq!(
                    (allowed, allowed),
                    (decision.is_allowed(), roles.contains(role)),
                    "{decision}"
                );
                on_roles.push(bit(allowed));
            }
        }
        for &permission in P::Permission::ALL {
            let allowed = policy.permits(actor, permission);
            assert_eq!(
                allowed,
                policy.decide_permission(actor, permission).is_allowed()
            );
            assert_eq!(
                allowed,
                policy.authorize_permission(actor, permission).is_ok()
            );
            permits.push(bit(allowed));
        }
    }
    [on_users, on_roles, permits]
}

/// Keeps two thirds of the grants, by their names.
struct Arbitrary;

impl<R: Named, A: Named, P: Named> Authority<R, A, P> for Arbitrary {
    fn grants(&self, actor: R, ability: A, target: R) -> bool {
        !(actor.stored_name().len() + ability.stored_name().len() + 2 * target.stored_name().len())
            .is_multiple_of(3)
    }

    fn permits(&self, actor: R, permission: P) -> bool {
        !(actor.stored_name().len() + permission.stored_name().len()).is_multiple_of(3)
    }
}

/// An authority changes exactly the answers that rest on a grant that it does not keep.
fn authority_only_withdraws<P, R: Roles>(policy: P, users: &[User<R>])
where
    P: Policy<Role = R> + for<'u> Judges<User<R>, &'u User<R>>,
    for<'a, 'u> gate_core::Narrowed<'a, P, Arbitrary>:
        Judges<User<R>, &'u User<R>, Ability = P::Ability>,
{
    for (actor, target) in users
        .iter()
        .flat_map(|actor| users.iter().map(move |target| (actor, target)))
    {
        for &ability in P::Ability::ALL {
            let (before, after) = (
                policy.decide(actor, ability, target),
                policy.with(&Arbitrary).decide(actor, ability, target),
            );
            let kept = || {
                Authority::<_, _, P::Permission>::grants(
                    &Arbitrary,
                    actor.role.unwrap(),
                    ability,
                    target.role.unwrap(),
                )
            };
            if before.reason() == Reason::Granted && !kept() {
                assert_eq!(
                    (after.reason(), after.verdict(), after.rule()),
                    (Reason::Withdrawn, Some(false), before.rule())
                );
            } else {
                assert_eq!(before, after);
            }
        }
    }
}

macro_rules! case {
    ($name:ident, { $($policy:tt)* }, $users:expr, $answers:expr) => {
        #[test]
        fn $name() {
            policy! { $($policy)* }
            let users = $users.map(|(id, role, root, org)| User::<Role> { id, role, root, org });
            assert_eq!(answers(Staff, &users), $answers);
            assert_eq!(answers(Staff.with(&Grants::<Staff>::compiled()), &users), $answers);
            answers(Staff.with(&Arbitrary), &users);
            authority_only_withdraws(Staff, &users);

            for (actor, user) in users.iter().flat_map(|actor| users.iter().map(move |user| (actor, user))) {
                for &role in Role::ALL {
                    let both = Staff.allows(actor, Ability::ChangeRoleFrom, user) && Staff.allows(actor, Ability::ChangeRoleTo, role);
                    assert_eq!(both, Staff.allows_role_change(actor, user, role));
                    assert_eq!(both, Staff.decide_role_change(actor, user, role).is_allowed());
                    assert_eq!(both, Staff.authorize_role_change(actor, user, role).is_ok());
                    assert_eq!(both, Staff.assignable_roles(actor, user).contains(role));
                }
            }

            let rustdoc = <Staff as documented::Documented>::DOCS.split_once("# Answers\n\n").unwrap().1;
            assert_eq!(rustdoc, Staff.matrix().markdown().trim_end());
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/design.rs"));
include!(concat!(env!("OUT_DIR"), "/php.rs"));
