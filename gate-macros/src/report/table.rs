//! The counterexample to an `assert never` in a table of resources.

use super::words::Words;
use crate::checks::Given;
use crate::model::{Cause, Question};

pub(super) fn never(words: Words<'_>, example: Question, cause: Cause, given: &Given) -> String {
    let (note, help) = match cause {
        Cause::Rule(rule) => (
            format!("{} allows it", words.cause(example, cause)),
            if words.policy()[rule].condition.is_some() {
                "take that away, add a `forbid`, or say when it must not: `assert never .. if !name;`"
            } else {
                "take that away, add a `forbid`, or narrow this `assert`"
            },
        ),
        Cause::Default | Cause::NoGrant => (
            "a table cannot see whom its policy makes a superuser, so it takes anyone to be one"
                .into(),
            "write `except superuser` after the roles, or bind superusers too with a `forbid`",
        ),
    };
    format!(
        "`assert never` fails: {}{}\nnote: {note}\nhelp: {help}",
        words.sentence(example, "can"),
        words.given(given, "")
    )
}
