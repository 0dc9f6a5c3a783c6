//! A position in a list of tokens.
//!
//! `policy!` is read by hand because syn's parser stops at the first error, and this one must carry on.

use proc_macro2::{Delimiter, Group, Ident, Spacing, Span, TokenStream, TokenTree};

use super::Word;
use crate::errors::Errors;

pub(super) struct Cursor {
    /// Each token, with its text if it is an identifier.
    tokens: Vec<(TokenTree, String)>,
    at: usize,
    /// Where errors point when there is no token at all.
    outer: Span,
}

impl Cursor {
    pub(super) fn new(stream: TokenStream, outer: Span) -> Self {
        let mut cursor = Self {
            tokens: Vec::new(),
            at: 0,
            outer,
        };
        cursor.append(stream, false);
        cursor
    }

    /// The inside of a block of rules, where doc comments may stand anywhere and mean nothing.
    pub(super) fn without_docs(group: &Group) -> Self {
        let mut cursor = Self {
            tokens: Vec::new(),
            at: 0,
            outer: group.span(),
        };
        cursor.append(group.stream(), true);
        cursor
    }

    pub(super) fn inside(group: &Group) -> Self {
        Self::new(group.stream(), group.span())
    }

    fn append(&mut self, stream: TokenStream, drop_docs: bool) {
        for tree in stream {
            match &tree {
                TokenTree::Group(group) if is_transparent(group) => {
                    self.append(group.stream(), drop_docs)
                }
                TokenTree::Group(group)
                    if drop_docs && is_doc(group) && self.drop_attribute_start() => {}
                TokenTree::Ident(ident) => {
                    let text = ident.to_string();
                    self.tokens.push((tree, text));
                }
                _ => self.tokens.push((tree, String::new())),
            }
        }
    }

    fn drop_attribute_start(&mut self) -> bool {
        let length = match self.tokens.as_slice() {
            [.., (hash, _)] if is_punct(hash, '#') => 1,
            [.., (hash, _), (bang, _)] if is_punct(hash, '#') && is_punct(bang, '!') => 2,
            _ => return false,
        };
        self.tokens.truncate(self.tokens.len() - length);
        true
    }

    pub(super) fn is_done(&self) -> bool {
        self.at >= self.tokens.len()
    }

    pub(super) fn peek(&self, ahead: usize) -> Option<&TokenTree> {
        self.tokens.get(self.at + ahead).map(|token| &token.0)
    }

    /// The text of the identifier `ahead` tokens on, or `""`.
    pub(super) fn text(&self, ahead: usize) -> &str {
        self.tokens
            .get(self.at + ahead)
            .map_or("", |token| &token.1)
    }

    pub(super) fn has_punct(&self, ahead: usize, punct: char) -> bool {
        matches!(self.tokens.get(self.at + ahead), Some((TokenTree::Punct(found), _)) if found.as_char() == punct)
    }

    /// Whether a two-character operator is next.
    pub(super) fn has_pair(&self, first: char, second: char) -> bool {
        self.has_punct(0, first)
            && self.has_punct(1, second)
            && matches!(self.peek(0), Some(TokenTree::Punct(punct)) if punct.spacing() == Spacing::Joint)
    }

    pub(super) fn has_group(&self, ahead: usize, delimiter: Delimiter) -> bool {
        matches!(self.peek(ahead), Some(TokenTree::Group(group)) if group.delimiter() == delimiter)
    }

    pub(super) fn bump(&mut self) -> Option<TokenTree> {
        let tree = self.peek(0)?.clone();
        self.at += 1;
        Some(tree)
    }

    fn advance_if(&mut self, found: bool, count: usize) -> bool {
        self.at += if found { count } else { 0 };
        found
    }

    pub(super) fn eat(&mut self, punct: char) -> bool {
        self.advance_if(self.has_punct(0, punct), 1)
    }

    pub(super) fn eat_pair(&mut self, first: char, second: char) -> bool {
        self.advance_if(self.has_pair(first, second), 2)
    }

    pub(super) fn eat_keyword(&mut self, keyword: &str) -> bool {
        self.advance_if(self.text(0) == keyword, 1)
    }

