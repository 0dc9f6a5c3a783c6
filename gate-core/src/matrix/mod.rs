//! Every answer of a policy, as a table. `gate-macros` writes the same table into the policy's rustdoc.

mod cell;

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt::{self, Write};

use self::cell::cell;
use crate::calls::policy::Policy;
use crate::engine::question::{ActionId, Rank, Target, UserKind};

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
type Group = (String, Vec<UserKind>);

fn groups<P: Policy>() -> Vec<Group> {
    let rules = P::__RULES;
    let kinds = |flagged: bool| Rank::all::<P::Role>().map(move |rank| UserKind { rank, flagged });
    let by_role = kinds(false)
        .zip(rules.roles)
        .map(|(kind, variant)| -> Group {
            let mark = if rules.is_superuser(kind) {
                " (su)"
            } else {
                ""
            };
            (format!("{}{mark}", variant.ident), [kind].into())
        });
    let flagged = || -> Group { ("(flagged)".into(), kinds(true).collect()) };
    by_role.chain(rules.flagged.then(flagged)).collect()
}

impl Matrix {
    pub(crate) fn of<P: Policy>(policy: P) -> Self {
        let (rules, groups) = (P::__RULES, groups::<P>());
        let headings = || groups.iter().map(|(heading, _)| heading.clone());
        let nobody = Target::nobody::<P::Role>();
        let mut actions = (0..).map(ActionId);

        let head = ["Ability", "Actor"]
            .map(String::from)
            .into_iter()
            .chain(headings());
        let mut abilities: Vec<Vec<String>> = [head
            .chain(["(self)", "(no role)"].map(String::from))
            .collect()]
        .into();
        for (ability, action) in rules.abilities.iter().zip(&mut actions) {
            let roles_only = Some(action) == rules.change_role_to;
            let others = |kinds: &[UserKind]| -> Vec<Target> {
                let fits =
                    |kind: &&UserKind| !roles_only || (!kind.flagged && **kind != nobody.kind);
                kinds
                    .iter()
                    .filter(fits)
                    .map(|&kind| Target { kind, ..nobody })
                    .collect()
            };
            let own = |actor: UserKind| {
                (!rules.confers(action))
                    .then(|| Target::user(actor, true))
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
                row.push(cell(policy, actors, action, &|_| others(&[nobody.kind])));
                abilities.push(row);
            }
        }

        let mut permissions: Vec<Vec<String>> = [["Permission".into()]
            .into_iter()
            .chain(headings())
            .collect()]
        .into();
        for (permission, action) in rules.permissions.iter().zip(actions) {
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
        let escape = |row: &Vec<String>| row.iter().map(|cell| cell::in_markdown(cell)).collect();
        let tables = self
            .tables
            .iter()
            .map(|table| table.iter().map(escape).collect());
        Markdown(&Self {
            tables: tables.collect(),
        })
        .to_string()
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
                .any(|cell| cell == mark || (mark == "(su)" && cell.ends_with(" (su)")))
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
