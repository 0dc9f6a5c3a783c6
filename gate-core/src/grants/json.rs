//! Grant files in JSON.

use alloc::string::String;

use super::{Grants, GrantsError};
use crate::calls::policy::Policy;

impl<P: Policy> Grants<P> {
    /// Reads a JSON file in UTF-8 or UTF-16, with or without a byte-order mark.
    ///
    /// ```json
    /// { "admin": { "view": ["admin", "member"], "ban": "member", "open_dashboard": true } }
    /// ```
    ///
    /// # Errors
    /// On an empty file or one past [`max_file_size`](Self::max_file_size), bad syntax or encoding, an unknown name, a
    /// repeated key, or a grant beyond the compiled ones.
    pub fn from_json(file: impl AsRef<[u8]>) -> Result<Self, GrantsError> {
        let text = Self::text_of(file.as_ref())?;
        serde_json::from_str(&text).map_err(|error| explain(&text, &error))
    }

    /// The table as an indented JSON file.
    ///
    /// # Errors
    /// If the JSON writer refuses a name.
    pub fn to_json(&self) -> Result<String, GrantsError> {
        serde_json::to_string_pretty(self).map_err(GrantsError::new)
    }
}

/// The parser's error, or its cause where the parser only says what it expected.
fn explain(text: &str, error: &serde_json::Error) -> GrantsError {
    let (line, column) = (error.line(), error.column());
    if text.trim().is_empty() {
        GrantsError::new(
            "the file is empty; to withdraw every grant, list a role with no abilities",
        )
    } else if error.is_syntax() && starts_comment(text, line, column) {
        GrantsError::new(format_args!(
            "JSON has no comments; remove the one at line {line} column {column}"
        ))
    } else {
        GrantsError::new(error)
    }
}

/// Lines and columns count from 1, and a column is a byte.
fn starts_comment(text: &str, line: usize, column: usize) -> bool {
    let line = text.lines().nth(line.saturating_sub(1)).unwrap_or("");
    line.split_at_checked(column.saturating_sub(1))
        .is_some_and(|(before, rest)| {
            let escaped = before.ends_with('\\');
            !escaped && ["//", "/*", "#"].iter().any(|mark| rest.starts_with(mark))
        })
}
