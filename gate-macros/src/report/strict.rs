//! The messages of the `gain` check.

use super::chain::rules;
use super::escalation::may_only_read;
use super::words::Words;
use crate::checks::{Gain, Power};
use crate::model::{Cause, Question};

/// "Admin may Invite Member", or "Admin may change Guest to Member who holds `Billing`".
pub(super) fn step(words: Words<'_>, gain: &Gain) -> String {
    let what = match gain.step.as_slice() {
        [] => String::new(),
        [only] => words.sentence(only.question, "may"),
        [from, ..] => format!(
            "{} may change {} to {}",
            words.user(from.question.actor),
            words.target(from.question),
            words.user(gain.leads_to)
        ),
    };
    match gain.power.as_ref().and_then(|power| power.held) {
        Some(held) => format!("{what} who holds `{}`", words.action(held)),
        None => what,
    }
}

/// The rules that allow the step.
pub(super) fn allowed(words: Words<'_>, gain: &Gain) -> String {
    match gain.step.len() {
        1 => format!("{} allows this step", rules(words, &gain.step)),
        _ => format!("both halves are allowed ({})", rules(words, &gain.step)),
    }
}

pub(super) fn gain(words: Words<'_>, gain: &Gain) -> String {
    let Some((first, last)) = gain.step.first().zip(gain.step.last()) else {
        return String::new();
    };
    let Gain {
        leads_to, power, ..
    } = gain;
    let (actor, second) = (words.user(first.question.actor), words.user(*leads_to));
    let (what, allowed) = (step(words, gain), allowed(words, gain));
    let narrow = match (last.cause, words.context(last.question)) {
        (Cause::Default, Some(context)) => format!(
            "write `{context} {{ {}: deny }}`",
            words.action(last.question.action)
        ),
        _ => "narrow this line".into(),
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
    let handed = held.map_or_else(String::new, |held| {
        format!(" at any moment when {actor} has `{}`", words.action(held))
    });
    format!(
        "privilege gain: {what}, and so gains the power to {gained}\n\
         note: {allowed}{handed}\n\
         note: {whose} may {} ({}), and {actor} may not{lacked}{}\n\
         help: {narrow}, or grant {actor} that power openly{harmless}\n{or_allow}",
        words.deed(*question),
        words.cause(*question, *cause),
        words.given(given, whose),
    )
}
