//! The message of the `escalation` check.

use super::words::Words;
use crate::model::{ActionId, ActionKind, Form, Question, RuleId, Special};

/// Nobody should be advised to call these harmless.
const WRITES: [&str; 6] = ["Ban", "Delete", "Edit", "Remove", "Suspend", "Update"];

pub(super) fn may_only_read(words: Words<'_>, action: ActionId) -> bool {
    let name = words.action(action);
    match words.policy()[action].kind {
        ActionKind::Plain => !WRITES.contains(&name) && Special::called(name).is_none(),
        kind => kind == ActionKind::Permission,
    }
}

pub(super) fn message(
    words: Words<'_>,
    rule: RuleId,
    example: Question,
    partner: Option<RuleId>,
) -> String {
    let (policy, action) = (words.policy(), words.action(example.action));
    let what = if policy.superusers.has(example.target) {
        "a superuser"
    } else {
        "a higher rank"
    };
    let is_grant = policy[rule].form == Form::Grant;
    let note = match partner {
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
    let fix = if is_grant {
        "narrow the targets, for example to `below`"
    } else {
        "write `deny`"
    };
    let harmless = if may_only_read(words, example.action) {
        format!("\nhelp: if `{action}` only reads, declare it `#[gate(harmless)]`")
    } else {
        String::new()
    };
    format!(
        "privilege escalation: {}, {what}{note}\n\
         help: {fix}; if it is intended, put `#[gate(allow(escalation))]` on this line{harmless}",
        words.sentence(example, "may")
    )
}
