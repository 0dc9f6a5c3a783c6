//! Under `strict`: an unmarked ability looks like a special one, and so would drop out of the proofs:
//!
//! ```text
//! abilities Ability { Impersonte, ResetPassword, AddMember, ChangeRoleFrom }
//! ```
//!
//! The word lists are released: a longer one would refuse programs that compile.

use super::evidence::Likeness;
use super::finding::{Fault, Findings, Place};
use crate::model::{ActionId, ActionKind, Check, Policy, Special};
use crate::spelling::{distance, words};

/// One of the first words, together with one of the second unless there are none.
type Pattern = (&'static [&'static str], &'static [&'static str]);

const TAKEOVERS: [Pattern; 2] = [
    (&["impersonate", "masquerade", "sudo"], &[]),
    (
        &["set", "reset", "change", "update", "edit", "disable"],
        &[
            "password",
            "passkey",
            "email",
            "credentials",
            "mfa",
            "otp",
            "totp",
        ],
    ),
];

const CONFERRINGS: [Pattern; 3] = [
    (&["promote", "demote"], &[]),
    (
        &["create", "invite", "add"],
        &["user", "member", "account", "admin", "bot"],
    ),
    (&["set", "assign", "grant", "change"], &["role"]),
];

pub(super) fn check(policy: &Policy, findings: &mut Findings) {
    let is_checked =
        |&action: &ActionId| !policy.allowed.and(policy[action].allowed).has(Check::Kind);
    let unmarked = policy.actions_where(|action| {
        action.kind == ActionKind::Plain && !action.harmless && !action.plain
    });
    let likenesses: Vec<_> = unmarked
        .into_iter()
        .filter(|&action| Some(action) != policy.change_role_from)
        .filter(is_checked)
        .filter_map(|action| Some((action, likeness(&policy[action].name)?)))
        .collect();
    let lone_half = match (policy.change_role_from, policy.change_role_to) {
        (Some(from), None) => Some((from, Special::ChangeRoleTo)),
        (None, Some(to)) => Some((to, Special::ChangeRoleFrom)),
        _ => None,
    };
    // A half that is missing because it is misspelled is one mistake.
    let is_misspelled = |missing: Special| {
        likenesses
            .iter()
            .any(|&(_, likeness)| likeness == Likeness::Misspells(missing))
    };
    let lone_half =
        lone_half.filter(|(half, missing)| is_checked(half) && !is_misspelled(*missing));
    for (action, likeness) in lone_half
        .map(|(half, missing)| (half, Likeness::Lacks(missing)))
        .into_iter()
        .chain(likenesses)
    {
        findings.add(Place::Ability(action), Fault::Kind(action, likeness));
    }
}

fn likeness(name: &str) -> Option<Likeness> {
    let letters = |text: &str| -> Vec<char> { text.chars().collect() };
    let is_near = |special: &Special| {
        *special != Special::View && distance(&letters(name), &letters(special.name()), 1) == 1
    };
    let words: Vec<String> = words(name).iter().map(|word| word.to_lowercase()).collect();
    let has =
        |list: &[&str]| list.is_empty() || words.iter().any(|word| list.contains(&word.as_str()));
    let fits = |patterns: &[Pattern]| {
        patterns
            .iter()
            .any(|(first, second)| has(first) && has(second))
    };
    match Special::ALL.into_iter().find(is_near) {
        Some(special) => Some(Likeness::Misspells(special)),
        None if fits(&TAKEOVERS) || words.last().is_some_and(|last| last == "as") => {
            Some(Likeness::Takeover)
        }
        None => fits(&CONFERRINGS).then_some(Likeness::Conferring),
    }
}
