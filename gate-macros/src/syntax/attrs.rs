//! Attributes: the settings in `#[gate(..)]`, and the others, which pass through.

use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};

use super::Word;
use super::cursor::{Cursor, unwrapped};
use super::nesting::parse_as;
use super::settings::{SETTINGS, STORES, Shape};
use crate::errors::{Errors, advice, nearest, one_of};
use crate::model::{Allowed, Check};

#[derive(Default)]
pub(crate) struct Attrs {
    pub(crate) passed: Vec<Attribute>,
    settings: Vec<Setting>,
    /// Whether a setting was unreadable, so that what it meant to say is unknown.
    pub(crate) faulty: bool,
}

pub(crate) struct Attribute {
    /// The first word, such as `doc` or `derive`.
    pub(crate) name: String,
    pub(crate) hash: TokenTree,
    pub(crate) brackets: Group,
}

struct Setting {
    key: Word,
    shape: Shape,
    /// What follows `=`, or stands in parentheses.
    value: Vec<TokenTree>,
}

impl Attrs {
    /// Reads the attributes at the cursor. Which settings fit is checked by [`Self::keep`], once the item is known.
    pub(super) fn parse(cursor: &mut Cursor, errors: &mut Errors) -> Self {
        let mut attrs = Self::default();
        while cursor.has_punct(0, '#') {
            let inner = cursor.has_punct(1, '!');
            if !cursor.has_group(1 + usize::from(inner), Delimiter::Bracket) {
                break;
            }
            let (Some(hash), _, Some(brackets)) = (
                cursor.bump(),
                cursor.eat('!'),
                cursor.group(Delimiter::Bracket),
            ) else {
                break;
            };
            let mut inside = Cursor::new(unwrapped(brackets.stream()), brackets.span());
            let name: String = inside.text(0).into();
            if inside.eat_keyword("gate") {
                attrs.read_gate(&mut inside, errors);
            } else if name == "cfg" || (name == "cfg_attr" && applies_gate_or_cfg(&mut inside)) {
                errors.at(
                    brackets.span(),
                    "`policy!` cannot evaluate `cfg`; put the `#[cfg(..)]` on a whole `policy!` call instead",
                );
            } else if name.is_empty() && !inside.has_punct(0, ':') {
                errors.at(
                    brackets.span(),
                    "expected an attribute, such as `#[gate(..)]` or `#[derive(..)]`",
                );
            } else if !(inner && name == "doc") {
                attrs.passed.push(Attribute {
                    name,
                    hash,
                    brackets,
                });
            }
        }
        attrs
    }

