//! What a table of resources has that a policy does not: the policy that it wraps, and its `owner:` and `scope:` lines.

use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};

use super::cursor::{Cursor, is_punct};
use super::{PolicyDecl, Written, condition, entries, plain, tail};
use crate::errors::{Errors, nearest};
use crate::model::Check;
use crate::place::line_of;

pub(crate) struct TableDecl {
    pub(crate) wraps: Written,
    pub(crate) fields: Fields,
    /// The name of the resource's type, for sentences.
    pub(crate) noun: String,
}

impl TableDecl {
    /// Whether the wrapped policy has facts: exactly then its type has a lifetime.
    pub(crate) fn has_facts(&self) -> bool {
        fn has_lifetime(tokens: TokenStream) -> bool {
            tokens.into_iter().any(|tree| match &tree {
                TokenTree::Group(group) => has_lifetime(group.stream()),
                other => is_punct(other, '\''),
            })
        }
        match &self.wraps {
            Written::Yes(policy) => has_lifetime(policy.clone()),
            Written::No | Written::Unreadable => true,
        }
    }
}

#[derive(Default)]
pub(crate) struct Fields {
    pub(crate) owner: Option<Field>,
    pub(crate) scope: Option<Field>,
}

/// `owner: target.author;`
pub(crate) struct Field {
    pub(crate) keyword: Span,
    /// The expression, and its own token for `target`. `None` after an error.
    pub(crate) value: Option<(TokenStream, Ident)>,
}

impl Fields {
    /// Reads an `owner:` or a `scope:` line, if one is next. Before a block, such a word is a role.
    pub(super) fn read_line(&mut self, cursor: &mut Cursor, errors: &mut Errors) -> bool {
        let introduces = (cursor.has_punct(1, ':') && !cursor.has_punct(2, ':'))
            || (cursor.has_punct(1, '=') && !cursor.has_punct(2, '>'));
        if !introduces || cursor.has_group(2, Delimiter::Brace) {
            return false;
        }
        let (found, keyword) = (cursor.text(0), cursor.span());
        let (word, slot, example) = match nearest(found, ["owner", "scope"]) {
            Some("owner") => ("owner", &mut self.owner, "owner: target.author;"),
            Some(_) => ("scope", &mut self.scope, "scope: target.org;"),
            None => return false,
        };
        if found != word {
            errors.at(keyword, format_args!("write `{word}` instead of `{found}`"));
        } else if let Some(first) = slot {
            let line = line_of(first.keyword);
            errors.at(
                keyword,
                format_args!(
                    "line {line} already names the {word}; a resource has one, so keep one line"
                ),
            );
        }
        cursor.bump();
        entries::colon(cursor, errors);
        let value = value(cursor, word, example, errors);
        slot.get_or_insert(Field { keyword, value });
        true
    }
}

fn value(
    cursor: &mut Cursor,
    word: &str,
    example: &str,
    errors: &mut Errors,
) -> Option<(TokenStream, Ident)> {
    let (start, mut muted) = (cursor.span(), Errors::default());
    let Some(expression) = condition::parse(cursor, ":", &mut muted) else {
        errors.at(
            start,
            format_args!("expected the {word}, as in `{example}`"),
        );
        cursor.skip_statement();
        return None;
    };
    let variables = condition::variables(expression.tokens.clone());
    let find = |names: &[&str]| {
        let mut variables = variables.iter();
        variables.find(|ident| names.contains(&plain(ident).as_str()))
    };
    let (target, other) = (find(&["target"]), find(&["actor", "facts", "action"]));
    match (target, other) {
        _ if !expression.finished => errors.at(cursor.last_span(), "this is not finished"),
        (_, Some(other)) => errors.at(
            other.span(),
            format_args!("`{word}:` reads only `target`, and the table compares it with the actor's by itself: `{example}`"),
        ),
        (None, None) => errors.at(
            start,
            format_args!("the {word} is read from `target`, the resource, as in `{example}`"),
        ),
        (Some(_), None) => {}
    }
    if expression.finished || cursor.has_punct(0, ';') {
        tail::semicolon(cursor, errors);
    }
    let target = target.filter(|_| other.is_none())?;
    Some((expression.tokens, target.clone()))
}

/// Makes a table of what was read like a policy. `is_sound` if its heading and attributes have no error yet.
pub(super) fn declare(table: &mut PolicyDecl, fields: Fields, is_sound: bool, errors: &mut Errors) {
    let (name, wraps) = (
        &table.name,
        std::mem::replace(&mut table.facts, Written::No),
    );
    let heading = format!("`resource {name}(Team) for User -> Document {{ .. }}`");
    let missing = match (&wraps, &table.target) {
        (Written::No, _) => Some("the policy that it wraps"),
        (Written::Yes(_) | Written::Unreadable, None) => {
            Some("the types of its actor and its resource")
        }
        (Written::Yes(_) | Written::Unreadable, Some(_)) => None,
    };
    if let Some(missing) = missing.filter(|_| is_sound) {
        errors.at(
            name.span(),
            format_args!("a table names {missing}, as in {heading}"),
        );
    }
    if table.target.is_none() {
        table.user = Written::Unreadable;
    }
    if let Some(scope) = &fields.scope
        && is_sound
        && table.allowed.has(Check::Scope)
    {
        errors.at(
            scope.keyword,
            "`#[gate(allow(scope))]` puts these resources in every scope, and this line puts each in one; remove one of the two",
        );
    }
    table.table = Some(TableDecl {
        wraps,
        fields,
        noun: (table.target.clone().and_then(noun)).unwrap_or_else(|| "resource".into()),
    });
}

/// `Model` for `entity::Model<'_>`.
fn noun(ty: TokenStream) -> Option<String> {
    let path = ty.into_iter().take_while(|tree| !is_punct(tree, '<'));
    let names = path.filter_map(|tree| match tree {
        TokenTree::Ident(ident) => Some(plain(&ident)),
        TokenTree::Group(group) if group.delimiter() == Delimiter::None => noun(group.stream()),
        TokenTree::Group(_) | TokenTree::Punct(_) | TokenTree::Literal(_) => None,
    });
    names.last()
}
