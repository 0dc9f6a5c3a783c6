//! What follows a rule's block: its condition, and what it says when it refuses.

use proc_macro2::{Literal, TokenTree};

use super::cursor::Cursor;
use super::{Head, Refusal, Rule, condition, list};
use crate::errors::Errors;

/// `if condition else refusal;`, after a grant or a line with `->`.
pub(super) fn of_grant(cursor: &mut Cursor, rule: &mut Rule, errors: &mut Errors) -> Option<()> {
    let is_optional = matches!(rule.head, Head::Optional);
    if !cursor.eat_keyword("if") {
        let start = cursor.span();
        // These two can be unmet without an `if`.
        if (is_optional || rule.with.is_some())
            && (cursor.text(0) == "else" || cursor.has_pair('=', '>'))
        {
            rule.refusal = introduced(cursor, "else", errors)?;
            semicolon(cursor, errors);
            return Some(());
        }
        if cursor.eat_keyword("else") || cursor.eat_pair('=', '>') {
            errors.over(
                (start, cursor.last_span()),
                "only a grant with a condition can refuse: write `if condition else ..`, or put this on a `forbid`",
            );
            refusal(cursor, "else", &mut Errors::default());
        }
        return Some(());
    }
    rule.condition = Some(condition::parse(cursor, "if", errors)?);
    // A line with `->` takes no condition at all, which is its one error.
    let mut muted = Errors::default();
    let errors = match rule.head {
        Head::Arrow(_) => &mut muted,
        Head::Grant
        | Head::Optional
        | Head::Superuser
        | Head::Forbid
        | Head::Never
        | Head::Can
        | Head::Keep { .. } => errors,
    };
    rule.refusal = introduced(cursor, "else", errors)?;
    semicolon(cursor, errors);
    Some(())
}

/// `if condition => refusal;`
pub(super) fn of_forbid(cursor: &mut Cursor, rule: &mut Rule, errors: &mut Errors) -> Option<()> {
    if cursor.eat_keyword("if") {
        rule.condition = Some(condition::parse(cursor, "if", errors)?);
    }
    rule.refusal = introduced(cursor, "=>", errors)?;
    semicolon(cursor, errors);
    Some(())
}

/// `if condition;`
pub(super) fn of_assertion(
    cursor: &mut Cursor,
    rule: &mut Rule,
    errors: &mut Errors,
) -> Option<()> {
    if cursor.eat_keyword("if") {
        rule.condition = Some(condition::parse(cursor, "if", errors)?);
    }
    if cursor.text(0) == "else" || cursor.has_pair('=', '>') {
        errors.at(
            cursor.span(),
            "an `assert` is proved while compiling, so it takes no message",
        );
        return None;
    }
    semicolon(cursor, errors);
    Some(())
}

/// The refusal after `word`, if there is one.
fn introduced(cursor: &mut Cursor, word: &str, errors: &mut Errors) -> Option<Option<Refusal>> {
    let start = cursor.span();
    let found = match () {
        () if cursor.eat_pair('=', '>') => "=>",
        () if cursor.eat_keyword("else") => "else",
        () if text(cursor, 0).is_some() => {
            cursor.expected(format_args!("`{word}` before the message"), errors);
            word
        }
        () => return Some(None),
    };
    if found != word {
        errors.over(
            (start, cursor.last_span()),
            format_args!("write `{word}` instead of `{found}`"),
        );
    }
    refusal(cursor, word, errors).map(Some)
}

/// `"text"`, `Code` or `Code, "text"`.
fn refusal(cursor: &mut Cursor, word: &str, errors: &mut Errors) -> Option<Refusal> {
    let mut code = None;
    if text(cursor, 0).is_none() {
        let tokens = condition::constant(cursor, |cursor| cursor.has_punct(0, ';'));
        if tokens.is_empty() || !super::operators::ends_operand(&tokens) {
            cursor.expected(
                format_args!("a message in quotes, or a code, after `{word}`"),
                errors,
            );
            return None;
        }
        code = Some(tokens);
        if !cursor.eat(',') {
            if text(cursor, 0).is_none() {
                return Some(Refusal { code, text: None });
            }
            cursor.expected("`,` between the code and the message", errors);
        }
    }
    let Some(text) = text(cursor, 0) else {
        cursor.expected("a message in quotes after the code", errors);
        return None;
    };
    cursor.bump();
    // Before another rule, a comma is only a slip for `;`.
    let code_follows = cursor.has_punct(2, ':') || cursor.has_punct(2, ';');
    if code.is_none() && cursor.has_punct(0, ',') && code_follows {
        errors.at(
            text.span(),
            format_args!("the code comes first: `{word} Refusal::Code, {text}`"),
        );
        return None;
    }
    Some(Refusal {
        code,
        text: Some(text),
    })
}

fn text(cursor: &Cursor, ahead: usize) -> Option<Literal> {
    let Some(TokenTree::Literal(literal)) = cursor.peek(ahead) else {
        return None;
    };
    list::string(literal).map(|_| literal.clone())
}

pub(super) fn semicolon(cursor: &mut Cursor, errors: &mut Errors) {
    if !cursor.eat(';') {
        errors.at(cursor.last_span(), "expected `;` after this");
        if cursor.has_pair('-', '>') {
            cursor.skip_statement();
        }
    }
}
