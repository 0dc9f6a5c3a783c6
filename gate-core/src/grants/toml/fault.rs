//! A fault in a TOML file, shown under a short piece of its line.

use alloc::format;
use alloc::string::{String, ToString};
use core::fmt::Display;
use core::ops::Range;

use toml::de::DeTable;
use toml_parser::Source;
use toml_parser::lexer::TokenKind;

use crate::grants::{GrantsError, pasted};

/// The most characters of the line that are shown before the fault, and from it on.
const SHOWN: usize = 60;

pub(super) struct Fault {
    span: Option<Range<usize>>,
    cause: String,
}

impl Fault {
    pub(super) fn at(span: Range<usize>, cause: impl Display) -> Self {
        Self {
            span: Some(span),
            cause: cause.to_string(),
        }
    }

    pub(super) fn of_file(cause: impl Display) -> Self {
        Self {
            span: None,
            cause: cause.to_string(),
        }
    }

    /// The parser guesses a bare word's type from its first letter, and so calls `null` a misspelled `nan`.
    pub(super) fn of_syntax(text: &str, error: &toml::de::Error) -> Self {
        let Some(span) = error.span() else {
            return Self::of_file(error.message());
        };
        if let Some(fault) = Self::of_paste(text, span.start) {
            return fault;
        }
        let Some(word) = bare_value(text, span.clone()) else {
            return Self::at(span, error.message());
        };
        let cause = match &*word.to_lowercase() {
            "yes" | "no" | "y" | "n" | "on" | "off" | "true" | "false" => {
                format!("TOML has no `{word}`; a permission is `true` or `false`, in lower case")
            }
            "null" | "nil" | "none" | "~" => format!(
                "TOML has no `{word}`; to withdraw a grant, leave it out, or write `[]` or `false`"
            ),
            _ => format!("a name needs quotes, as in \"{word}\""),
        };
        Self::at(span, cause)
    }

    /// The first pasted character on the line of `position`, outside strings and comments.
    fn of_paste(text: &str, position: usize) -> Option<Self> {
        let (before, rest) = text.split_at_checked(position)?;
        let line =
            before.rfind('\n').unwrap_or(0)..position + rest.find('\n').unwrap_or(rest.len());
        let mut bare = Source::new(text).lex().filter(|token| {
            token.kind() == TokenKind::Atom && line.contains(&token.span().start())
        });
        bare.find_map(|token| {
            let start = token.span().start();
            let mut characters = text.get(start..token.span().end())?.char_indices();
            characters.find_map(|(at, c)| {
                Some(Self::at(
                    start + at..start + at + c.len_utf8(),
                    pasted::cause(c)?,
                ))
            })
        })
    }

    pub(super) fn shown_in(self, text: &str) -> GrantsError {
        let place = self
            .span
            .and_then(|span| Some((text.split_at_checked(span.start)?, span.len())));
        let Some(((before, rest), length)) = place else {
            return GrantsError::new(self.cause);
        };
        let line = (1 + before.matches('\n').count()).to_string();
        let before = before.rsplit('\n').next().unwrap_or("");
        let rest = rest.split('\n').next().unwrap_or("");
        let column = 1 + before.chars().count();

        let skipped = column.saturating_sub(1 + SHOWN);
        let cut = |is_cut: bool| is_cut.then_some('…');
        let lead: String = cut(skipped > 0)
            .into_iter()
            .chain(before.chars().skip(skipped).map(printable))
            .collect();
        let trail: String = (rest.chars().take(SHOWN).map(printable))
            .chain(cut(rest.chars().nth(SHOWN).is_some()))
            .collect();
        let marked = rest
            .char_indices()
            .take(SHOWN)
            .filter(|&(at, _)| at < length);

        let gutter = " ".repeat(line.len());
        GrantsError::new(format_args!(
            "TOML parse error at line {line}, column {column}\n{gutter} |\n{line} | {lead}{trail}\n{gutter} | {}{}\n{}",
            " ".repeat(lead.chars().count()),
            "^".repeat(marked.count().max(1)),
            self.cause
        ))
    }
}

/// The word at `span`, if it stands for a value: quotes round it get the parser past it.
fn bare_value(text: &str, span: Range<usize>) -> Option<&str> {
    let (before, word) = (text.get(..span.start)?, text.get(span.clone())?);
    let is_name = word.starts_with(char::is_alphabetic)
        && word
            .chars()
            .all(|c| c.is_alphanumeric() || "_- ".contains(c));
    if !is_name && word != "~" {
        return None;
    }
    let quoted = format!("{before}'{word}'{}", text.get(span.end..)?);
    let next_fault = DeTable::parse(&quoted).err().and_then(|error| error.span());
    next_fault
        .is_none_or(|next| next.start >= span.end + "''".len())
        .then_some(word)
}

/// A message goes to logs and terminals, which act on control characters.
fn printable(c: char) -> char {
    match c {
        '\t' => ' ',
        _ if c.is_control() => char::REPLACEMENT_CHARACTER,
        _ => c,
    }
}
