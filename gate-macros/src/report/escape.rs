//! The message of the `escape` check.

use super::strict::{allowed, step};
use super::words::Words;
use crate::checks::{Gain, Given, Limited, Power, Value};
use crate::model::{ActionKind, Form, Formula, Question, RuleId};

pub(super) fn message(words: Words<'_>, gain: &Gain, Limited { rule, values }: &Limited) -> String {
    let limit = *rule;
    let (
        Some(first),
        Some(Power {
            question, given, ..
        }),
    ) = (gain.step.first(), &gain.power)
    else {
        return String::new();
    };
    let denied = Question {
        actor: first.question.actor,
        own: false,
        ..*question
    };
    // A `forbid` on the power itself denies it whatever else is true.
    let (written, mut given) = (&words.policy()[limit], given.clone());
    if written.form == Form::Forbid && written.actions.contains(&question.action) {
        given = Given {
            values: values.clone(),
            ..Given::default()
        };
    }
    given.values.retain(|value| !value.twin && !value.aside);
    let free = if question.own {
        "may do it to themself"
    } else {
        "is free of this limit"
    };
    let (condition, name_it) = match limited(words, limit, values) {
        Some(condition) => (condition, ""),
        None => (
            "limited".into(),
            "\nhelp: name what is true of every such user, whatever the `action` and `target`: `let limited = ..;`",
        ),
    };
    format!(
        "escape from a limit: {}{}, but {}, and that user {free}\n\
         note: {}{name_it}\n\
         help: limit the steps too: `forbid {} {{ {}: * }} if {condition};`\n\
         help: or stop all that is not harmless: `forbid harmful if {condition};`\n\
         help: if it is intended, put `#[gate(allow(escape))]` on this line",
        words.sentence(denied, "may not"),
        words.given(&given, ""),
        step(words, gain),
        allowed(words, gain),
        words.actors(limit),
        steps(words).join(" | "),
    )
}

/// The abilities to forbid so that no step is left.
fn steps(words: Words<'_>) -> Vec<&str> {
    let policy = words.policy();
    let steps = policy
        .actions_where(|action| matches!(action.kind, ActionKind::Confers | ActionKind::Takeover));
    let first_half = |action| {
        policy
            .role_change()
            .filter(|&(_, to)| to == action)
            .map_or(action, |(from, _)| from)
    };
    steps
        .into_iter()
        .map(|action| words.action(first_half(action)))
        .collect()
}

/// A condition that is true of the limited user in any question: the limit's own, or else the example's values.
fn limited(words: Words<'_>, limit: RuleId, values: &[Value]) -> Option<String> {
    let (policy, conditions) = (words.policy(), &words.policy().conditions);
    let written = match &policy[policy[limit].condition?] {
        Formula::All(items) if policy[limit].tests_a_permission() => items.last()?,
        whole => whole,
    };
    let reads = conditions.reads(written);
    if !reads.target && !reads.action {
        return Some(
            conditions
                .text(written, policy[limit].form == Form::Grant)
                .0,
        );
    }
    let is_lasting = |value: &&Value| {
        let reads = conditions.parts[value.part.0].reads;
        reads.is_personal() && !reads.action
    };
    let literal =
        |value: &Value| match conditions.text(&conditions.shortest(value.part), !value.value) {
            (text, true) => format!("({text})"),
            (text, false) => text,
        };
    let literals: Vec<String> = values.iter().filter(is_lasting).map(literal).collect();
    (!literals.is_empty()).then(|| literals.join(" && "))
}
