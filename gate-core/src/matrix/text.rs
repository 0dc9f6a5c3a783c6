//! The matrix as aligned text or Markdown. `expand/matrix.rs` in `gate-macros` writes the same Markdown for rustdoc.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt;

use super::{Heading, Matrix, Row, Table};

const LEGEND: [(&str, &str); 5] = [
    ("(su)", "a superuser by role"),
    ("(flagged)", "a superuser by flag, with any role or none"),
    ("if", "allowed unless a conditional forbid fires"),
    ("varies", "depends on the flagged user's role"),
    ("n/a", "the ability has no such target"),
];

/// The cells of a table as they are written, with the headings first.
type Grid = Vec<Vec<String>>;

impl Matrix {
    /// The tables as Markdown, with aligned columns.
    #[inline]
    #[must_use]
    pub fn markdown(&self) -> String {
        self.text(true)
    }

    #[inline]
    fn text(&self, markdown: bool) -> String {
        let mut grids: Vec<Grid> = [
            grid(&self.abilities, &["Ability", "Actor"], markdown),
            grid(&self.permissions, &["Permission"], markdown),
        ]
        .into();
        grids.retain(|grid| grid.len() > 1);
        let mut parts: Vec<String> = grids.iter().map(|grid| aligned(grid, markdown)).collect();
        parts.extend(legend(&grids, if markdown { "- " } else { "" }));
        parts.join("\n")
    }
}

impl fmt::Display for Matrix {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text(false))
    }
}

#[inline]
fn grid(table: &Table, labels: &[&str], markdown: bool) -> Grid {
    let head = labels
        .iter()
        .map(ToString::to_string)
        .chain(table.columns.iter().map(Heading::to_string));
    let phrase = |phrase: &String| {
        if markdown {
            escaped(phrase)
        } else {
            phrase.clone()
        }
    };
    let row = |row: &Row| {
        let labels = [row.action.into()]
            .into_iter()
            .chain(row.actor.as_ref().map(Heading::to_string));
        labels.chain(row.phrases.iter().map(phrase)).collect()
    };
    [head.collect()]
        .into_iter()
        .chain(table.rows.iter().map(row))
        .collect()
}

/// A condition is Rust, in which Markdown must not find columns, links or tags.
#[inline]
fn escaped(phrase: &str) -> String {
    let mut escaped = String::new();
    for c in phrase.chars() {
        escaped.extend("|\\`*[]<>~".contains(c).then_some('\\'));
        escaped.push(c);
    }
    escaped
}

#[inline]
fn aligned(grid: &Grid, markdown: bool) -> String {
    let mut widths = alloc::vec![0; grid.first().map_or(0, Vec::len)];
    for row in grid {
        for (width, cell) in widths.iter_mut().zip(row) {
            *width = cell.chars().count().max(*width);
        }
    }
    let (start, gap) = if markdown { ("| ", " | ") } else { ("", "  ") };
    let rule: Option<Vec<String>> =
        markdown.then(|| widths.iter().map(|&width| "-".repeat(width)).collect());
    let mut text = String::new();
    for row in grid.iter().take(1).chain(&rule).chain(grid.iter().skip(1)) {
        let mut line = String::from(start);
        for (cell, width) in row.iter().zip(&widths) {
            line.extend([cell, &" ".repeat(width - cell.chars().count()), gap]);
        }
        text.extend([line.trim_end(), "\n"]);
    }
    text
}

/// Explains the marks that the tables use, if they use any.
#[inline]
fn legend(grids: &[Grid], bullet: &str) -> Option<String> {
    let mut legend = String::new();
    for (mark, meaning) in LEGEND {
        let mut cells = grids.iter().flatten().flatten();
        if cells.any(|cell| cell == mark || (mark == "(su)" && cell.ends_with(" (su)"))) {
            legend += &format!("{bullet}{mark}: {meaning}\n");
        }
    }
    (!legend.is_empty()).then_some(legend)
}