    /// The `#[gate(..)]` settings among the attributes of a derive's input.
    pub(super) fn from_syn(attributes: &[syn::Attribute], errors: &mut Errors) -> Self {
        let ours = attributes
            .iter()
            .filter(|attribute| attribute.path().is_ident("gate"));
        Self::parse(
            &mut Cursor::new(quote!(#(#ours)*), Span::call_site()),
            errors,
        )
    }

    fn read_gate(&mut self, inside: &mut Cursor, errors: &mut Errors) {
        let Some(list) = inside
            .group(Delimiter::Parenthesis)
            .filter(|_| inside.is_done())
        else {
            self.faulty = true;
            return inside.expected("settings in parentheses: `#[gate(..)]`", errors);
        };
        let mut cursor = Cursor::inside(&list);
        while !cursor.is_done() {
            let key = cursor.word();
            let (shape, value): (Shape, Vec<TokenTree>) = match cursor.group(Delimiter::Parenthesis)
            {
                Some(list) => (Shape::List, list.stream().into_iter().collect()),
                None if cursor.eat('=') => (
                    Shape::Assigned,
                    cursor.take_until(|cursor| cursor.has_punct(0, ',')),
                ),
                None => (Shape::Bare, Vec::new()),
            };
            match key {
                Some(key) if cursor.is_done() || cursor.eat(',') => {
                    self.settings.push(Setting { key, shape, value })
                }
                _ => {
                    cursor.expected("a list of settings, separated by commas", errors);
                    self.faulty = true;
                    cursor.skip_past_comma();
                }
            }
        }
    }

    /// Reports and drops each setting that is not among `fitting`, has the wrong shape, or is there twice.
    pub(super) fn keep(&mut self, fitting: &[&str], errors: &mut Errors) {
        for setting in std::mem::take(&mut self.settings) {
            let key: &str = &setting.key.text;
            let problem: String = match SETTINGS.iter().find(|known| known.0 == key) {
                Some(_)
                    if !fitting.contains(&key) && key == "role" && fitting.contains(&"roles") =>
                {
                    "`role` belongs on a field; to name the enum, write `roles = Role`".into()
                }
                Some((.., place)) if !fitting.contains(&key) => {
                    format!("`{key}` belongs on {place}")
                }
                Some(&(_, shape, example, _)) if !shape.accepts(setting.shape) => {
                    format!("write it as `#[gate({example})]`")
                }
                Some(_) if self.span(key).is_some() && !matches!(key, "alias" | "allow") => {
                    format!("`{key}` is given twice")
                }
                Some(_) => {
                    self.settings.push(setting);
                    continue;
                }
                None if fitting.is_empty() => {
                    format!("unknown `gate` attribute `{key}`; none applies here")
                }
                None => format!("unknown `gate` attribute `{key}`; {}", advice(key, fitting)),
            };
            errors.at(setting.key.span, problem);
            self.faulty = true;
        }
    }

    /// [`Self::keep`] for an enum's declaration, which also takes the [`STORES`].
    pub(super) fn keep_of_enum(&mut self, fitting: &[&str], errors: &mut Errors) {
        self.keep(&[fitting, &STORES.map(|(key, _)| key)].concat(), errors);
        for setting in &mut self.settings {
            let (value, span) = (&setting.value, setting.key.span);
            let is_readable = match (setting.shape, setting.key.text.as_ref()) {
                (Shape::Assigned, "sqlx" | "sea_orm") => {
                    let expected = "the name of a PostgreSQL enum type, in quotes";
                    parse_as::<syn::LitStr>(value, span, expected, errors).is_some()
                }
                (Shape::Assigned, "diesel") => {
                    let expected = "the path of the column's SQL type, such as `sql_types::Role`";
                    parse_as::<syn::TypePath>(value, span, expected, errors).is_some()
                }
                _ => true,
            };
            if !is_readable {
                setting.value.clear();
            }
        }
    }

    /// What follows the setting's `=`.
    pub(crate) fn tokens(&self, key: &str) -> TokenStream {
        self.all(key)
            .flat_map(|setting| setting.value.iter().cloned())
            .collect()
    }

    /// Where the setting is written, if it is.
    pub(crate) fn span(&self, key: &str) -> Option<Span> {
        self.all(key).next().map(|setting| setting.key.span)
    }

    fn all(&self, key: &str) -> impl Iterator<Item = &Setting> {
        self.settings
            .iter()
            .filter(move |setting| setting.key.text == key)
    }

    /// The values of the setting, each parsed as a `T`.
    pub(crate) fn values<T: syn::parse::Parse>(
        &self,
        key: &str,
        expected: &str,
        errors: &mut Errors,
    ) -> Vec<T> {
        self.all(key)
            .filter(|setting| setting.shape == Shape::Assigned)
            .filter_map(|setting| parse_as(&setting.value, setting.key.span, expected, errors))
            .collect()
    }

    pub(super) fn path(&self, key: &str, errors: &mut Errors) -> Option<TokenStream> {
        self.values::<syn::TypePath>(key, "a path", errors)
            .pop()
            .map(ToTokens::into_token_stream)
    }

    /// The checks that `#[gate(allow(..))]` turns off. An unreadable one turns off all, to keep to one error.
    pub(super) fn allowed(&self, fitting: &[Check], errors: &mut Errors) -> Allowed {
        let mut allowed = if self.faulty {
            Allowed::ALL
        } else {
            Allowed::default()
        };
        for setting in self.all("allow") {
            let mut cursor = Cursor::new(setting.value.iter().cloned().collect(), setting.key.span);
            loop {
                let Some(check) = check(&mut cursor, fitting, errors) else {
                    return Allowed::ALL;
                };
                allowed = allowed.and(Allowed::only(check));
                cursor.eat(',');
                if cursor.is_done() {
                    break;
                }
            }
        }
        allowed
    }

    /// Reads the attributes of a rule or an entry, where only `#[gate(allow(..))]` means anything.
    pub(super) fn of_rule(cursor: &mut Cursor, errors: &mut Errors) -> Allowed {
        if !cursor.has_punct(0, '#') {
            return Allowed::default();
        }
        let mut attrs = Self::parse(cursor, errors);
        attrs.keep(&["allow"], errors);
        for attribute in &attrs.passed {
            errors.at(
                attribute.brackets.span(),
                "a rule takes only doc comments and `#[gate(allow(..))]`",
            );
            attrs.faulty = true;
        }
        attrs.allowed(&Check::OF_RULES, errors)
    }

    pub(super) fn has_settings(&self) -> bool {
        !self.settings.is_empty()
    }

    pub(crate) fn may_deprecate(&self) -> bool {
        self.passed
            .iter()
            .any(|attribute| matches!(attribute.name.as_str(), "deprecated" | "cfg_attr"))
    }

    pub(crate) fn has_docs(&self) -> bool {
        self.passed.iter().any(|attribute| attribute.name == "doc")
    }
}

fn check(cursor: &mut Cursor, fitting: &[Check], errors: &mut Errors) -> Option<Check> {
    if let Some(check) = Check::ALL
        .into_iter()
        .find(|check| cursor.eat_keyword(check.name()))
    {
        if !fitting.contains(&check) {
            errors.at(
                cursor.last_span(),
                format_args!("`allow({})` belongs on {}", check.name(), check.places()),
            );
        }
        return fitting.contains(&check).then_some(check);
    }
    let (word, names) = (cursor.text(0), Check::ALL.map(Check::name));
    match nearest(word, names) {
        Some(near) => errors.at(
            cursor.span(),
            format_args!("unknown check `{word}`; did you mean `{near}`?"),
        ),
        None => cursor.expected(
            format_args!(
                "a check that can be allowed: {}",
                one_of(fitting.iter().map(|check| check.name()))
            ),
            errors,
        ),
    }
    None
}

/// Whether a `cfg_attr` switches something that the macro must know.
fn applies_gate_or_cfg(inside: &mut Cursor) -> bool {
    inside.bump();
    let Some(arguments) = inside.group(Delimiter::Parenthesis) else {
        return false;
    };
    let mut cursor = Cursor::inside(&arguments);
    while !cursor.is_done() {
        cursor.skip_past_comma();
        if matches!(cursor.text(0), "gate" | "cfg")
            || (cursor.text(0) == "cfg_attr" && applies_gate_or_cfg(&mut cursor))
        {
            return true;
        }
    }
    false
}

/// The path to `gate_core`: the one given, or the usual one.
pub(super) fn crate_path(given: Option<TokenStream>) -> TokenStream {
    given.unwrap_or_else(|| quote!(::gate_core))
}
