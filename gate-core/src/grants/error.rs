use alloc::format;
use alloc::string::{String, ToString};
use core::fmt::Display;

/// Why a table of grants was refused. `Display` names the place and the cause, in under 2,000 bytes.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct GrantsError {
    message: String,
}

impl GrantsError {
    /// What is kept of a long message. It loses its middle, since some formats put the place last.
    const HEAD: usize = 1500;
    const TAIL: usize = 300;

    pub(super) fn new(message: impl Display) -> Self {
        let mut message = message.to_string();
        if message.len() > Self::HEAD + Self::TAIL {
            let head = (0..=Self::HEAD).rev().find_map(|end| message.get(..end));
            let tail = (message.len() - Self::TAIL..).find_map(|start| message.get(start..));
            message = format!("{} … {}", head.unwrap_or(""), tail.unwrap_or(""));
        }
        Self { message }
    }
}
