//! The matrix as one line for each thing that is allowed.
//!
//! No line depends on another: nothing is aligned, counted, or gathered under a word such as "anyone".

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt;

use super::{Heading, Matrix};

/// One kind of user. Unlike [`Heading::Flagged`], it never stands for several roles.
#[derive(Clone, Copy)]
pub(super) struct Party {
    pub(super) heading: Heading,
    pub(super) flagged: bool,
}

impl Party {
    #[inline]
    pub(super) fn plain(heading: Heading) -> Self {
        Self {
            heading,
            flagged: false,
        }
    }
}

impl fmt::Display for Party {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.heading {
            // Without the mark, so that making a role a superuser changes only the lines whose answers change.
            Heading::Superuser(role) => f.write_str(role)?,
            heading => heading.fmt(f)?,
        }
        f.write_str(if self.flagged { " (flagged)" } else { "" })
    }
}

#[derive(Clone)]
pub(super) struct Line {
    pub(super) actor: Party,
    pub(super) action: &'static str,
    pub(super) target: Option<Party>,
    pub(super) condition: Option<String>,
}

impl Matrix {
    /// The [`requirements`](Self::requirements), and then one line for each thing that is allowed, such as
    /// `Moderator may Ban Member if senior`. Commit it, and its diff says who gained or lost what.
    ///
    /// Lines are in order of name, not of rank or declaration, so a new role only adds the lines that name it.
    /// Flagged users have lines for each of their roles. A condition appears as it is written, so a change inside a
    /// `let` line or a function does not show.
    #[inline]
    #[must_use]
    pub fn listing(&self) -> String {
        let worded = |line: &Line| {
            let target = line
                .target
                .map(|target| format!(" {target}"))
                .unwrap_or_default();
            let condition = line
                .condition
                .as_ref()
                .map(|condition| format!(" if {condition}"));
            (
                format!("{} may {}{target}", line.actor, line.action),
                condition.unwrap_or_default(),
            )
        };
        // The condition sorts last, so a line keeps its place when that changes.
        let mut lines: Vec<(String, String)> = self.lines.iter().map(worded).collect();
        lines.sort_unstable();
        let lines = lines
            .into_iter()
            .map(|(allowed, condition)| allowed + &condition);
        let requirements = self.requirements.iter().map(ToString::to_string);
        // A string literal in a condition can hold a line break.
        requirements
            .chain(lines)
            .map(|line| line.replace('\n', "\\n") + "\n")
            .collect()
    }
}
