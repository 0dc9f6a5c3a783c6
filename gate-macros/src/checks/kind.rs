//! An ability whose kind is not known drops out of the proofs, and out of `keep`.
//!
//! ```text
//! abilities Ability { Impersonte, ResetPassword, AddMember, ChangeRoleFrom }
//! ```
//!
//! `strict` refuses an unmarked ability that looks like a special one. `strict = 2` and `keep` refuse every unmarked
//! one, and `strict = 2` also a permission that looks like one.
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

/// For permissions only.
const SECRETS: [Pattern; 1] = [(&["create", "issue", "rotate"], &["key", "token", "secret"])];

pub(super) fn check(policy: &Policy, findings: &mut Findings) {
    let is_checked =
        |action: ActionId| !policy.allowed.and(policy[action].allowed).has(Check::Kind);
    let unmarked = |kind: ActionKind| {
        policy.declared_actions().filter(move |&id| {
            let action = &policy[id];
            action.kind == kind
                && !(action.harmless || action.plain || action.removes)
                && Some(id) != policy.change_role_from
                && is_checked(id)
        })
    };
    let abilities: Vec<(ActionId, Option<Likeness>)> = unmarked(ActionKind::Plain)
        .map(|action| (action, of_ability(&policy[action].name)))
        .collect();
    if let Some((half, missing)) = lone_half(policy).filter(|_| policy.strict) {
        // A half that is missing because it is misspelled is one mistake.
        let misspelled = Some(Likeness::Misspells(missing));
        if is_checked(half) && abilities.iter().all(|&(_, found)| found != misspelled) {
            findings.add(
                Place::Action(half),
                Fault::Kind(half, Likeness::Lacks(missing)),
            );
        }
    }
    if !policy.asks_kinds() {
        for (action, likeness) in abilities {
            if let Some(likeness) = likeness {
                findings.add(Place::Action(action), Fault::Kind(action, likeness));
            }
        }
    } else if let Some(&(first, _)) = abilities.first() {
        findings.add(Place::Action(first), Fault::NoKind(abilities));
    }
    for action in unmarked(ActionKind::Permission).filter(|_| policy.level_2) {
        if let Some(kind) = of_permission(&policy[action].name) {
            findings.add(Place::Action(action), Fault::NoTarget(action, kind));
        }
    }
}

/// The half of a role change that is declared, and the one that is not.
fn lone_half(policy: &Policy) -> Option<(ActionId, Special)> {
    match (policy.change_role_from, policy.change_role_to) {
        (Some(from), None) => Some((from, Special::ChangeRoleTo)),
        (None, Some(to)) => Some((to, Special::ChangeRoleFrom)),
        (None, None) | (Some(_), Some(_)) => None,
    }
}

fn of_ability(name: &str) -> Option<Likeness> {
    let letters = |text: &str| -> Vec<char> { text.chars().collect() };
    let is_near = |special: &Special| {
        *special != Special::View && distance(&letters(name), &letters(special.name()), 1) == 1
    };
    let words = lower_words(name);
    match Special::ALL.into_iter().find(is_near) {
        Some(special) => Some(Likeness::Misspells(special)),
        None if takes_over(&words) => Some(Likeness::Takeover),
        None => fits(&words, &CONFERRINGS).then_some(Likeness::Conferring),
    }
}

/// The kind of ability that a permission's name suggests.
fn of_permission(name: &str) -> Option<ActionKind> {
    let singular = |word: &String| word.strip_suffix('s').map(String::from);
    let as_written = lower_words(name);
    // The last word stays last.
    let mut words: Vec<String> = as_written.iter().filter_map(singular).collect();
    words.extend(as_written);
    let special = Special::called(name.strip_suffix('s').unwrap_or(name));
    if takes_over(&words) || fits(&words, &SECRETS) {
        Some(ActionKind::Takeover)
    } else {
        let confers = special.is_some_and(|special| special != Special::View);
        (confers || fits(&words, &CONFERRINGS)).then_some(ActionKind::Confers)
    }
}

fn lower_words(name: &str) -> Vec<String> {
    words(name).iter().map(|word| word.to_lowercase()).collect()
}

fn takes_over(words: &[String]) -> bool {
    fits(words, &TAKEOVERS) || words.last().is_some_and(|last| last == "as")
}

fn fits(words: &[String], patterns: &[Pattern]) -> bool {
    let has =
        |list: &[&str]| list.is_empty() || words.iter().any(|word| list.contains(&word.as_str()));
    patterns
        .iter()
        .any(|(first, second)| has(first) && has(second))
}
