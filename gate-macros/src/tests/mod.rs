//! Tests that need the macro's insides. What a user can see is tested from the workspace's `tests`.

mod brute_force;
mod chains;
mod escapes;
mod findings;
mod fuzz;
mod gains;
mod giving_up;
mod guarantee;
mod held;
mod kinds;
mod level_2;
mod manual;
mod messages;
mod oracle;
mod random;
mod sets;
mod simulation;
mod snapshot;
mod spec;
mod splitting;
mod well_formed;

use crate::checks::{self, Finding};
use crate::errors::Errors;
use crate::model::Answers;
use crate::{pipeline, resolve, syntax};

/// Runs the checks on a policy that has no other errors.
fn examine<T>(source: &str, inspect: impl FnOnce(&Answers<'_>, Vec<Finding>) -> T) -> T {
    let mut errors = Errors::default();
    let input = syntax::parse_policy(source.parse().unwrap(), &mut errors);
    let enums = resolve::enums(&input, &mut errors);
    let policy = resolve::policy(&input.policies[0], &enums, &mut errors);
    assert_eq!(errors.count(), 0, "{source}\n{}", errors.into_tokens());
    let answers = Answers::new(&policy.model);
    inspect(&answers, checks::run(&answers, &policy.gaps))
}

/// The whole text of each error that `policy!` gives.
fn messages(source: &str) -> Vec<String> {
    let expansion = pipeline::policy(source.parse().unwrap()).to_string();
    let text = |rest: &str| {
        let literal = rest
            .split_once("\" }")
            .unwrap()
            .0
            .split_once('"')
            .unwrap()
            .1;
        syn::parse_str::<syn::LitStr>(&format!("\"{literal}\""))
            .unwrap()
            .value()
    };
    expansion.split("compile_error").skip(1).map(text).collect()
}

/// The number of rounds of a seeded test: `usual`, or `GATE_ROUNDS` for a longer run.
fn rounds(usual: u64) -> u64 {
    std::env::var("GATE_ROUNDS").map_or(usual, |rounds| rounds.parse().unwrap())
}
