//! Grant files, in the encodings that editors save.

use alloc::string::String;
use alloc::vec::Vec;

use super::{Grants, GrantsError};
use crate::calls::policy::Policy;

impl<P: Policy> Grants<P> {
    /// Reads a TOML file in UTF-8 or UTF-16, with or without a byte-order mark.
    ///
    /// ```toml
    /// [admin]
    /// view = ["admin", "member"]
    /// ban = "member"
    /// open_dashboard = true
    /// ```
    ///
    /// # Errors
    /// On an empty file, bad syntax or encoding, an unknown name, a repeated key, or a grant beyond the compiled ones.
    #[cfg(feature = "toml")]
    pub fn from_toml(file: impl AsRef<[u8]>) -> Result<Self, GrantsError> {
        toml::from_str(&decode(file.as_ref())?).map_err(GrantsError::new)
    }

    /// The table as a TOML file.
    ///
    /// # Errors
    /// If the TOML writer refuses a name.
    #[cfg(feature = "toml")]
    pub fn to_toml(&self) -> Result<String, GrantsError> {
        toml::to_string(self).map_err(GrantsError::new)
    }

    /// Reads a JSON file in UTF-8 or UTF-16, with or without a byte-order mark.
    ///
    /// ```json
    /// { "admin": { "view": ["admin", "member"], "ban": "member", "open_dashboard": true } }
    /// ```
    ///
    /// # Errors
    /// On an empty file, bad syntax or encoding, an unknown name, a repeated key, or a grant beyond the compiled ones.
    #[cfg(feature = "json")]
    pub fn from_json(file: impl AsRef<[u8]>) -> Result<Self, GrantsError> {
        serde_json::from_str(&decode(file.as_ref())?).map_err(GrantsError::new)
    }

    /// The table as an indented JSON file.
    ///
    /// # Errors
    /// If the JSON writer refuses a name.
    #[cfg(feature = "json")]
    pub fn to_json(&self) -> Result<String, GrantsError> {
        serde_json::to_string_pretty(self).map_err(GrantsError::new)
    }
}

/// The file's text, with `\n` line ends. Without a mark, UTF-16 shows by the zero byte of its first character.
fn decode(bytes: &[u8]) -> Result<String, GrantsError> {
    let text = match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, ..] | [_, 0, 0, 0, ..] => {
            return Err(GrantsError::new(
                "the file is UTF-32 or not text; save it as UTF-8",
            ));
        }
        [0xFF, 0xFE, ..] | [_, 0, ..] => utf16(bytes, u16::from_le_bytes)?,
        [0xFE, 0xFF, ..] | [0, _, ..] => utf16(bytes, u16::from_be_bytes)?,
        _ => utf8(bytes)?,
    };
    Ok(text
        .trim_start_matches('\u{FEFF}')
        .replace("\r\n", "\n")
        .replace('\r', "\n"))
}

fn utf8(bytes: &[u8]) -> Result<String, GrantsError> {
    core::str::from_utf8(bytes)
        .map(String::from)
        .map_err(|error| {
            let line = 1 + bytes
                .iter()
                .take(error.valid_up_to())
                .filter(|&&byte| byte == b'\n')
                .count();
            GrantsError::new(format_args!(
                "line {line} is not UTF-8, perhaps a legacy code page; save the file as UTF-8"
            ))
        })
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, GrantsError> {
    let (pairs, odd) = bytes.as_chunks();
    let units: Vec<u16> = pairs.iter().copied().map(unit).collect();
    let text = String::from_utf16(&units).ok().filter(|_| odd.is_empty());
    text.ok_or_else(|| {
        GrantsError::new("the file starts as UTF-16 but is cut short or damaged; save it as UTF-8")
    })
}
