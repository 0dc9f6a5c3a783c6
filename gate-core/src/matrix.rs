//! Every answer of a policy, as a table. `gate-macros` writes the same table into the policy's rustdoc.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt::{self, Write};

use crate::__private::{Aim, Question, Rules, Who};
use crate::{Policy, check};

/// Every answer of a policy by role, made by [`Policy::matrix`].
///
/// `Display` writes aligned text and [`markdown`](Self::markdown) the same as Markdown. Both depend on the answers
/// alone, not on the order or place of the rules, so a snapshot changes only when the policy does.
///
/// ```
/// # use gate_core::prelude::*;
/// policy! {
///     pub roles Role { Admin, Member }
///     pub abilities Ability { Ban }
///     pub policy Staff { Admin { Ban: below } }
/// }
///
/// assert_eq!(Staff.matrix().to_string(), "\
/// Ability  Actor   Admin  Member  (self)  (no role)
/// Ban      Admin   -      yes     -       -
/// Ban      Member  -      -       -       -
/// ");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct Matrix {
    tables: Vec<Vec<Vec<String>>>,
}

const LEGEND: [(&str, &str); 5] = [
    ("(su)", "a superuser by role"),
    ("(flagged)", "a superuser by flag, with any role or none"),
    ("if", "allowed unless a conditional forbid fires"),
    ("varies", "depends on the flagged user's role"),
    ("n/a", "the ability has no such target"),
];

/// A row or column: its heading, and the kinds of user it stands for.
type Group = (String, Vec<Who>);

fn groups(rules: &Rules) -> Vec<Group> {
    let by_role = rules
        .roles
        .iter()
        .enumerate()
        .map(|(role, variant)| -> Group {
            let who = Who {
                role,
                flagged: false,
            };
            (
                format!(
                    "{}{}",
                    variant.ident,
                    if rules.is_superuser(who) { " (su)" } else { "" }
                ),
                [who].into(),
            )
        });
    let flagged = || -> Group {
        (
            "(flagged)".into(),
            (0..=rules.roles.len())
                .map(|role| Who {
                    role,
                    flagged: true,
                })
                .collect(),
        )
    };
    by_role.chain(rules.flagged.then(flagged)).collect()
}

/// One word for the answers of all `actors` on the targets that `aims` gives for each.
fn cell<P: Policy>(
    policy: P,
    actors: &[Who],
    action: usize,
    aims: &dyn Fn(Who) -> Vec<Aim>,
) -> String {
    let questions = actors.iter().flat_map(|&actor| {
        aims(actor)
            .into_iter()
            .map(move |aim| Question { actor, action, aim })
    });
    let mut answers = questions.map(
        |question| match check::allows(policy, question, |_| false) {
            false => "-",
            true if P::__RULES.vetoes(question, |_| true) => "if",
            true => "yes",
        },
    );
    let first = answers.next().unwrap_or("n/a");
    if answers.all(|answer| answer == first) {
        first
    } else {
        "varies"
    }
    .into()
}

impl Matrix {
    pub(crate) fn of<P: Policy>(policy: P) -> Self {
        let rules = P::__RULES;
        let groups = groups(rules);
        let headings = || groups.iter().map(|(heading, _)| heading.clone());
        let nobody = Aim::role(rules.roles.len());

        let head = ["Ability", "Actor"]
            .map(String::from)
            .into_iter()
            .chain(headings());
        let mut abilities: Vec<Vec<String>> = [head
            .chain(["(self)", "(no role)"].map(String::from))
            .collect()]
        .into();
        for (action, ability) in rules.abilities.iter().enumerate() {
            let roles_only = Some(action) == rules.change_role_to;
            let others = |targets: &[Who]| -> Vec<Aim> {
                let fits = |who: &&Who| !roles_only || (!who.flagged && **who != nobody.who);
                targets
                    .iter()
                    .filter(fits)
                    .map(|&who| Aim { who, ..nobody })
                    .collect()
            };
            let own = |who: Who| {
                (!rules.confers(action))
                    .then_some(Aim {
                        who,
                        own: true,
                        ..nobody
                    })
                    .into_iter()
                    .collect()
            };
            for (heading, actors) in &groups {
                let mut row: Vec<String> = [ability.ident.into(), heading.clone()].into();
                row.extend(
                    groups
                        .iter()
                        .map(|(_, targets)| cell(policy, actors, action, &|_| others(targets))),
                );
                row.push(cell(policy, actors, action, &own));
                row.push(cell(policy, actors, action, &|_| others(&[nobody.who])));
                abilities.push(row);
            }
        }

        let mut permissions: Vec<Vec<String>> = [["Permission".into()]
            .into_iter()
            .chain(headings())
            .collect()]
        .into();
        for (action, permission) in (rules.abilities.len()..).zip(rules.permissions) {
            let cells = groups
                .iter()
                .map(|(_, actors)| cell(policy, actors, action, &|_| [nobody].into()));
            permissions.push([permission.ident.into()].into_iter().chain(cells).collect());
        }
        Self {
            tables: [abilities, permissions]
                .into_iter()
                .filter(|table| table.len() > 1)
                .collect(),
        }
    }

    /// The tables as Markdown, with aligned columns.
    #[must_use]
    pub fn markdown(&self) -> String {
        Markdown(self).to_string()
    }

    fn write(&self, f: &mut fmt::Formatter<'_>, markdown: bool) -> fmt::Result {
        let (edge, gap) = if markdown { ("|", " | ") } else { ("", "  ") };
        for (index, table) in self.tables.iter().enumerate() {
            f.write_str(if index == 0 { "" } else { "\n" })?;
            let mut widths = alloc::vec![0; table.first().map_or(0, Vec::len)];
            for row in table {
                widths
                    .iter_mut()
                    .zip(row)
                    .for_each(|(width, cell)| *width = cell.chars().count().max(*width));
            }
            let rule: Option<Vec<String>> =
                markdown.then(|| widths.iter().map(|&width| "-".repeat(width)).collect());
            for row in table
                .iter()
                .take(1)
                .chain(&rule)
                .chain(table.iter().skip(1))
            {
                let mut line = String::from(if markdown { "| " } else { "" });
                for (column, (cell, &width)) in row.iter().zip(&widths).enumerate() {
                    write!(line, "{}{cell}", if column == 0 { "" } else { gap })?;
                    line.extend(core::iter::repeat_n(' ', width - cell.chars().count()));
                }
                writeln!(f, "{}", format!("{line} {edge}").trim_end())?;
            }
        }
        let uses = |mark: &str| -> bool {
            self.tables
                .iter()
                .flatten()
                .flatten()
                .any(|cell| cell.rsplit(' ').next() == Some(mark))
        };
        for (index, (mark, meaning)) in LEGEND
            .into_iter()
            .filter(|(mark, _)| uses(mark))
            .enumerate()
        {
            writeln!(
                f,
                "{}{}{mark}: {meaning}",
                if index == 0 { "\n" } else { "" },
                if markdown { "- " } else { "" }
            )?;
        }
        Ok(())
    }
}

impl fmt::Display for Matrix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write(f, false)
    }
}

struct Markdown<'a>(&'a Matrix);

impl fmt::Display for Markdown<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.write(f, true)
    }
}
