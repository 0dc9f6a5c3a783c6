//! The messages of the `gain` and `kind` checks.

use super::chain::rules;
use super::escalation::may_only_read;
use super::words::Words;
use crate::checks::{Gain, Likeness, Power};
use crate::model::{ActionId, Cause, Question, Special};

pub(super) fn gain(
    words: Words<'_>,
    Gain {
        step,
        leads_to,
        power,
    }: &Gain,
) -> String {
    let Some((first, last)) = step.first().zip(step.last()) else {
        return String::new();
    };
    let (actor, second) = (words.user(first.question.actor), words.user(*leads_to));
    let what = match step.len() {
        1 => words.sentence(first.question, "may"),
        _ => format!(
            "{actor} may change {} to {second}",
            words.target(first.question)
        ),
    };
    let narrow = match (last.cause, words.context(last.question)) {
        (Cause::Default, Some(context)) => format!(
            "write `{context} {{ {}: deny }}`",
            words.action(last.question.action)
        ),
        _ => "narrow this line".into(),
    };
    let allowed = match step.len() {
        1 => format!("{} allows this step", rules(words, step)),
        _ => format!("both halves are allowed ({})", rules(words, step)),
    };
    let or_allow = "help: if it is intended, put `#[gate(allow(gain))]` on this line";
    let Some(Power {
        question,
        cause,
        given,
    }) = power
    else {
        return format!(
            "privilege gain: {what}, and so gains the superuser flag, which reaches every scope\n\
             note: {allowed}\n\
             help: {narrow}, or add `forbid * except flagged {{ {}: flagged }};`\n{or_allow}",
            words.action(first.question.action)
        );
    };
    let action = words.action(question.action);
    let ours = words.deed(Question {
        actor: first.question.actor,
        own: false,
        ..*question
    });
    // Two users of one kind need other words than their role.
    let is_peer = first.question.actor == *leads_to;
    let whose = if is_peer {
        "the one taken over"
    } else {
        &second
    };
    let (gained, lacked) = if is_peer && question.own {
        (format!("{action} that other account"), format!(" {ours}"))
    } else {
        (ours, String::new())
    };
    let harmless = if may_only_read(words, question.action) {
        format!("\nhelp: if `{action}` does no harm, declare it `#[gate(harmless)]`")
    } else {
        String::new()
    };
    format!(
        "privilege gain: {what}, and so gains the power to {gained}\n\
         note: {allowed}\n\
         note: {whose} may {} ({}), and {actor} may not{lacked}{}\n\
         help: {narrow}, or grant {actor} that power openly{harmless}\n{or_allow}",
        words.deed(*question),
        words.cause(*question, *cause),
        words.given(given, whose),
    )
}

pub(super) fn kind(words: Words<'_>, action: ActionId, likeness: Likeness) -> String {
    let (name, [from, to]) = (
        words.action(action),
        [Special::ChangeRoleFrom, Special::ChangeRoleTo].map(Special::name),
    );
    let (what, fix) = match likeness {
        Likeness::Misspells(special) => (
            format!(
                "looks like `{}`, but the proofs know only that spelling",
                special.name()
            ),
            format!("call it `{}`", special.name()),
        ),
        Likeness::Takeover => (
            "looks like a way into the target's account, but the proofs do not follow it".into(),
            "mark it `#[gate(takeover)]`".into(),
        ),
        Likeness::Conferring => (
            "looks as if it hands out a role, but the proofs do not follow it".into(),
            format!(
                "mark it `#[gate(confers)]`, or, if it changes a user's role, use `{from}` and `{to}`"
            ),
        ),
        Likeness::Lacks(other) => (
            "is half of a role change, which takes both".into(),
            format!("declare `{}` too", other.name()),
        ),
    };
    format!(
        "`{name}` {what}\nhelp: {fix}; if it is meant as it is, put `#[gate(allow(kind))]` on it"
    )
}
