//! What the rustdoc matrix says of a case that can be allowed. `matrix/terms.rs` in `gate_core` words it the same way.

use crate::model::{Case, Policy, RuleId};

/// A condition, and whether it needs parentheses beside `&&`.
type Text = (String, bool);

pub(super) struct Phrases<'a> {
    policy: &'a Policy,
    /// A policy has many cases, but few that differ in their rules.
    known: Vec<(Case, String)>,
}

impl<'a> Phrases<'a> {
    pub(super) fn new(policy: &'a Policy) -> Self {
        Self {
            policy,
            known: Vec::new(),
        }
    }

    pub(super) fn of(&mut self, case: Case) -> String {
        for (known, phrase) in &self.known {
            if known.grants == case.grants && known.forbids == case.forbids {
                return phrase.clone();
            }
        }
        let phrase = if case.grants.is_empty() && case.forbids.is_empty() {
            "yes".into()
        } else if self.policy.names_conditions() {
            let (grants, forbids) = (
                self.texts(&case.grants, false),
                self.texts(&case.forbids, true),
            );
            escaped(&format!("if {}", condition(&grants, forbids)))
        } else {
            "if".into()
        };
        self.known.push((case, phrase.clone()));
        phrase
    }

    /// Sorted and without repeats, so the order of rules does not show.
    fn texts(&self, rules: &[RuleId], negated: bool) -> Vec<Text> {
        let (policy, mut texts) = (self.policy, Vec::new());
        for condition in rules.iter().filter_map(|&rule| policy[rule].condition) {
            let text = policy.conditions.text(&policy[condition], negated);
            if let Err(place) = texts.binary_search(&text) {
                texts.insert(place, text);
            }
        }
        texts
    }
}

/// Any of `grants`, if there are some, and all of `forbids`, which are already negated.
fn condition(grants: &[Text], forbids: Vec<Text>) -> String {
    let mut factors = forbids;
    if let [(_, loose), others @ ..] = grants {
        let any: Vec<&str> = grants.iter().map(|(text, _)| &**text).collect();
        let any = any.join(" || ");
        factors.retain(|(text, _)| *text != any);
        factors.insert(0, (any, *loose || !others.is_empty()));
    }
    let written = |(text, loose): &Text| {
        if *loose && factors.len() > 1 {
            format!("({text})")
        } else {
            text.clone()
        }
    };
    let factors: Vec<String> = factors.iter().map(written).collect();
    factors.join(" && ")
}

/// A condition is Rust, in which Markdown must not find columns, links or tags.
fn escaped(phrase: &str) -> String {
    let mut escaped = String::new();
    for c in phrase.chars() {
        escaped.extend("|\\`*[]<>~".contains(c).then_some('\\'));
        escaped.push(c);
    }
    escaped
}
