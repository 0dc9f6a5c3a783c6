//! The matrix's listing has a line for exactly what a policy can allow.

use std::collections::BTreeMap;

use gate_core::prelude::*;
use gate_core::{Decision, Judges, Reason};

use crate::User;

fn name<R: Roles + std::fmt::Debug>(user: &User<R>) -> String {
    let role = user
        .role
        .map_or("(no role)".into(), |role| format!("{role:?}"));
    role + if user.root { " (flagged)" } else { "" }
}

/// Asks about every kind of user. What is allowed has a line, and what is refused has none or one with a condition.
pub fn agrees<P, R: Roles + std::fmt::Debug>(policy: P)
where
    P: Policy<Role = R, Ability: std::fmt::Debug, Permission: std::fmt::Debug>
        + Judges<User<R>>
        + for<'u> Judges<User<R>, &'u User<R>>,
{
    let matrix = policy.matrix();
    let listing = matrix.listing();
    let flags = matrix
        .permissions()
        .columns()
        .contains(&gate_core::matrix::Heading::Flagged);
    let mut unseen = BTreeMap::new();
    for line in listing.lines().skip(matrix.requirements().len()) {
        let (allowed, condition) = line.split_once(" if ").unwrap_or((line, ""));
        let conditional = !condition.is_empty() || !matrix.requirements().is_empty();
        assert!(unseen.insert(allowed, conditional).is_none(), "{line}");
    }
    let mut check = |line: String, decision: Decision| match unseen.remove(&*line) {
        None => assert!(!decision.is_allowed(), "{line}"),
        Some(false) => assert!(decision.is_allowed(), "{line}"),
        // A condition can fail, but nothing else may refuse it.
        Some(true) => assert!(
            decision.is_allowed() || matches!(decision.reason(), Reason::Unmet | Reason::Forbidden),
            "{line}"
        ),
    };

    let users = |id: u32| {
        let roles = R::ALL.iter().copied().map(Some).chain([None]);
        let users = roles.flat_map(move |role| {
            [false, true].map(|root| User {
                id,
                role,
                root,
                org: 0,
            })
        });
        users.filter(move |user| flags || !user.root)
    };
    for actor in users(1) {
        let may = format!("{} may", name(&actor));
        for &permission in P::Permission::ALL {
            check(
                format!("{may} {permission:?}"),
                policy.decide_permission(&actor, permission),
            );
        }
        for &ability in P::Ability::ALL {
            let word = format!("{ability:?}");
            if word == "ChangeRoleTo" {
                for &role in R::ALL {
                    check(
                        format!("{may} {word} {role:?}"),
                        policy.decide(&actor, ability, role),
                    );
                }
                continue;
            }
            for target in users(2) {
                check(
                    format!("{may} {word} {}", name(&target)),
                    policy.decide(&actor, ability, &target),
                );
            }
            let row = matrix
                .abilities()
                .rows()
                .iter()
                .find(|row| row.action() == word)
                .unwrap();
            if row.cells().iter().nth_back(1) != Some(&gate_core::matrix::Cell::NotApplicable) {
                check(
                    format!("{may} {word} (self)"),
                    policy.decide(&actor, ability, &actor),
                );
            }
        }
    }
    assert!(unseen.is_empty(), "{unseen:?}");
}
