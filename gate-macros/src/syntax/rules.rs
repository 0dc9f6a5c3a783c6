//! The rules in a policy's body.

use proc_macro2::{Delimiter, Group, Literal, TokenTree};

use super::cursor::Cursor;
use super::{Attrs, Head, Rule, Word, condition, entries};
use crate::errors::{Errors, nearest};

const KEYWORDS: [&str; 2] = ["forbid", "assert"];

/// The rules, and whether none was lost.
pub(super) fn parse(body: &Group, errors: &mut Errors) -> (Vec<Rule>, bool) {
    let mut cursor = Cursor::without_docs(body);
    let (mut rules, mut complete): (Vec<Rule>, bool) = (Vec::new(), true);
    while !cursor.is_done() {
        let allowed = Attrs::of_rule(&mut cursor, errors);
        let start = cursor.span();
        let mut rule = Rule {
            head: Head::Grant,
            allowed,
            spans: (start, start),
            sources: Vec::new(),
            entries: None,
            condition: None,
            message: None,
            complete: true,
        };
        if read(&mut cursor, &mut rule, errors).is_some() {
            rules.push(rule);
        } else {
            complete = false;
            cursor.skip_statement();
        }
        while cursor.eat(';') || cursor.eat(',') {}
    }
    (rules, complete)
}

fn read(cursor: &mut Cursor, rule: &mut Rule, errors: &mut Errors) -> Option<()> {
    match keyword(cursor, errors) {
        Some("forbid") => forbid(cursor, rule, errors),
        Some(_) => proof(cursor, rule, errors),
        None if cursor.text(0) == "superuser"
            && (cursor.has_punct(1, ':') || cursor.has_punct(1, '=')) =>
        {
            cursor.bump();
            entries::colon(cursor, errors);
            rule.head = Head::Superuser;
            rule.sources = entries::list(cursor, "a role or `flagged`", true, errors)?;
            rule.spans.1 = cursor.last_span();
            semicolon(cursor, errors);
            Some(())
        }
        None => grant_or_override(cursor, rule, errors),
    }
}

/// `forbid` or `assert`, also if it is misspelled: in a grant, no word directly follows the first.
fn keyword(cursor: &mut Cursor, errors: &mut Errors) -> Option<&'static str> {
    if let Some(keyword) = KEYWORDS
        .into_iter()
        .find(|keyword| cursor.eat_keyword(keyword))
    {
        return Some(keyword);
    }
    if cursor.text(1).is_empty() && !cursor.has_punct(1, '*') {
        return None;
    }
    let found = cursor.text(0);
    let meant = if found == "deny" {
        "forbid"
    } else {
        nearest(found, KEYWORDS)?
    };
    errors.at(
        cursor.span(),
        format_args!("write `{meant}` instead of `{found}`"),
    );
    cursor.bump();
    Some(meant)
}

fn grant_or_override(cursor: &mut Cursor, rule: &mut Rule, errors: &mut Errors) -> Option<()> {
    rule.sources = entries::list(cursor, "a rule, such as `Admin { View: * }`", true, errors)?;
    let arrow = cursor.span();
    let fat = cursor.has_pair('=', '>') && !cursor.text(2).is_empty();
    if cursor.eat_pair('-', '>') || (fat && cursor.eat_pair('=', '>')) {
        if fat {
            errors.over((arrow, cursor.last_span()), "write `->` instead of `=>`");
        }
        let Some(to) = cursor.word() else {
            cursor.expected("`self`, `superuser` or `others` after `->`", errors);
            return None;
        };
        rule.head = Head::Arrow(to);
    }
    rule.spans.1 = cursor.last_span();
    if cursor.eat(':') || cursor.eat_pair('=', '>') {
        if !cursor.has_group(0, Delimiter::Brace) {
            let meant: Option<&str> = rule
                .sources
                .first()
                .and_then(|first| nearest(&first.text, ["superuser"]));
            match meant {
                Some(_) => errors.over(
                    rule.spans,
                    "write `superuser: Role;` to say who is a superuser",
                ),
                None => errors.over(
                    rule.spans,
                    "a rule starts with who may act: `Admin { View: * }`",
                ),
            }
            return None;
        }
        errors.over(
            (arrow, cursor.last_span()),
            "remove this: the block follows the roles directly",
        );
    }
    if !block(cursor, rule, errors) {
        let example = if matches!(rule.head, Head::Grant) {
            "View: *"
        } else {
            "View: allow"
        };
        errors.at(
            rule.spans.1,
            format_args!("expected a block after this, such as `{{ {example} }}`"),
        );
        return None;
    }
    if cursor.text(0) == "if" {
        errors.at(
            cursor.span(),
            "only `forbid` takes a condition; keep this rule, and add a `forbid .. if` for the opposite case",
        );
        cursor.bump();
        condition::parse(cursor, &mut Errors::default());
        message(cursor, &mut Errors::default());
    }
    Some(())
}

