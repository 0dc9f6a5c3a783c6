//! Answers to a matrix. This knows nothing of the engine, nor of which columns there are.

use alloc::string::{String, ToString};
use alloc::vec::Vec;

use super::listing::{Line, Party};
use super::terms::{Terms, Text};
use super::{Cell, Heading, Matrix, Requirement, Row, Table};

/// One question of a cell. A cell for flagged users has one for each of their roles, and one that does not apply has
/// none.
pub(super) struct Case {
    pub(super) actor: Party,
    /// `None` for a permission.
    pub(super) target: Option<Party>,
    /// `None` if it is never allowed.
    pub(super) terms: Option<Terms>,
}

pub(super) struct Builder {
    matrix: Matrix,
    /// If not, the text says a bare `if`.
    names_conditions: bool,
    action: &'static str,
    /// The requirements that bind `action`.
    binding: Vec<Text>,
}

impl Builder {
    #[inline]
    pub(super) fn new(
        actors: Vec<Heading>,
        targets: Vec<Heading>,
        requirements: &[Text],
        names_conditions: bool,
    ) -> Self {
        let table = |columns: Vec<Heading>| Table {
            columns,
            rows: Vec::new(),
        };
        let requirement = |&(condition, _): &Text| Requirement {
            condition,
            spares: Vec::new(),
        };
        Self {
            matrix: Matrix {
                abilities: table(targets),
                permissions: table(actors),
                requirements: requirements.iter().map(requirement).collect(),
                lines: Vec::new(),
            },
            names_conditions,
            action: "",
            binding: Vec::new(),
        }
    }

    /// Starts the rows of an action. `binding` are those of the requirements that bind it.
    #[inline]
    pub(super) fn action(&mut self, action: &'static str, binding: Vec<Text>) {
        for Requirement { condition, spares } in &mut self.matrix.requirements {
            if !binding.iter().any(|(text, _)| text == condition) {
                spares.insert(spares.partition_point(|&spared| spared < action), action);
            }
        }
        (self.action, self.binding) = (action, binding);
    }

    /// Adds an actor's row for an ability or, without an actor, the row of a permission.
    pub(super) fn row(&mut self, actor: Option<Heading>, cells: impl Iterator<Item = Vec<Case>>) {
        let (cells, phrases) = cells
            .map(|cases| (self.cell(&cases), self.phrase(&cases)))
            .unzip();
        let table = match actor {
            Some(_) => &mut self.matrix.abilities,
            None => &mut self.matrix.permissions,
        };
        table.rows.push(Row {
            action: self.action,
            actor,
            cells,
            phrases,
        });
    }

    #[inline]
    pub(super) fn finish(self) -> Matrix {
        self.matrix
    }

    /// The cell as data. What it allows is noted for the listing.
    #[inline]
    fn cell(&mut self, cases: &[Case]) -> Cell {
        let mut answers = Vec::new();
        for case in cases {
            let condition = case
                .terms
                .as_ref()
                .map(|terms| terms.condition(&self.binding));
            answers.push(answer(condition.clone()));
            self.matrix.lines.extend(condition.map(|condition| Line {
                actor: case.actor,
                action: self.action,
                target: case.target,
                condition,
            }));
        }
        merged(answers)
    }

    /// The cell as the text has it.
    #[inline]
    fn phrase(&self, cases: &[Case]) -> String {
        let worded = |condition: String| {
            if self.names_conditions {
                condition
            } else {
                String::new()
            }
        };
        let condition = |terms: &Terms| terms.condition(&[]).map(worded);
        let answers = cases
            .iter()
            .map(|case| answer(case.terms.as_ref().map(condition)));
        match merged(answers.collect()) {
            Cell::AllowedIf(_) if !self.names_conditions => "if".into(),
            cell => cell.to_string(),
        }
    }
}

/// `allowed` holds the condition, if there is one.
#[inline]
fn answer(allowed: Option<Option<String>>) -> Cell {
    allowed.map_or(Cell::Denied, |condition| {
        condition.map_or(Cell::Allowed, Cell::AllowedIf)
    })
}

#[inline]
fn merged(mut answers: Vec<Cell>) -> Cell {
    match answers.pop() {
        None => Cell::NotApplicable,
        Some(last) if answers.iter().all(|answer| *answer == last) => last,
        Some(_) => Cell::Varies,
    }
}

#[cfg(test)]
mod tests {
    use alloc::vec;

    use super::*;

    #[test]
    fn a_requirement_names_what_it_spares_and_is_left_out_only_where_it_binds() {
        let (admin, writable) = (Heading::Role("Admin"), ("writable", false));
        let mut builder = Builder::new(vec![admin], Vec::new(), &[writable], true);
        for (action, binding, forbids) in [
            ("View", vec![], vec![]),
            ("Export", vec![], vec![writable]),
            ("Pay", vec![writable], vec![writable]),
        ] {
            builder.action(action, binding);
            let case = Case {
                actor: Party::plain(admin),
                target: None,
                terms: Some(Terms {
                    grants: Vec::new(),
                    forbids,
                }),
            };
            builder.row(None, [vec![case]].into_iter());
        }
        assert_eq!(
            builder.finish().listing(),
            "Everything but Export, View needs writable\nAdmin may Export if writable\nAdmin may Pay\nAdmin may View\n"
        );
    }
}