    pub(super) fn group(&mut self, delimiter: Delimiter) -> Option<Group> {
        let Some(TokenTree::Group(group)) = self.peek(0) else {
            return None;
        };
        let group = group.clone();
        self.advance_if(group.delimiter() == delimiter, 1)
            .then_some(group)
    }

    /// An identifier (keywords and `_` too) or `*`.
    pub(super) fn word(&mut self) -> Option<Word> {
        let word: Word = match self.tokens.get(self.at)? {
            (TokenTree::Ident(ident), text) => {
                let text: &str = if let [b'r', b'#', ..] = text.as_bytes() {
                    &text[2..]
                } else {
                    text
                };
                Word {
                    text: String::from(text),
                    span: ident.span(),
                    ident: Some(ident.clone()),
                }
            }
            (star, _) if is_punct(star, '*') => Word {
                text: String::from("*"),
                span: star.span(),
                ident: None,
            },
            _ => return None,
        };
        self.at += 1;
        Some(word)
    }

    /// An identifier that can name an item.
    pub(super) fn name(&mut self) -> Option<Ident> {
        let Some(tree @ TokenTree::Ident(_)) = self.peek(0) else {
            return None;
        };
        let name: Ident = syn::parse2(tree.clone().into()).ok()?;
        self.at += 1;
        Some(name)
    }

    pub(super) fn take_until(&mut self, stop: impl Fn(&Self) -> bool) -> Vec<TokenTree> {
        std::iter::from_fn(|| if stop(self) { None } else { self.bump() }).collect()
    }

    pub(super) fn skip_past_comma(&mut self) {
        while !self.eat(',') && self.bump().is_some() {}
    }

    /// Skips to the end of a rule or declaration: a `;`, or a block that no `if`, `else` or `=>` follows.
    pub(super) fn skip_statement(&mut self) {
        while !self.eat(';') && !self.is_done() {
            let block = self.has_group(0, Delimiter::Brace);
            self.at += 1;
            if block && !matches!(self.text(0), "if" | "else") && !self.has_pair('=', '>') {
                return;
            }
        }
    }

    /// The next token, or at the end the last one.
    pub(super) fn span(&self) -> Span {
        self.peek(0)
            .map_or_else(|| self.last_span(), TokenTree::span)
    }

    /// The token before the cursor; of a group, its closing delimiter.
    pub(super) fn last_span(&self) -> Span {
        match self
            .at
            .checked_sub(1)
            .and_then(|last| self.tokens.get(last))
        {
            Some((TokenTree::Group(group), _)) => group.span_close(),
            Some((tree, _)) => tree.span(),
            None => self.outer,
        }
    }

    pub(super) fn expected(&self, what: impl std::fmt::Display, errors: &mut Errors) {
        errors.at(self.span(), format_args!("expected {what}"));
    }
}

pub(super) fn is_punct(tree: &TokenTree, punct: char) -> bool {
    matches!(tree, TokenTree::Punct(found) if found.as_char() == punct)
}

fn starts_with(group: &Group, keyword: &str) -> bool {
    match group.stream().into_iter().next() {
        Some(TokenTree::Ident(ident)) => ident == keyword,
        Some(TokenTree::Group(inner)) => {
            inner.delimiter() == Delimiter::None && starts_with(&inner, keyword)
        }
        _ => false,
    }
}

fn is_doc(group: &Group) -> bool {
    group.delimiter() == Delimiter::Bracket && starts_with(group, "doc")
}

/// `macro_rules` wraps a fragment in an invisible group. It matters around an expression, but not around one token or
/// a visibility.
fn is_transparent(group: &Group) -> bool {
    group.delimiter() == Delimiter::None
        && (group.stream().into_iter().nth(1).is_none() || starts_with(group, "pub"))
}

/// The tokens without any invisible group around them.
pub(super) fn unwrapped(stream: TokenStream) -> TokenStream {
    let mut trees = stream.clone().into_iter();
    match (trees.next(), trees.next()) {
        (Some(TokenTree::Group(group)), None) if group.delimiter() == Delimiter::None => {
            unwrapped(group.stream())
        }
        _ => stream,
    }
}

/// The first and last of some tokens.
pub(crate) fn ends(trees: &[TokenTree], otherwise: Span) -> (Span, Span) {
    (
        trees.first().map_or(otherwise, TokenTree::span),
        trees.last().map_or(otherwise, TokenTree::span),
    )
}