fn block(cursor: &mut Cursor, rule: &mut Rule, errors: &mut Errors) -> bool {
    let Some(block) = cursor.group(Delimiter::Brace) else {
        return false;
    };
    let (entries, complete) = entries::parse(&block, errors);
    (rule.entries, rule.complete) = (Some(entries), complete);
    true
}

/// The roles and the block of a `forbid` or an `assert`. Left out, they mean everyone and everything.
fn subjects(cursor: &mut Cursor, rule: &mut Rule, errors: &mut Errors) -> Option<()> {
    if cursor.text(0) == "if" || cursor.has_group(0, Delimiter::Brace) {
        rule.sources = vec![Word {
            text: String::from("*"),
            span: rule.spans.0,
            ident: None,
        }];
    } else {
        rule.sources = entries::list(cursor, "roles or `*`", true, errors)?;
    }
    rule.spans.1 = cursor.last_span();
    block(cursor, rule, errors);
    Some(())
}

fn forbid(cursor: &mut Cursor, rule: &mut Rule, errors: &mut Errors) -> Option<()> {
    rule.head = Head::Forbid;
    subjects(cursor, rule, errors)?;
    if cursor.eat_keyword("if") {
        rule.condition = Some(condition::parse(cursor, errors)?);
    }
    rule.message = message(cursor, errors)?;
    semicolon(cursor, errors);
    Some(())
}

fn message(cursor: &mut Cursor, errors: &mut Errors) -> Option<Option<Literal>> {
    let is_text = |cursor: &Cursor| matches!(cursor.peek(0), Some(TokenTree::Literal(literal)) if entries::string(literal).is_some());
    if !cursor.eat_pair('=', '>') {
        if !is_text(cursor) {
            return Some(None);
        }
        cursor.expected("`=>` before the message", errors);
    }
    if is_text(cursor)
        && let Some(TokenTree::Literal(literal)) = cursor.bump()
    {
        return Some(Some(literal));
    }
    cursor.expected("a message in quotes after `=>`", errors);
    None
}

fn proof(cursor: &mut Cursor, rule: &mut Rule, errors: &mut Errors) -> Option<()> {
    rule.head = match (cursor.eat_keyword("never"), cursor.text(0)) {
        (true, _) => Head::Never,
        (false, "can") => cursor.bump().map(|_| Head::Can)?,
        _ => {
            cursor.expected("`never` or `can` after `assert`", errors);
            return None;
        }
    };
    subjects(cursor, rule, errors)?;
    if cursor.text(0) == "if" || cursor.has_pair('=', '>') {
        errors.at(
            cursor.span(),
            "an `assert` is proved while compiling, so it takes no condition or message",
        );
        return None;
    }
    semicolon(cursor, errors);
    Some(())
}

fn semicolon(cursor: &mut Cursor, errors: &mut Errors) {
    if !cursor.eat(';') {
        errors.at(cursor.last_span(), "expected `;` after this");
        if cursor.has_pair('-', '>') {
            cursor.skip_statement();
        }
    }
}
