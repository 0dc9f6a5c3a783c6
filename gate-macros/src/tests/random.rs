//! What the comparisons with brute force share.

use super::oracle::{Ask, Held, Person, Truths, only};
use super::rounds;
use super::spec::Spec;
use crate::checks::{Fault, Finding, Place, Value};
use crate::model::{Question, Rank, RuleId, UserKind};

pub(super) fn specs() -> impl Iterator<Item = Spec> {
    (0..rounds(1500)).map(Spec::random)
}

pub(super) fn held_specs() -> impl Iterator<Item = Spec> {
    (0..rounds(1500) / 5).map(Spec::with_held)
}

pub(super) fn limited_specs() -> impl Iterator<Item = Spec> {
    (0..rounds(1500) / 5).map(Spec::with_limits)
}

pub(super) fn all_specs() -> impl Iterator<Item = Spec> {
    specs().chain(held_specs())
}

pub(super) fn fault_of(findings: &[Finding], rule: usize) -> Option<&Fault> {
    findings
        .iter()
        .find(|finding| finding.place == Place::Rule(RuleId(rule)))
        .map(|finding| &finding.fault)
}

impl Spec {
    /// Every way to fill in the parts that `values` leaves open.
    pub(super) fn completions<'a>(
        &self,
        values: impl IntoIterator<Item = &'a Value> + Clone,
        on_user: bool,
        held: Held,
    ) -> Vec<Truths> {
        let says = |truths: &Truths, value: &Value| match value.permission {
            Some(permission) => (truths.by_action_for & only(permission.0) != 0) == value.value,
            None => truths.parts[value.part.0] == Some(value.value),
        };
        let found: Vec<Truths> = self
            .all_truths(on_user, held)
            .filter(|truths| values.clone().into_iter().all(|value| says(truths, value)))
            .collect();
        assert!(
            !found.is_empty(),
            "an example gives a value to an unknown part"
        );
        found
    }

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
