//! The texts that differ from a name only in case and separators, as patterns that a database can match.
//!
//! The check drops the separators from both and compares them in upper case. No database's `upper` is Rust's: one knows
//! only ASCII, and another follows a locale. So a pattern lists, for each letter of the name in upper case, every
//! character that Rust turns into it. For `it`, those are `[Iiı][Tt]`. A character that becomes several letters, as `ß`
//! becomes `SS`, is an *expansion*, which the query replaces first.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::RangeInclusive;

use super::dialect::Dialect;

/// White space, `_` and `-`. The hyphen is last, where `GLOB` takes it for itself.
const SEPARATORS: &str = "\t\n\u{b}\u{c}\r \u{85}\u{a0}\u{1680}\u{2000}\u{2001}\u{2002}\u{2003}\u{2004}\u{2005}\
    \u{2006}\u{2007}\u{2008}\u{2009}\u{200a}\u{2028}\u{2029}\u{202f}\u{205f}\u{3000}_-";

/// These hold every character that its upper case does not lead back to.
const ONE_WAY: [RangeInclusive<char>; 14] = [
    '\u{b5}'..='\u{b5}',
    '\u{df}'..='\u{df}',
    '\u{131}'..='\u{131}',
    '\u{149}'..='\u{149}',
    '\u{17f}'..='\u{17f}',
    '\u{1c5}'..='\u{1f2}',
    '\u{345}'..='\u{345}',
    '\u{390}'..='\u{3f5}',
    '\u{587}'..='\u{587}',
    '\u{1c80}'..='\u{1c88}',
    '\u{1e96}'..='\u{1e9b}',
    '\u{1f50}'..='\u{1f56}',
    '\u{1f80}'..='\u{1ffc}',
    '\u{fb00}'..='\u{fb17}',
];

/// The spellings of one name.
pub(super) struct Spellings {
    /// For each letter, the characters that stand for it.
    letters: Vec<Vec<char>>,
    /// Each character that stands for several of the letters, with those.
    pub(super) expansions: Vec<(char, String)>,
}

impl Spellings {
    #[inline]
    pub(super) fn of_each<'a>(names: impl IntoIterator<Item = &'a str>) -> Vec<Self> {
        let one_way: Vec<(char, String)> = (ONE_WAY.into_iter().flatten())
            .map(|character| (character, character.to_uppercase().collect()))
            .collect();
        let of = |name| Self::of(name, &one_way);
        names.into_iter().map(of).collect()
    }

    #[inline]
    fn of(name: &str, one_way: &[(char, String)]) -> Self {
        let kept = name.chars().filter(|&kept| !SEPARATORS.contains(kept));
        let upper: String = kept.flat_map(char::to_uppercase).collect();
        let (expansions, others): (Vec<_>, Vec<_>) = (one_way.iter())
            .filter(|(_, letters)| upper.contains(letters))
            .cloned()
            .partition(|(_, letters)| letters.chars().count() > 1);
        let standing_for = |letter: char| {
            let mut class: Vec<_> = (letter.to_lowercase())
                .chain(others.iter().map(|other| other.0))
                .filter(|character| character.to_uppercase().eq([letter]))
                .chain([letter])
                .collect();
            class.sort_unstable();
            class.dedup();
            class
        };
        Self {
            letters: upper.chars().map(standing_for).collect(),
            expansions,
        }
    }

    /// A regular expression for the name without its separators.
    #[inline]
    pub(super) fn regex(&self, dialect: Dialect) -> String {
        let class = |class: &Vec<char>| regex_class(class.iter().copied(), dialect);
        self.letters.iter().map(class).collect()
    }

    /// `GLOB` cannot repeat a class. So the first pattern finds the letters in order, with anything between them, and
    /// the second finds a text with more characters than those that are no separators.
    #[inline]
    pub(super) fn globs(&self) -> (String, String) {
        let mut in_order = String::from("*");
        for class in &self.letters {
            in_order.push_str(&match class.as_slice() {
                ['^'] => "^*".into(),
                _ => format!("[{}]*", String::from_iter(class)),
            });
        }
        let too_long = format!("[^{SEPARATORS}]*").repeat(self.letters.len() + 1);
        (in_order, format!("*{too_long}"))
    }
}

/// A run of separators.
#[inline]
pub(super) fn regex_of_separators(dialect: Dialect) -> String {
    format!("{}+", regex_class(SEPARATORS.chars(), dialect))
}

/// For MySQL: a text that is too long for any of `names`, even without its separators.
#[inline]
pub(super) fn regex_of_too_long(names: &[Spellings]) -> String {
    let longest = names.iter().map(|name| name.letters.len()).max();
    let separator = regex_class(SEPARATORS.chars(), Dialect::MySql);
    format!("(?s)^(?:{separator}*+.){{{}}}", longest.unwrap_or(0) + 1)
}

/// All in ASCII, which every connection can carry.
pub(super) fn regex_class(characters: impl IntoIterator<Item = char>, dialect: Dialect) -> String {
    let escaped = |character: char| match dialect {
        _ if character.is_ascii_alphanumeric() => character.into(),
        Dialect::Postgres => format!("\\U{:08x}", u32::from(character)),
        Dialect::MySql | Dialect::Sqlite => format!("\\x{{{:x}}}", u32::from(character)),
    };
    format!(
        "[{}]",
        String::from_iter(characters.into_iter().map(escaped))
    )
}

#[cfg(test)]
mod tests {
    use super::{ONE_WAY, SEPARATORS};

    #[test]
    fn the_tables_cover_unicode() {
        for character in '\0'..=char::MAX {
            let separates = character.is_whitespace() || matches!(character, '-' | '_');
            assert_eq!(SEPARATORS.contains(character), separates, "{character:?}");

            let mut upper = character.to_uppercase();
            let leads_back = upper.len() == 1
                && upper.any(|upper| upper == character || upper.to_lowercase().eq([character]));
            let is_listed = ONE_WAY.iter().any(|range| range.contains(&character));
            assert!(leads_back || is_listed, "{character:?}");
        }
    }
}
