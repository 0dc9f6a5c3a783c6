//! The messages of the `gain` check.

use super::chain::rules;
use super::escalation::may_only_read;
use super::words::Words;
use crate::checks::{Gain, Power};
use crate::model::{Cause, Question};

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
        held,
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
    let (holding, handed) = held.map_or_else(Default::default, |held| {
        let held = words.action(held);
        (
            format!(" who holds `{held}`"),
            format!(" at any moment when {actor} has `{held}`"),
        )
    });
    format!(
        "privilege gain: {what}{holding}, and so gains the power to {gained}\n\
         note: {allowed}{handed}\n\
         note: {whose} may {} ({}), and {actor} may not{lacked}{}\n\
         help: {narrow}, or grant {actor} that power openly{harmless}\n{or_allow}",
        words.deed(*question),
        words.cause(*question, *cause),
        words.given(given, whose),
    )
}
