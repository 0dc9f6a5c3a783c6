//! The checks on a model. They know no tokens: each finding names lines by their index.

mod can;
mod chain;
mod conflict;
mod escalation;
mod never;
mod powers;
mod search;
mod shadowed;
mod unreachable;

pub(crate) use chain::{Deed, Link};

use crate::model::{Answers, Cause, Form, Line, Question};

pub(crate) struct Finding {
    pub(crate) line: usize,
    pub(crate) fault: Fault,
}

pub(crate) enum Fault {
    /// The line gives another verdict than an earlier one of equal specificity.
    Conflict {
        other: usize,
        action: Option<usize>,
    },
    /// `partner` is the grant that a `pass` lets through, or the `pass` that lets this grant through.
    Escalation {
        example: Question,
        partner: Option<usize>,
    },
    /// The line, or its target `role`, is never consulted. No `example` means that it covers nothing.
    Unreachable {
        role: Option<usize>,
        example: Option<(Question, Cause)>,
    },
    /// `winner` quietly beats the self `deny` in `loser`. The finding's line is the one that says `_`.
    Shadowed {
        winner: usize,
        loser: usize,
        example: Question,
    },
    Can {
        example: Question,
        cause: Cause,
    },
    Never {
        example: Question,
        chain: Vec<Link>,
    },
}

/// What earlier errors left out of the model. A check stays quiet where that could mislead it.
#[derive(Default, Clone)]
pub(crate) struct Gaps {
    /// A grant is missing.
    pub(crate) grants: bool,
    /// Another rule is missing, on these actions.
    pub(crate) actions: Vec<usize>,
    /// Anything may be missing.
    pub(crate) everything: bool,
}

impl Gaps {
    fn touch(&self, line: &Line) -> bool {
        self.everything
            || self
                .actions
                .iter()
                .any(|action| line.actions.binary_search(action).is_ok())
    }
}

/// At most one finding for a line, in the order of the lines.
pub(crate) fn run(answers: &Answers<'_>, gaps: &Gaps) -> Vec<Finding> {
    let lines: &[Line] = &answers.policy.lines;
    let mut findings: Findings = Findings(lines.iter().map(|_| None).collect());
    let mut gaps = gaps.clone();
    for (line, fault) in conflict::find(answers.policy) {
        gaps.actions.extend(&lines[line].actions);
        findings.add(line, fault);
    }
    gaps.actions.sort_unstable();
    gaps.actions.dedup();
    escalation::check(answers, &gaps, &mut findings);
    unreachable::check(answers, &gaps, &mut findings);
    shadowed::check(answers, &gaps, &mut findings);
    can::check(answers, &gaps, &mut findings);
    if !gaps.everything
        && gaps.actions.is_empty()
        && lines.iter().any(|line| line.form == Form::Never)
    {
        never::check(answers, &mut findings);
    }
    findings
        .0
        .into_iter()
        .enumerate()
        .filter_map(|(line, fault)| {
            Some(Finding {
                line,
                fault: fault?,
            })
        })
        .collect()
}

/// The first fault of each line.
struct Findings(Vec<Option<Fault>>);

impl Findings {
    fn add(&mut self, line: usize, fault: Fault) {
        self.0[line].get_or_insert(fault);
    }

    fn has(&self, line: usize) -> bool {
        self.0[line].is_some()
    }
}
