//! The words `optional` and `with`. A role may be called either, so what follows them tells.

use super::cursor::Cursor;
use super::{Head, Rule, list};
use crate::errors::Errors;

/// Whether the word at the cursor is a keyword that roles follow, and not itself the first role of a rule.
pub(super) fn precedes_roles(cursor: &Cursor) -> bool {
    match cursor.text(1) {
        "" => cursor.has_punct(1, '*'),
        // These go on with a list if a name follows, and are otherwise roles.
        "except" | "with" => cursor.text(2).is_empty() && !cursor.has_punct(2, '*'),
        _ => true,
    }
}

/// `with Permission`, after the roles of any rule.
pub(super) fn with(cursor: &mut Cursor, rule: &mut Rule, errors: &mut Errors) -> Option<()> {
    if !cursor.eat_keyword("with") {
        return Some(());
    }
    let keyword = cursor.last_span();
    let misplaced = match rule.head {
        Head::Grant => None,
        Head::Optional => Some(
            "one permission cannot open another; write `optional Role { Permission }`, without `with`",
        ),
        Head::Forbid
        | Head::Never
        | Head::Can
        | Head::Arrow(_)
        | Head::Superuser
        | Head::Keep { .. } => {
            Some("`with` belongs on a grant: `Role with Permission { Ability: below }`")
        }
    };
    if let Some(problem) = misplaced {
        errors.at(keyword, problem);
        return None;
    }
    let mut list = list::parse(cursor, "a permission after `with`", true, errors)?;
    let extra = list.all().nth(1).map(|second| second.span);
    let joined = cursor.has_punct(0, '&') || cursor.has_punct(0, '+') || cursor.text(0) == "with";
    if let Some(extra) = extra.or(joined.then(|| cursor.span())) {
        errors.at(
            extra,
            "`with` takes one permission; for either of two, give each a line of its own",
        );
        return None;
    }
    if cursor.has_pair('-', '>') {
        errors.at(
            keyword,
            "a line with `->` takes no `with`; write a grant: `Role with Permission { Ability: self }`",
        );
        return None;
    }
    rule.with = list.words.pop();
    Some(())
}
