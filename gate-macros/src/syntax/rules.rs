//! The rules in a policy's body.

use proc_macro2::{Delimiter, Group};

use super::cursor::Cursor;
use super::table::Fields;
use super::{Attrs, Body, Head, Let, List, Rule, Word, condition, entries, held, keep, list, tail};
use crate::errors::{Errors, nearest};
use crate::model::Allowed;

const KEYWORDS: [&str; 2] = ["forbid", "assert"];
/// A role may have one of these names.
const YIELDING: [&str; 2] = ["optional", "keep"];

pub(super) fn parse(body: &Group, is_table: bool, errors: &mut Errors) -> Body {
    let mut cursor = Cursor::without_docs(body);
    let (mut rules, mut lets, mut complete) = (Vec::new(), Vec::new(), true);
    let mut fields = Fields::default();
    while !cursor.is_done() {
        let allowed = Attrs::of_rule(&mut cursor, errors);
        let start = cursor.span();
        let mut rule = Rule {
            head: Head::Grant,
            allowed,
            spans: (start, start),
            sources: List::of(Vec::new()),
            with: None,
            entries: None,
            count: None,
            condition: None,
            refusal: None,
            complete: true,
        };
        let read = if cursor.eat_keyword("let") {
            let_line(&mut cursor, allowed, errors).map(|line| lets.push(line))
        } else if is_table && fields.read_line(&mut cursor, errors) {
            Some(())
        } else {
            read(&mut cursor, &mut rule, errors).map(|()| rules.push(rule))
        };
        if read.is_none() {
            complete = false;
            cursor.skip_statement();
        }
        while cursor.eat(';') || cursor.eat(',') {}
    }
    Body {
        rules,
        lets,
        fields,
        complete,
    }
}

fn read(cursor: &mut Cursor, rule: &mut Rule, errors: &mut Errors) -> Option<()> {
    match keyword(cursor, errors) {
        Some("forbid") => {
            rule.head = Head::Forbid;
            subjects(cursor, rule, errors)?;
            tail::of_forbid(cursor, rule, errors)
        }
        Some("optional") => {
            rule.head = Head::Optional;
            grant_or_override(cursor, rule, errors)
        }
        Some("keep") => keep::line(cursor, rule, errors),
        Some(_) => proof(cursor, rule, errors),
        None if cursor.text(0) == "superuser"
            && (cursor.has_punct(1, ':') || cursor.has_punct(1, '=')) =>
        {
            cursor.bump();
            entries::colon(cursor, errors);
            rule.head = Head::Superuser;
            rule.sources = list::parse(cursor, "a role or `flagged`", true, errors)?;
            rule.spans.1 = cursor.last_span();
            tail::semicolon(cursor, errors);
            Some(())
        }
        None => grant_or_override(cursor, rule, errors),
    }
}

/// The keyword that starts a rule, also if it is misspelled.
fn keyword(cursor: &mut Cursor, errors: &mut Errors) -> Option<&'static str> {
    if let Some(keyword) = KEYWORDS
        .into_iter()
        .find(|keyword| cursor.eat_keyword(keyword))
    {
        return Some(keyword);
    }
    if !held::precedes_roles(cursor) {
        return None;
    }
    if let Some(keyword) = YIELDING
        .into_iter()
        .find(|keyword| cursor.eat_keyword(keyword))
    {
        return Some(keyword);
    }
    // `Role with { .. }` lacks its permission.
    if matches!(cursor.text(1), "except" | "with") {
        return None;
    }
    let found = cursor.text(0);
    let meant = if found == "deny" {
        "forbid"
    } else {
        nearest(found, KEYWORDS.into_iter().chain(YIELDING))?
    };
    errors.at(
        cursor.span(),
        format_args!("write `{meant}` instead of `{found}`"),
    );
    cursor.bump();
    Some(meant)
}

fn grant_or_override(cursor: &mut Cursor, rule: &mut Rule, errors: &mut Errors) -> Option<()> {
    rule.sources = list::parse(cursor, "a rule, such as `Admin { View: * }`", true, errors)?;
    held::with(cursor, rule, errors)?;
    let arrow = cursor.span();
    if matches!(rule.head, Head::Optional) && cursor.has_pair('-', '>') {
        errors.at(
            arrow,
            "`optional` takes roles and permissions: `optional Admin { Billing }`",
        );
        return None;
    }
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
                .words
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
        let example = match rule.head {
            Head::Optional => "Billing",
            Head::Arrow(_) => "View: allow",
            Head::Grant
            | Head::Superuser
            | Head::Keep { .. }
            | Head::Forbid
            | Head::Never
            | Head::Can => "View: *",
        };
        errors.at(
            rule.spans.1,
            format_args!("expected a block after this, such as `{{ {example} }}`"),
        );
        return None;
    }
    tail::of_grant(cursor, rule, errors)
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
        rule.sources.words = vec![Word {
            text: String::from("*"),
            span: rule.spans.0,
            ident: None,
        }];
    } else {
        rule.sources = list::parse(cursor, "roles or `*`", true, errors)?;
    }
    held::with(cursor, rule, errors)?;
    rule.spans.1 = cursor.last_span();
    block(cursor, rule, errors);
    Some(())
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
    tail::of_assertion(cursor, rule, errors)
}

/// `let name = condition;`, after the `let`. A name whose condition has an error is still declared.
fn let_line(cursor: &mut Cursor, allowed: Allowed, errors: &mut Errors) -> Option<Let> {
    let Some(name) = cursor.name() else {
        cursor.expected("a name for the condition, as in `let senior = ..;`", errors);
        return None;
    };
    let mut body = None;
    if cursor.eat('=') {
        body = condition::parse(cursor, "=", errors);
    } else {
        cursor.expected(format_args!("`=`, as in `let {name} = ..;`"), errors);
    }
    if body.is_some() && (cursor.text(0) == "else" || cursor.has_pair('=', '>')) {
        errors.at(
            cursor.span(),
            "a `let` only names a condition; the message goes on the rule that uses it",
        );
    } else if body.is_some() {
        tail::semicolon(cursor, errors);
        return Some(Let {
            allowed,
            name,
            body,
        });
    }
    cursor.skip_statement();
    Some(Let {
        allowed,
        name,
        body,
    })
}
