//! Characters that come with text pasted from a page or a chat, and that a parser's own error does not name.

use alloc::format;
use alloc::string::String;

/// What to say if the parser stopped at `c`.
pub(super) fn cause(c: char) -> Option<String> {
    match c {
        '‘' | '’' | '“' | '”' | '„' => {
            Some(format!("{c} is a curly quote; type a straight \""))
        }
        '`' => Some("` is Markdown; remove it".into()),
        _ if matches!(c, '\u{200B}' | '\u{FEFF}') || (c.is_whitespace() && !c.is_ascii()) => {
            Some(format!(
                "U+{:04X} is an invisible character; delete it, or type a plain space",
                u32::from(c)
            ))
        }
        _ => None,
    }
}
