//! The message of the `escalation` check.

use std::collections::BTreeSet;

use super::words::Words;
use crate::errors::one_of;
use crate::model::{ActionId, ActionKind, Form, Question, RuleId, Special};

/// Nobody should be advised to call these harmless.
const WRITES: [&str; 6] = ["Ban", "Delete", "Edit", "Remove", "Suspend", "Update"];

pub(super) fn may_only_read(words: Words<'_>, action: ActionId) -> bool {
    let name = words.action(action);
    match words.policy()[action].kind {
        ActionKind::Plain => !WRITES.contains(&name) && Special::called(name).is_none(),
        ActionKind::Permission => true,
        ActionKind::Confers | ActionKind::Takeover => false,
    }
}

pub(super) fn message(
    words: Words<'_>,
    rule: RuleId,
    example: Question,
    partner: Option<RuleId>,
    also: &BTreeSet<ActionId>,
) -> String {
    let policy = words.policy();
    let what = if policy.superusers.has(example.target) {
        "a superuser"
    } else {
        "a higher rank"
    };
    let is_grant = policy[rule].form == Form::Grant;
    let mut note = match partner {
        Some(pass) if is_grant => format!(
            "\nnote: the `pass` on line {} lets grants reach superusers",
            words.line(pass)
        ),
        Some(grant) => format!(
            "\nnote: this `pass` lets the grant on line {} reach superusers",
            words.line(grant)
        ),
        None => String::new(),
    };
    if !also.is_empty() {
        let names: Vec<String> = also
            .iter()
            .map(|&action| format!("`{}`", words.action(action)))
            .collect();
        note += &format!("\nnote: this line also escalates with {}", names.join(", "));
    }
    let fix = if is_grant {
        "narrow the targets, for example to `below`"
    } else {
        "write `deny`"
    };
    let readers: Vec<&str> = [&example.action]
        .into_iter()
        .chain(also)
        .filter(|&&action| may_only_read(words, action))
        .map(|&action| words.action(action))
        .collect();
    let harmless = if readers.is_empty() {
        String::new()
    } else {
        format!(
            "\nhelp: if {} only reads, declare it `#[gate(harmless)]`",
            one_of(readers)
        )
    };
    format!(
        "privilege escalation: {}, {what}{note}\n\
         help: {fix}; if it is intended, put `#[gate(allow(escalation))]` on this line{harmless}",
        words.sentence(example, "may")
    )
}
