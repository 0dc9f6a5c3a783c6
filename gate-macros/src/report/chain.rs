//! The counterexample to an `assert never`, step by step.

use super::words::Words;
use crate::checks::{Asked, Step, StepKind};
use crate::model::{ActionKind, Cause, Form, Question, Special, UserKind};

const FROM: Special = Special::ChangeRoleFrom;
const TO: Special = Special::ChangeRoleTo;

pub(super) fn message(
    words: Words<'_>,
    example: Question,
    chain: &[Step],
    has_condition: bool,
) -> String {
    let claim = format!("`assert never` fails: {}", words.sentence(example, "can"));
    if let [
        Step {
            questions, given, ..
        },
    ] = chain
        && let [Asked { question, cause }] = questions.as_slice()
    {
        let by_conditional =
            matches!(cause, Cause::Rule(rule) if words.policy()[*rule].condition.is_some());
        let by_grant =
            matches!(cause, Cause::Rule(rule) if words.policy()[*rule].form == Form::Grant);
        let by_permission =
            matches!(cause, Cause::Rule(rule) if words.policy()[*rule].tests_a_permission());
        let help = match (question.actor.flagged(), has_condition, by_conditional) {
            (true, ..) => {
                "`never` covers flagged superusers too: bind them with a `forbid`, or write `except flagged` here"
            }
            _ if by_permission => {
                "an `assert never` takes anyone to hold anything; take that away, add a `forbid`, or narrow this `assert`"
            }
            (_, false, true) => {
                "without `if`, an `assert` takes every grant to apply; say when it must not: `assert never .. if !name;`"
            }
            (_, true, _) if !by_grant => {
                "add a `forbid` with this condition, or narrow this `assert`"
            }
            (_, true, _) => {
                "put the opposite condition on that line, add a `forbid` with this one, or narrow this `assert`"
            }
            _ => "take that away, or narrow this `assert`",
        };
        let (given, cause) = (
            words.given(given, TO.name()),
            words.cause(*question, *cause),
        );
        return format!("{claim}{given}\nnote: {cause} allows it\nhelp: {help}");
    }
    let mut message = format!("{claim} in {} steps", chain.len());
    let mut target = if example.own {
        "the actor"
    } else {
        "the target"
    };
    let mut retargeted = false;
    for (number, step) in (1..).zip(chain) {
        message += &format!(
            "\n{number}. {}",
            self::step(words, step, target, retargeted)
        );
        retargeted |= matches!(step.kind, StepKind::Retarget | StepKind::Seize);
        target = if step.kind == StepKind::Make {
            "the new user"
        } else {
            target
        };
    }
    let or_spare = if example.own {
        ", or write `except self` after the targets"
    } else {
        ""
    };
    message + "\nhelp: take away one of these steps" + or_spare
}

/// The rules that allow a step of one question, or of the two halves of a role change.
pub(super) fn rules(words: Words<'_>, questions: &[Asked]) -> String {
    let rules: Vec<String> = questions
        .iter()
        .map(|asked| words.cause(asked.question, asked.cause))
        .collect();
    match rules.as_slice() {
        [from, to] if from == to => format!("{} and {}: {from}", FROM.name(), TO.name()),
        [from, to] => format!("{}: {from}; {}: {to}", FROM.name(), TO.name()),
        _ => rules.concat(),
    }
}

fn step(words: Words<'_>, step: &Step, the_target: &str, retargeted: bool) -> String {
    let Some(&Asked {
        question: first, ..
    }) = step.questions.first()
    else {
        return String::new();
    };
    let (actor, action, target) = (
        words.user(first.actor),
        words.action(first.action),
        words.user(first.target),
    );
    let what = match (
        step.questions.get(1),
        step.kind,
        words.policy()[first.action].kind,
    ) {
        (Some(to), kind, _) => {
            let whom = match kind {
                _ if first.own => "themself",
                StepKind::Retarget => the_target,
                StepKind::Gain
                | StepKind::Recruit
                | StepKind::Seize
                | StepKind::Make
                | StepKind::Last => "a helper",
            };
            let new = words.user(UserKind::new(
                to.question.target.rank(),
                first.target.flagged(),
            ));
            format!("changes {whom} from {target} to {new}")
        }
        (_, StepKind::Gain, ActionKind::Takeover) => {
            format!("uses {action} on {target}, and acts as them")
        }
        (_, StepKind::Gain, _) => format!("uses {action} to make a helper who is {target}"),
        (_, StepKind::Make, _) => format!("uses {action} to make a new user who is {target}"),
        (_, StepKind::Seize, _) => {
            format!("uses {action} on {the_target}, {target}, and acts as them")
        }
        (.., ActionKind::Permission) => format!("uses {action}"),
        _ if first.own => format!("uses {action} on themself"),
        _ if retargeted => format!("uses {action} on {the_target}, now {target}"),
        _ if the_target == "the actor" => format!("uses {action} on {the_target}"),
        _ => format!("uses {action} on {target}"),
    };
    format!(
        "{actor} {what}{} ({})",
        words.given(&step.given, TO.name()),
        rules(words, &step.questions)
    )
}
