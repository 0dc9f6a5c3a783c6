//! The encodings that editors save.

use alloc::string::String;
use alloc::vec::Vec;

use super::GrantsError;

/// The file's text, with `\n` line ends. Without a mark, UTF-16 shows by the zero byte of its first character.
pub(super) fn decode(bytes: &[u8]) -> Result<String, GrantsError> {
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
