//! What the rustdoc matrix says of a case that can be allowed.

use std::collections::{BTreeMap, BTreeSet};

use crate::model::{Case, Policy, RuleId};

/// Each condition, and whether it needs parentheses beside `&&`. They are sorted, so the order of rules does not show.
type Texts = BTreeSet<(String, bool)>;

pub(super) struct Phrases<'a> {
    policy: &'a Policy,
    known: BTreeMap<(Vec<RuleId>, Vec<RuleId>), String>,
}

impl<'a> Phrases<'a> {
    pub(super) fn new(policy: &'a Policy) -> Self {
        Self {
            policy,
            known: BTreeMap::new(),
        }
    }

    pub(super) fn of(&mut self, case: Case) -> String {
        let policy = self.policy;
        let texts = |rules: &[RuleId], negated: bool| -> Texts {
            let conditions = rules.iter().filter_map(|&rule| policy[rule].condition);
            conditions
                .map(|condition| policy.conditions.text(&policy[condition], negated))
                .collect()
        };
        let phrase = |(grants, forbids): &(Vec<RuleId>, Vec<RuleId>)| match () {
            () if grants.is_empty() && forbids.is_empty() => "yes".into(),
            () if !policy.names_conditions() => "if".into(),
            () => escaped(&condition(texts(grants, false), texts(forbids, true))),
        };
        self.known
            .entry((case.grants, case.forbids))
            .or_insert_with_key(phrase)
            .clone()
    }
}

/// Any of `grants`, if there are some, and all of `forbids`, which are already negated.
fn condition(grants: Texts, mut forbids: Texts) -> String {
    let loose = grants.len() > 1 || grants.iter().any(|&(_, loose)| loose);
    let any = grants
        .into_iter()
        .map(|(text, _)| text)
        .collect::<Vec<String>>()
        .join(" || ");
    forbids.retain(|(text, _)| *text != any);
    let factors: Vec<(String, bool)> = (!any.is_empty())
        .then_some((any, loose))
        .into_iter()
        .chain(forbids)
        .collect();
    let written = |(text, loose): &(String, bool)| {
        if *loose && factors.len() > 1 {
            format!("({text})")
        } else {
            text.clone()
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
fn escaped(text: &str) -> String {
    text.chars()
        .flat_map(|c| {
            "|\\`*[]<>~"
                .contains(c)
                .then_some('\\')
                .into_iter()
                .chain([c])
        })
        .collect()
}
