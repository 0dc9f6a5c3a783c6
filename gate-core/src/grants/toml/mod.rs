//! Grant files in TOML.
//!
//! The parser sorts keys, unless its `preserve_order` feature is on, which would change every TOML table in the
//! application. So the two outer levels are walked here, in the file's order, and the first fault is the one reported.

mod fault;

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use serde::de::DeserializeSeed;
use toml::Spanned;
use toml::de::{DeString, DeTable, DeValue, ValueDeserializer};
use toml_parser::Source;
use toml_parser::lexer::TokenKind;

use self::fault::Fault;
use super::keys::Keys;
use super::load::Loader;
use super::serde::Value;
use super::{Grants, GrantsError};
use crate::calls::policy::Policy;
use crate::names::Named;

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
    /// On an empty file or one past [`max_file_size`](Self::max_file_size), bad syntax or encoding, an unknown name, a
    /// repeated key, or a grant beyond the compiled ones.
    pub fn from_toml(file: impl AsRef<[u8]>) -> Result<Self, GrantsError> {
        let text = Self::text_of(file.as_ref())?;
        read(&text).map_err(|fault| fault.shown_in(&text))
    }

    /// The table as a TOML file.
    ///
    /// # Errors
    /// If the TOML writer refuses a name.
    pub fn to_toml(&self) -> Result<String, GrantsError> {
        toml::to_string(self).map_err(GrantsError::new)
    }
}

fn read<P: Policy>(text: &str) -> Result<Grants<P>, Fault> {
    limit_tables::<P>(text)?;
    let document = DeTable::parse(text).map_err(|error| Fault::of_syntax(text, &error))?;
    let (mut loader, mut keys) = (Loader::new(), Keys::<P>::new());
    for (key, row) in in_file_order(document.into_inner()) {
        let actor = keys
            .actor(key.get_ref())
            .map_err(|error| Fault::at(key.span(), error))?;
        let (span, found) = (row.span(), row.get_ref().type_str());
        let DeValue::Table(row) = row.into_inner() else {
            let actor = actor.stored_name();
            let cause = format!("invalid type: {found}, expected a table of abilities for {actor}");
            return Err(Fault::at(span, cause));
        };
        for (key, value) in in_file_order(row) {
            let action = keys
                .action(actor, key.get_ref())
                .map_err(|error| Fault::at(key.span(), error))?;
            let (loader, span) = (&mut loader, value.span());
            Value {
                loader,
                actor,
                action,
            }
            .deserialize(ValueDeserializer::from(value))
            .map_err(|error| Fault::at(error.span().unwrap_or(span), error.message()))?;
        }
    }
    keys.finish().map_err(Fault::of_file)?;
    Ok(loader.table)
}

/// The parser spends a kilobyte on a table, and `a.` makes one, so they are counted before it runs.
fn limit_tables<P: Policy>(text: &str) -> Result<(), Fault> {
    /// Lets a small file with a mistake reach the message that names it.
    const SPARE: usize = 1000;
    // At most, `role.ability = [` for each action, and one more for the role.
    let most = P::Role::ALL.len() * (1 + 2 * Grants::<P>::ACTIONS) + SPARE;
    let mut openings = Source::new(text).lex().filter(|token| {
        matches!(
            token.kind(),
            TokenKind::Dot | TokenKind::LeftCurlyBracket | TokenKind::LeftSquareBracket
        )
    });
    openings.nth(most).map_or(Ok(()), |token| {
        Err(Fault::at(
            token.span().start()..token.span().end(),
            "the file has more tables and lists than the policy has roles and abilities for",
        ))
    })
}

fn in_file_order(table: DeTable<'_>) -> Vec<(Spanned<DeString<'_>>, Spanned<DeValue<'_>>)> {
    let mut entries: Vec<_> = table.into_iter().collect();
    entries.sort_unstable_by_key(|(key, _)| key.span().start);
    entries
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_applications_own_tables_stay_sorted() {
        let table = "b = 1\na = 1".parse::<toml::Table>();
        assert!(table.is_ok_and(|table| table.keys().eq(["a", "b"])));
    }
}
