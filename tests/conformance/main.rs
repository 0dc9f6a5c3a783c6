//! The recorded answers, and for every recorded policy: each call agrees with every other.

mod listing;

use gate_core::prelude::*;
use gate_core::{Authority, ChangesRoles, Grants, Judges, Reason};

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
                assert!(!(allowed && filter.is_empty()), "{decision}");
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

fn pairs<U>(users: &[U]) -> impl Iterator<Item = (&U, &U)> {
    users
        .iter()
        .flat_map(move |actor| users.iter().map(move |target| (actor, target)))
}

fn role_changes<P, R: Roles>(policy: P, users: &[User<R>]) -> String
where
    P: Policy<Role = R> + ChangesRoles + for<'u> Judges<User<R>, &'u User<R>>,
{
    let mut changes = String::new();
    for (actor, user) in pairs(users) {
        for &role in R::ALL {
            let allowed = policy.allows_role_change(actor, user, role);
            assert_eq!(
                allowed,
                policy.decide_role_change(actor, user, role).is_allowed()
            );
            assert_eq!(
                allowed,
                policy.authorize_role_change(actor, user, role).is_ok()
            );
            assert_eq!(allowed, policy.assignable_roles(actor, user).contains(role));
            changes.push(bit(allowed));
        }
    }
    changes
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

/// An authority changes exactly the answers that rest on a grant that it does not keep. `varied_grants` is for a
/// policy that may have conditional grants, and grants on `self`.
fn authority_only_withdraws<P, R: Roles>(policy: P, users: &[User<R>], varied_grants: bool)
where
    P: Policy<Role = R> + for<'u> Judges<User<R>, &'u User<R>>,
    for<'a, 'u> gate_core::Narrowed<'a, P, Arbitrary>:
        Judges<User<R>, &'u User<R>, Ability = P::Ability>,
{
    for (actor, target) in pairs(users) {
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
            let by_grant = matches!(before.reason(), Reason::Granted | Reason::Unmet);
            // A grant on `self` stays; `behaviour` tells it from the others.
            let on_self = (actor.id, actor.org) == (target.id, target.org);
            if by_grant && on_self && varied_grants {
                assert!(before.is_allowed() || !after.is_allowed());
            } else if by_grant && !kept() {
                assert_eq!(
                    (after.reason(), after.verdict()),
                    (Reason::Withdrawn, Some(false))
                );
                assert!(varied_grants || after.rule() == before.rule());
            } else {
                assert_eq!(before, after);
            }
        }
    }
}

macro_rules! case {
    ($name:ident, { $($policy:tt)* }, $users:expr, $answers:expr, $changes:expr) => {
        #[test]
        #[allow(clippy::manual_is_multiple_of, clippy::nonminimal_bool, reason = "the policies are as recorded")]
        fn $name() {
            policy! { $($policy)* }
            let users = $users.map(|(id, role, root, org)| User::<Role> { id, role, root, org });
            assert_eq!(answers(Staff, &users), $answers);
            assert_eq!(answers(Staff.with(&Grants::<Staff>::compiled()), &users), $answers);
            answers(Staff.with(&Arbitrary), &users);
            authority_only_withdraws(Staff, &users, stringify!($name).starts_with("conditions"));

            let changes = role_changes(Staff, &users);
            assert_eq!(changes, role_changes(Staff.with(&Grants::<Staff>::compiled()), &users));
            role_changes(Staff.with(&Arbitrary), &users);
            // Where none are recorded, no condition reads `target`, and a role change is just its halves.
            let halves = pairs(&users).flat_map(|(actor, user)| Role::ALL.iter().map(move |&role| {
                bit(Staff.allows(actor, Ability::ChangeRoleFrom, user) && Staff.allows(actor, Ability::ChangeRoleTo, role))
            }));
            assert_eq!(changes, $changes.map_or_else(|| halves.collect(), |changes: &str| changes.to_owned()));

            let rustdoc = <Staff as documented::Documented>::DOCS.split_once("# Answers\n\n").unwrap().1;
            assert_eq!(rustdoc, Staff.matrix().markdown().trim_end());
            listing::agrees(Staff);
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/conditions.rs"));
include!(concat!(env!("OUT_DIR"), "/design.rs"));
include!(concat!(env!("OUT_DIR"), "/php.rs"));
