//! What the comparisons with brute force share.

use super::oracle::{Ask, Person, Truths, all_truths};
use super::rounds;
use super::spec::Spec;
use crate::checks::{Fault, Finding, Place};
use crate::model::{PartId, Question, Rank, RuleId, UserKind};

pub(super) fn specs() -> impl Iterator<Item = Spec> {
    (0..rounds(1500)).map(Spec::random)
}

pub(super) fn fault_of(findings: &[Finding], rule: usize) -> Option<&Fault> {
    findings
        .iter()
        .find(|finding| finding.place == Place::Rule(RuleId(rule)))
        .map(|finding| &finding.fault)
}

/// Every way to fill in the parts that `values` leaves open.
pub(super) fn completions(values: &[(PartId, bool)], on_user: bool) -> Vec<Truths> {
    let found: Vec<_> = all_truths(on_user)
        .filter(|truths| {
            values
                .iter()
                .all(|&(part, value)| truths[part.0] == Some(value))
        })
        .collect();
    assert!(
        !found.is_empty(),
        "an example gives a value to an unknown part"
    );
    found
}

impl Spec {
    pub(super) fn kind(&self, (role, flag): Person) -> UserKind {
        UserKind::new(Rank(role.unwrap_or(self.roles)), flag)
    }

    pub(super) fn person(&self, kind: UserKind) -> Person {
        (
            Some(kind.rank().0).filter(|&rank| rank < self.roles),
            kind.flagged(),
        )
    }

    pub(super) fn ask(&self, question: Question) -> Ask {
        (
            self.person(question.actor),
            question.action.0,
            self.person(question.target),
            question.own,
        )
    }
}
