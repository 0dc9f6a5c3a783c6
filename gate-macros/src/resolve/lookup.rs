//! Looks up the names in rules, and says what is wrong with those that do not fit.

use std::collections::BTreeMap;

use proc_macro2::Ident;

use super::enums::Enums;
use crate::errors::{Errors, advice, nearest};
use crate::model::{ActionId, Rank};
use crate::syntax::{Noun, Word};

/// Past this many errors, unknown names get no suggestion: finding one takes time.
const MAX_SUGGESTIONS: usize = 50;

pub(super) struct Lookup<'a, 'e> {
    enums: &'e Enums<'a>,
    /// By `Noun`. Permissions are numbered after the abilities.
    indices: [BTreeMap<String, usize>; 3],
    pub(super) mentions: [Vec<&'a Ident>; 3],
}

impl<'a, 'e> Lookup<'a, 'e> {
    pub(super) fn new(enums: &'e Enums<'a>) -> Self {
        let indices = Noun::ALL.map(|noun| {
            let first = if noun == Noun::Permissions {
                enums.variants(Noun::Abilities).len()
            } else {
                0
            };
            let mut indices = BTreeMap::new();
            for (variant, index) in enums.variants(noun).iter().zip(first..) {
                indices.insert(variant.ident.clone(), index);
            }
            indices
        });
        Self {
            enums,
            indices,
            mentions: Default::default(),
        }
    }

    pub(super) fn is(&self, noun: Noun, word: &Word) -> bool {
        self.indices[noun as usize].contains_key(word.text.as_str())
    }

    /// The role that `word` names, without counting that as a mention.
    pub(super) fn rank(&self, word: &Word) -> Option<Rank> {
        self.indices[Noun::Roles as usize]
            .get(word.text.as_str())
            .map(|&place| Rank(place))
    }

    pub(super) fn role(&mut self, word: &'a Word) -> Option<Rank> {
        self.find(Noun::Roles, word).map(Rank)
    }

    pub(super) fn action(&mut self, word: &'a Word) -> Option<ActionId> {
        self.find(Noun::Abilities, word)
            .or_else(|| self.find(Noun::Permissions, word))
            .map(ActionId)
    }

    fn find(&mut self, noun: Noun, word: &'a Word) -> Option<usize> {
        let index = *self.indices[noun as usize].get(word.text.as_str())?;
        if let Some(ident) = &word.ident {
            self.mentions[noun as usize].push(ident);
        }
        Some(index)
    }

    /// The action that `word` names, or most likely means.
    pub(super) fn guess_action(&self, word: &Word, errors: &Errors) -> Option<ActionId> {
        let actions = || {
            [Noun::Abilities, Noun::Permissions]
                .into_iter()
                .flat_map(|noun| &self.indices[noun as usize])
        };
        let names = actions()
            .map(|(name, _)| name.as_str())
            .filter(|_| errors.count() < MAX_SUGGESTIONS);
        let meant: &str = nearest(&word.text, names)?;
        actions()
            .find(|(name, _)| **name == meant)
            .map(|(_, index)| ActionId(*index))
    }

    /// Reports `word` where one of `nouns`, or one of `keywords`, was expected.
    pub(super) fn unknown(
        &self,
        word: &Word,
        nouns: &[Noun],
        keywords: &[&str],
        errors: &mut Errors,
    ) {
        let text: &str = &word.text;
        let wanted = nouns.first().copied().unwrap_or(Noun::Roles);
        if let Some(other) = Noun::ALL.into_iter().find(|&noun| self.is(noun, word)) {
            return errors.at(
                word.span,
                format_args!(
                    "`{text}` is {}, but {} goes here",
                    other.with_article(),
                    wanted.with_article()
                ),
            );
        }
        if !self.enums.complete {
            return;
        }
        let declared = nouns
            .iter()
            .flat_map(|&noun| self.enums.variants(noun))
            .map(|variant| variant.ident.as_str());
        let candidates: Vec<&str> = declared.chain(keywords.iter().copied()).collect();
        let advice: String = match () {
            () if wanted == Noun::Roles && text == "optional" => {
                "name the roles that may hold these: `optional Role { Permission }`".into()
            }
            () if errors.count() >= MAX_SUGGESTIONS => "check its declaration".into(),
            () if candidates.is_empty() => {
                format!("declare it in `{} Name {{ .. }}`", wanted.keyword())
            }
            () => advice(text, &candidates),
        };
        errors.at(
            word.span,
            format_args!("unknown {} `{text}`; {advice}", wanted.singular()),
        );
    }
}
