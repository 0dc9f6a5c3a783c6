//! The counterexample to an `assert never`, step by step.

use super::words::Words;
use crate::checks::{Deed, Link};
use crate::model::{Kind, Question, User};

pub(super) fn message(words: Words<'_>, example: Question, chain: &[Link]) -> String {
    let claim = format!("`assert never` fails: {}", words.sentence(example, "can"));
    if let [Link { questions, .. }] = chain
        && let [(question, cause)] = questions.as_slice()
    {
        let help = match question.actor.flagged() {
            true => {
                "`never` covers flagged superusers too, and only a `forbid` or a `superuser ->` line binds them"
            }
            false => "take that away, or narrow this `assert`",
        };
        return format!(
            "{claim}\nnote: {} allows it\nhelp: {help}",
            words.cause(*question, *cause)
        );
    }
    let mut message = format!("{claim} in {} steps", chain.len());
    let mut retargeted = false;
    for (number, link) in (1..).zip(chain) {
        message += &format!("\n{number}. {}", step(words, link, retargeted));
        retargeted |= matches!(link.deed, Deed::Retarget | Deed::Seize);
    }
    message + "\nhelp: take away one of these steps"
}

fn step(words: Words<'_>, link: &Link, retargeted: bool) -> String {
    let rule = |index: usize| {
        link.questions
            .get(index)
            .map_or(String::new(), |&(question, cause)| {
                words.cause(question, cause)
            })
    };
    let Some(&(first, _)) = link.questions.first() else {
        return String::new();
    };
    let (actor, action, target) = (
        words.user(first.actor),
        words.action(first.action),
        words.user(first.target),
    );
    if let Some((to, _)) = link.questions.get(1) {
        let new = words.user(User::new(to.target.role(), first.target.flagged()));
        let whom = match (link.deed, first.own) {
            (_, true) => "themself",
            (Deed::Retarget, false) => "the target",
            _ => "a helper",
        };
        let rules = match (rule(0), rule(1)) {
            (from, to) if from == to => format!("ChangeRoleFrom and ChangeRoleTo: {from}"),
            (from, to) => format!("ChangeRoleFrom: {from}; ChangeRoleTo: {to}"),
        };
        return format!("{actor} changes {whom} from {target} to {new} ({rules})");
    }
    let deed = match (link.deed, words.0.model.kind(first.action)) {
        (Deed::Gain, Kind::Takeover) => format!("uses {action} on {target}, and acts as them"),
        (Deed::Gain, _) => format!("uses {action} to make a helper who is {target}"),
        (Deed::Seize, _) => format!("uses {action} on the target, {target}, and acts as them"),
        (_, Kind::Permission) => format!("uses {action}"),
        _ if first.own => format!("uses {action} on themself"),
        _ if retargeted => format!("uses {action} on the target, now {target}"),
        _ => format!("uses {action} on {target}"),
    };
    format!("{actor} {deed} ({})", rule(0))
}
