//! Findings as compile errors, in the policy's own words.

mod chain;
mod words;

use proc_macro2::Span;

use self::words::Words;
use crate::checks::{Fault, Finding};
use crate::errors::Errors;
use crate::model::{Cause, Context, Form, Kind, Line, Question};
use crate::resolve::Resolved;

const ALLOW_ESCALATION: &str = "if it is intended, put `#[gate(allow(escalation))]` on this line";
const ALLOW_UNREACHABLE: &str = "or put `#[gate(allow(unreachable))]` on this line";

/// Nobody should be advised to call these harmless.
const WRITES: [&str; 7] = [
    "Ban",
    "ChangeRoleFrom",
    "Delete",
    "Edit",
    "Remove",
    "Suspend",
    "Update",
];

pub(crate) fn finding(finding: &Finding, policy: &Resolved<'_>, errors: &mut Errors) {
    let words = Words(policy);
    let (line, origin) = (
        &policy.model.lines[finding.line],
        &policy.origins[finding.line],
    );
    let named = |role: usize| -> Option<(Span, Span)> {
        line.named_targets
            .iter()
            .zip(&origin.named_targets)
            .find(|(named, _)| **named == role)
            .map(|(_, &span)| (span, span))
    };
    let (spans, message): (Option<(Span, Span)>, String) = match finding.fault {
        Fault::Conflict { other, action } => {
            let (ours, theirs) = (
                line.verdict.word(),
                policy.model.lines[other].verdict.word(),
            );
            let (action, other) = (
                action.map_or("_", |action| words.action(action)),
                words.line(other),
            );
            (
                None,
                format!(
                    "`{action}` is `{ours}` here but `{theirs}` on line {other}, which is just as specific; keep one of them"
                ),
            )
        }
        Fault::Escalation { example, partner } => (
            named(example.target.role()),
            escalation(words, line, example, partner),
        ),
        Fault::Unreachable { role, example } => (
            role.and_then(named),
            unreachable(words, line, role, example),
        ),
        Fault::Shadowed {
            winner,
            loser,
            example,
        } => (None, shadowed(words, winner, loser, example)),
        Fault::Can { example, cause } => {
            let why: String = match cause {
                Cause::NoGrant => "no rule grants it".into(),
                _ => format!("{} denies it", words.cause(example, cause)),
            };
            (
                None,
                format!(
                    "`assert can` fails: {}\nnote: {why}",
                    words.sentence(example, "may not")
                ),
            )
        }
        Fault::Never { example, ref chain } => (None, chain::message(words, example, chain)),
    };
    errors.over(spans.unwrap_or(origin.spans), message);
}

fn escalation(words: Words<'_>, line: &Line, example: Question, partner: Option<usize>) -> String {
    let what = if words.0.model.superusers.has(example.target) {
        "a superuser"
    } else {
        "a higher rank"
    };
    let action = words.action(example.action);
    let note = match partner {
        Some(pass) if line.form == Form::Grant => {
            format!(
                "\nnote: the `pass` on line {} lets grants reach superusers",
                words.line(pass)
            )
        }
        Some(grant) => format!(
            "\nnote: this `pass` lets the grant on line {} reach superusers",
            words.line(grant)
        ),
        None => String::new(),
    };
    let fix = if line.form == Form::Grant {
        "narrow the targets, for example to `below`"
    } else {
        "write `deny`"
    };
    let harmless = match (words.0.model.kind(example.action), action) {
        (Kind::Plain, name) if !WRITES.contains(&name) => {
            format!("\nhelp: if `{name}` only reads, declare it `#[gate(harmless)]`")
        }
        _ => String::new(),
    };
    let sentence = words.sentence(example, "may");
    format!(
        "privilege escalation: {sentence}, {what}{note}\nhelp: {fix}; {ALLOW_ESCALATION}{harmless}"
    )
}

fn unreachable(
    words: Words<'_>,
    line: &Line,
    role: Option<usize>,
    example: Option<(Question, Cause)>,
) -> String {
    let subject: String = role.map_or("this line".into(), |role| {
        format!("the target `{}`", words.0.model.roles[role])
    });
    let Some((example, cause)) = example else {
        let why = match line.form {
            Form::Context(_) if words.0.model.superusers.is_empty() => {
                "nobody is a superuser; add a line such as `superuser: Owner;`"
            }
            Form::Context(Context::OthersToSuperuser) => "every role is a superuser; remove it",
            _ if line.targets.below || line.targets.above => "no role ranks there; remove it",
            _ => "no such question can be asked; remove it",
        };
        return format!("unreachable: {subject} covers nobody\nhelp: {why}, {ALLOW_UNREACHABLE}");
    };
    let fix: String = match (cause, words.context(example)) {
        (Cause::Default, Some(context)) => {
            format!(
                "write `{context} {{ {}: pass }}` to let it through, remove it",
                words.action(example.action)
            )
        }
        _ => "remove it".into(),
    };
    let (cause, question) = (words.cause(example, cause), words.sentence(example, "may"));
    format!(
        "unreachable: {subject} is never consulted\nnote: whether {question} is already answered by {cause}\nhelp: {fix}, {ALLOW_UNREACHABLE}"
    )
}

fn shadowed(words: Words<'_>, winner: usize, loser: usize, example: Question) -> String {
    let by_superuser = words.0.model.lines[winner].form != Form::SelfOverride;
    let (action, sentence) = (words.action(example.action), words.sentence(example, "may"));
    let (clash, who): (String, &str) = if by_superuser {
        (
            format!(
                "this `_` quietly beats the self `deny` on line {}",
                words.line(loser)
            ),
            "superuser",
        )
    } else {
        (
            format!(
                "the `*` on line {} quietly beats this `deny`",
                words.line(winner)
            ),
            &words.0.model.roles[example.actor.role()],
        )
    };
    format!(
        "unreachable: {clash}, so {sentence}\nhelp: settle it with `{who} -> self {{ {action}: deny }}` or `{{ {action}: allow }}`"
    )
}
