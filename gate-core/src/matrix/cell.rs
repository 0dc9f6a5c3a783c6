//! What one cell of a matrix says.

use alloc::collections::BTreeSet;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use crate::engine::answer::Standing;
use crate::engine::compiled::{ClausesOf, Compiled};
use crate::engine::question::{ActionId, Question, Target, UserKind};

/// One phrase for the answers of all `actors` on the targets that `targets` gives for each.
pub(super) fn cell<P: Compiled>(
    policy: P,
    actors: &[UserKind],
    action: ActionId,
    targets: &dyn Fn(UserKind) -> Vec<Target>,
) -> String {
    let questions = |&actor: &UserKind| {
        targets(actor).into_iter().map(move |target| Question {
            actor,
            action,
            target,
        })
    };
    let mut answers = actors
        .iter()
        .flat_map(questions)
        .map(|question| phrase(policy, question));
    let first = answers.next().unwrap_or_else(|| "n/a".into());
    if answers.all(|answer| answer == first) {
        first
    } else {
        "varies".into()
    }
}

fn phrase<P: Compiled>(policy: P, question: Question) -> String {
    let standing = Standing::<P>::of(question);
    let in_force = standing.in_force(|at_stake| policy.__withdraws(question, at_stake));
    match (
        in_force.granted,
        in_force.grants.any(),
        standing.forbids.any(),
    ) {
        (false, false, _) => "-".into(),
        (true, _, false) => "yes".into(),
        _ if !P::__RULES.names_conditions => "if".into(),
        (granted, ..) => condition(
            &texts::<P>(in_force.grants.only_if(!granted)),
            &texts::<P>(standing.forbids),
        ),
    }
}

/// Each condition, and whether it needs parentheses beside `&&`. They are sorted, so the order of rules does not show.
type Texts = BTreeSet<(&'static str, bool)>;

fn texts<P: Compiled>(clauses: ClausesOf<P>) -> Texts {
    let conditions = P::__RULES.conditions.iter();
    conditions
        .filter(|condition| condition.is_among(&clauses))
        .map(|condition| (condition.text, condition.loose))
        .collect()
}

/// Any of `grants`, if there are some, and all of `forbids`, which are already negated.
#[inline]
fn condition(grants: &Texts, forbids: &Texts) -> String {
    let any: Vec<&str> = grants.iter().map(|&(text, _)| text).collect();
    let loose = grants.len() > 1 || grants.iter().any(|&(_, loose)| loose);
    let any = any.join(" || ");
    let all = forbids.iter().copied().filter(|&(text, _)| text != any);
    let factors: Vec<(&str, bool)> = (!any.is_empty())
        .then_some((&*any, loose))
        .into_iter()
        .chain(all)
        .collect();
    let written = |&(text, loose): &(&str, bool)| {
        if loose && factors.len() > 1 {
            format!("({text})")
        } else {
            text.into()
        }
    };
    format!(
        "if {}",
        factors
            .iter()
            .map(written)
            .collect::<Vec<String>>()
            .join(" && ")
    )
}

/// A condition is Rust, in which Markdown must not find columns, links or tags.
#[inline]
pub(super) fn in_markdown(cell: &str) -> String {
    let is_markup = |c: char| cell.starts_with("if ") && "|\\`*[]<>~".contains(c);
    cell.chars()
        .flat_map(|c| is_markup(c).then_some('\\').into_iter().chain([c]))
        .collect()
}
