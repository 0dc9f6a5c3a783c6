//! Compile errors, gathered so that one build reports them all.

use std::fmt::Display;

use proc_macro2::{Ident, Punct, Spacing, Span, TokenStream};
use quote::quote;

use crate::spelling::distance;

#[derive(Default)]
pub(crate) struct Errors(Vec<syn::Error>);

impl Errors {
    pub(crate) fn at(&mut self, span: Span, message: impl Display) {
        self.0.push(syn::Error::new(span, message));
    }

    /// Underlines everything from `first` to `last`.
    pub(crate) fn over(&mut self, (first, last): (Span, Span), message: impl Display) {
        let ends = [first, last].into_iter().map(|span| {
            let mut end = Punct::new('.', Spacing::Alone);
            end.set_span(span);
            end
        });
        self.0
            .push(syn::Error::new_spanned(quote!(#(#ends)*), message));
    }

    pub(crate) fn push(&mut self, error: syn::Error) {
        self.0.extend(error);
    }

    pub(crate) fn count(&self) -> usize {
        self.0.len()
    }

    pub(crate) fn into_tokens(self) -> TokenStream {
        self.0
            .into_iter()
            .map(syn::Error::into_compile_error)
            .collect()
    }

    /// The errors, with the first inside the type `alias`. The compiler takes such a type to fit everywhere, so a
    /// stand-in can use it for whatever the input left unknown without causing a second error.
    pub(crate) fn into_tokens_with_type(self, alias: &Ident) -> TokenStream {
        let mut errors = self.0.into_iter().map(syn::Error::into_compile_error);
        let Some(first) = errors.next() else {
            return TokenStream::new();
        };
        quote!(type #alias = [(); #first]; #(#errors)*)
    }
}

/// The candidate that `word` is most likely a slip for.
pub(crate) fn nearest<'a>(
    word: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    let fold = |text: &str| -> Vec<char> {
        text.chars()
            .filter(|&c| c != '_')
            .flat_map(char::to_lowercase)
            .take(64)
            .collect()
    };
    let word = fold(word);
    let limit = word.len().div_ceil(3);
    let distances = candidates
        .into_iter()
        .map(|candidate| (distance(&word, &fold(candidate), limit), candidate));
    distances
        .filter(|&(distance, _)| distance <= limit)
        .min_by_key(|&(distance, _)| distance)
        .map(|(_, best)| best)
}

/// "`a`, `b` or `c`", cut short if there are many.
pub(crate) fn one_of<'a>(words: impl IntoIterator<Item = &'a str>) -> String {
    let mut quoted: Vec<String> = words
        .into_iter()
        .take(13)
        .map(|word| format!("`{word}`"))
        .collect();
    let last: String = if quoted.len() == 13 {
        quoted.pop().map(|_| "another".into())
    } else {
        quoted.pop()
    }
    .unwrap_or_default();
    if quoted.is_empty() {
        last
    } else {
        format!("{} or {last}", quoted.join(", "))
    }
}

/// The end of an "unknown …" message: the nearest name, or else the choices.
pub(crate) fn advice(word: &str, candidates: &[&str]) -> String {
    match nearest(word, candidates.iter().copied()) {
        Some(near) => format!("did you mean `{near}`?"),
        None => format!("expected {}", one_of(candidates.iter().copied())),
    }
}
