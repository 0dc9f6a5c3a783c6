//! `keep` lines, and the setting `changes(..)`.

use super::cursor::Cursor;
use super::{Attrs, Head, Rule, Word, condition, held, list, tail};
use crate::errors::Errors;

const EXAMPLE: &str = "`keep Owner by facts.owners;`";

/// What follows the word `keep`.
pub(super) fn line(cursor: &mut Cursor, rule: &mut Rule, errors: &mut Errors) -> Option<()> {
    // In `keep one by facts.ones`, it is a role.
    let is_role = cursor.text(1) == "by" && cursor.text(2) != "by";
    let one = held::precedes_roles(cursor) && !is_role && cursor.eat_keyword("one");
    rule.head = Head::Keep { one };
    if cursor.text(0) == "by" && cursor.text(1) == "facts" {
        cursor.expected(format_args!("the roles to keep, as in {EXAMPLE}"), errors);
        return None;
    }
    rule.sources = list::parse(cursor, "the roles to keep", true, errors)?;
    rule.spans.1 = cursor.last_span();
    if !cursor.eat_keyword("by")
        || cursor.is_done()
        || cursor.has_punct(0, ';')
        || cursor.text(0) == "if"
    {
        errors.over(
            rule.spans,
            format_args!(
                "a policy cannot count the users; say how many the scope has now, as in {EXAMPLE}"
            ),
        );
        return None;
    }
    rule.count = Some(condition::parse(cursor, "by", errors)?);
    tail::of_forbid(cursor, rule, errors)
}

/// The pairs of `changes(add = Invite, ..)`, as far as they can be read.
pub(super) fn changes(attrs: &Attrs, errors: &mut Errors) -> Option<Vec<(Word, Word)>> {
    let mut cursor = Cursor::new(attrs.tokens("changes"), attrs.span("changes")?);
    let mut pairs = Vec::new();
    loop {
        let effect = cursor.word().filter(|_| cursor.eat('='));
        let pair = effect.and_then(|effect| Some((effect, cursor.word()?)));
        let Some(pair) = pair.filter(|_| cursor.eat(',') || cursor.is_done()) else {
            cursor.expected("effects with their abilities, as in `changes(add = Invite, edit = Edit, remove = Remove)`", errors);
            return Some(pairs);
        };
        pairs.push(pair);
        if cursor.is_done() {
            return Some(pairs);
        }
    }
}
