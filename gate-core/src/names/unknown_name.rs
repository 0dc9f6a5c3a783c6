//! The error of reading a name.

use core::fmt;

use super::variant::Variant;

/// A name, read at run time, that is no role, ability or permission.
#[derive(Clone, PartialEq, Eq, thiserror::Error)]
#[error("unknown {noun} {:?}{}; expected one of: {}", self.given(), if *.cut { "…" } else { "" }, Choices(.choices))]
pub struct UnknownName {
    noun: &'static str,
    choices: &'static [Variant],
    given: [u8; Self::KEPT],
    length: usize,
    cut: bool,
}

impl UnknownName {
    const KEPT: usize = 64;

    pub(super) fn new(noun: &'static str, choices: &'static [Variant], text: &str) -> Self {
        let length = (0..=Self::KEPT)
            .rev()
            .find(|&end| text.is_char_boundary(end))
            .unwrap_or(0);
        let mut given = [0; Self::KEPT];
        given
            .iter_mut()
            .zip(text.bytes())
            .for_each(|(kept, byte)| *kept = byte);
        Self {
            noun,
            choices,
            given,
            length,
            cut: length < text.len(),
        }
    }

    /// The text that was read, up to its first 64 bytes.
    pub fn given(&self) -> &str {
        self.given
            .get(..self.length)
            .and_then(|bytes| core::str::from_utf8(bytes).ok())
            .unwrap_or("")
    }

    /// The stored names that would have been accepted.
    pub fn choices(&self) -> impl Iterator<Item = &'static str> + use<> {
        self.choices.iter().map(|variant| variant.name)
    }
}

impl fmt::Debug for UnknownName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "UnknownName({self})")
    }
}

struct Choices(&'static [Variant]);

impl fmt::Display for Choices {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, variant) in self.0.iter().enumerate() {
            write!(f, "{}{}", if index == 0 { "" } else { ", " }, variant.name)?;
        }
        Ok(())
    }
}
