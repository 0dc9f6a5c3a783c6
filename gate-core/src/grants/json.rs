//! Grant files in JSON.

use alloc::string::String;

use super::{Grants, GrantsError, pasted};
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
    if text.trim().is_empty() {
        return GrantsError::new(
            "the file is empty; to withdraw every grant, list a role with no abilities",
        );
    }
    let (line, column) = (error.line(), error.column());
    let rest = text_from(text, line, column)
        .filter(|_| error.is_syntax())
        .unwrap_or("");
    if ["//", "/*", "#"].iter().any(|mark| rest.starts_with(mark)) {
        GrantsError::new(format_args!(
            "JSON has no comments; remove the one at line {line} column {column}"
        ))
    } else if let Some(cause) = rest.chars().next().and_then(pasted::cause) {
        GrantsError::new(format_args!("{cause} at line {line} column {column}"))
    } else {
        GrantsError::new(error)
    }
}

/// The rest of a line, unless it starts inside an escape. Lines and columns count from 1, and a column is a byte.
fn text_from(text: &str, line: usize, column: usize) -> Option<&str> {
    let line = text.lines().nth(line.checked_sub(1)?)?;
    let (before, rest) = line.split_at_checked(column.checked_sub(1)?)?;
    (!before.ends_with('\\')).then_some(rest)
}
