//! The `let` lines of a policy.

use super::conditions::Site;
use super::resolver::Resolver;
use crate::model::{Formula, MAX_NAMES, Name, NameId};
use crate::place::line_of;
use crate::syntax::{Let, plain};

/// The variables of a condition.
const VARIABLES: [&str; 4] = ["actor", "target", "facts", "action"];

#[derive(Clone, Copy, PartialEq)]
enum Visit {
    Never,
    Open,
    Done,
}

impl<'a> Resolver<'a, '_> {
    /// Says whether the rules can be read against these names.
    pub(super) fn lets(&mut self) -> bool {
        let lets = &self.out.syntax.lets;
        if let Some(extra) = lets.get(MAX_NAMES) {
            self.errors.at(
                extra.name.span(),
                format_args!("too many `let` lines: the limit is {MAX_NAMES}"),
            );
            return false;
        }
        let declared: Vec<&Let> = lets.iter().filter(|line| self.declare(line)).collect();
        for line in declared {
            let formula = self.formula(line.body.as_ref(), Site::Let);
            let allowed = self.out.syntax.allowed.and(line.allowed);
            let name = Name {
                text: plain(&line.name),
                formula,
                reads_target: false,
                allowed,
            };
            self.out.model.conditions.names.push(name);
        }
        let mut visits = vec![Visit::Never; self.out.names.len()];
        (0..visits.len()).for_each(|name| self.settle(NameId(name), &mut visits, &mut Vec::new()));
        true
    }

    fn declare(&mut self, line: &'a Let) -> bool {
        let name = plain(&line.name);
        let problem = match self.name(&line.name) {
            Some(first) => {
                let first = line_of(self.out.names[first.0].span());
                format!(
                    "`{name}` is already a condition, on line {first}; give this one another name"
                )
            }
            None if VARIABLES.contains(&name.as_str()) => {
                format!("conditions read `{name}`, so it cannot be the name of one; choose another")
            }
            None => {
                self.out.names.push(&line.name);
                return true;
            }
        };
        self.errors.at(line.name.span(), problem);
        self.lose_condition();
        false
    }

    /// Breaks each circle that `name` leads to, and finds out whether it reads `target`.
    fn settle(&mut self, name: NameId, visits: &mut [Visit], path: &mut Vec<NameId>) {
        if visits[name.0] != Visit::Never {
            return;
        }
        visits[name.0] = Visit::Open;
        path.push(name);
        let used: Vec<NameId> = self.out.model.conditions.names[name.0]
            .formula
            .names()
            .collect();
        if let Some(&start) = used.iter().find(|used| visits[used.0] == Visit::Open) {
            self.out.model.conditions.names[name.0].formula = self.refuse_circle(start, path);
        } else {
            used.into_iter()
                .for_each(|used| self.settle(used, visits, path));
        }
        let conditions = &mut self.out.model.conditions;
        conditions.names[name.0].reads_target =
            conditions.reads_target(&conditions.names[name.0].formula);
        visits[name.0] = Visit::Done;
        path.pop();
    }

    fn refuse_circle(&mut self, start: NameId, path: &[NameId]) -> Formula {
        let circle = path
            .iter()
            .skip_while(|&&name| name != start)
            .chain([&start]);
        let circle: Vec<String> = circle
            .map(|name| format!("`{}`", self.out.names[name.0]))
            .collect();
        let first = self.out.names[start.0];
        let (story, help) = match circle.len() {
            2 => (
                String::new(),
                format!("for an item of yours with this name, write `self::{first}`"),
            ),
            _ => (
                format!(": {}", circle.join(" uses ")),
                "write one of them in Rust instead".into(),
            ),
        };
        self.errors.at(
            first.span(),
            format_args!("`{first}` rests on itself{story}\nhelp: {help}"),
        );
        self.unreadable()
    }
}
