//! A condition as a formula over names and parts.

use proc_macro2::{Ident, Span, TokenTree};

use super::resolved::Rust;
use super::resolver::Resolver;
use crate::errors::{nearest, one_of};
use crate::model::{Formula, NameId, Part, PartId, Reads};
use crate::syntax::{Condition, Piece, Shape, Written, ends, plain, variables};

/// Where a condition stands.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Site {
    Let,
    Grant,
    Forbid,
    Assertion,
}

/// An error, and the tokens that it is about.
pub(super) type Fault = ((Span, Span), String);

fn at(ident: &Ident, message: String) -> Fault {
    ((ident.span(), ident.span()), message)
}

impl Resolver<'_, '_> {
    pub(super) fn name(&self, ident: &Ident) -> Option<NameId> {
        let text = plain(ident);
        self.out
            .names
            .iter()
            .position(|name| plain(name) == text)
            .map(NameId)
    }

    /// The first variable that is `target`, or a name that reads it.
    pub(super) fn target_in(&self, condition: &Condition) -> Option<Span> {
        let names = &self.out.model.conditions.names;
        let reads = |ident: &Ident| {
            plain(ident) == "target"
                || self
                    .name(ident)
                    .is_some_and(|name| names[name.0].reads_target)
        };
        variables(condition.tokens.clone())
            .into_iter()
            .find(reads)
            .map(|ident| ident.span())
    }

    pub(super) fn formula(&mut self, condition: Option<&Condition>, site: Site) -> Formula {
        let Some(condition) = condition else {
            return self.unreadable();
        };
        if !condition.finished {
            self.lose_condition();
        }
        let shape = Shape::of(condition.tokens.clone());
        let has_name = variables(condition.tokens.clone())
            .iter()
            .any(|ident| self.name(ident).is_some());
        let whole = Shape::Piece(Piece::whole(condition.tokens.clone()));
        let read = self.refuse_misfits(&shape, has_name, site);
        match read.and_then(|()| self.read(if has_name { &shape } else { &whole }, site)) {
            Ok(formula) => formula,
            Err(fault) => {
                self.report(fault.filter(|_| condition.finished));
                self.unreadable()
            }
        }
    }

    /// Stands for a condition that has an error.
    pub(super) fn unreadable(&mut self) -> Formula {
        self.lose_condition();
        self.push(
            Part {
                text: "..".into(),
                is_operand: true,
                reads: Reads::default(),
            },
            None,
        )
    }

    pub(super) fn push(&mut self, part: Part, rust: Option<Rust>) -> Formula {
        self.out.model.conditions.parts.push(part);
        self.out.parts.push(rust);
        Formula::Part(PartId(self.out.parts.len() - 1))
    }

    fn refuse_misfits(
        &self,
        shape: &Shape,
        has_name: bool,
        site: Site,
    ) -> Result<(), Option<Fault>> {
        let pieces = shape.pieces();
        if let Some(pattern) = pieces.iter().find_map(|piece| piece.pattern()) {
            let problem = "a `let` pattern cannot stand beside a name; give it a line of its own: `let name = matches!(..);`";
            if has_name {
                return Err(Some(((pattern.span(), pattern.span()), problem.into())));
            } else if site != Site::Assertion {
                return Ok(());
            }
        }
        pieces
            .into_iter()
            .find_map(|piece| self.misfit(piece, site))
            .map_or(Ok(()), |fault| Err(Some(fault)))
    }

    fn misfit(&self, piece: &Piece, site: Site) -> Option<Fault> {
        if let [TokenTree::Ident(ident)] = piece.0.as_slice() {
            if self.name(ident).is_some() {
                return None;
            }
            // Before `let` lines, only a `forbid` took a condition, and any word in it was Rust's.
            let may_be_a_name =
                !self.out.names.is_empty() || site != Site::Forbid || self.is_table();
            let text = plain(ident);
            if may_be_a_name
                && text.contains(char::is_lowercase)
                && !["true", "false", "facts"].contains(&text.as_str())
            {
                return Some(at(ident, self.unknown_name(&text)));
            }
        }
        if let Some(name) = variables(piece.tokens())
            .iter()
            .find(|ident| self.name(ident).is_some())
        {
            return Some(at(
                name,
                format!(
                    "`{name}` is a condition, so it is not part of other Rust; join it with `!`, `&&` and `||` only\n\
                     help: for an item of yours with this name, write `self::{name}`"
                ),
            ));
        }
        (site == Site::Assertion).then(|| {
            let problem = "the condition of an `assert` is made of names; give this one with `let`, and use it in the rules too";
            (ends(&piece.0, self.out.syntax.name.span()), problem.into())
        })
    }

    fn unknown_name(&self, text: &str) -> String {
        let names: Vec<String> = self.out.names.iter().map(|name| plain(name)).collect();
        let names = || names.iter().map(String::as_str);
        let advice = match nearest(text, names()) {
            Some(near) => format!("did you mean `{near}`?"),
            None if self.out.names.is_empty() => format!("declare it with `let {text} = ..;`"),
            None => format!(
                "expected {}, or declare it with `let {text} = ..;`",
                one_of(names())
            ),
        };
        format!("unknown condition `{text}`; {advice}")
    }

    fn read(&mut self, shape: &Shape, site: Site) -> Result<Formula, Option<Fault>> {
        let mut each = |items: &[Shape]| {
            items
                .iter()
                .map(|item| self.read(item, site))
                .collect::<Result<Vec<Formula>, _>>()
        };
        Ok(match shape {
            Shape::All(items) => Formula::All(each(items)?),
            Shape::Any(items) => Formula::Any(each(items)?),
            Shape::Not(inner) => Formula::Not(Box::new(self.read(inner, site)?)),
            Shape::Piece(piece) => match piece.0.as_slice() {
                [TokenTree::Ident(ident)] if self.name(ident).is_some() => {
                    Formula::Name(self.name(ident).ok_or(None)?)
                }
                _ => self.part(piece, site)?,
            },
        })
    }

    fn part(&mut self, piece: &Piece, site: Site) -> Result<Formula, Option<Fault>> {
        let (part, rust) = self.rust(piece, site)?;
        Ok(self.push(part, Some(rust)))
    }

    /// Reports a fault, unless it is no news.
    pub(super) fn report(&mut self, fault: Option<Fault>) {
        if let Some((spans, message)) = fault {
            self.errors.over(spans, message);
        }
        self.lose_condition();
    }

    pub(super) fn rust(&self, piece: &Piece, site: Site) -> Result<(Part, Rust), Option<Fault>> {
        let tokens = piece.tokens();
        let has_pattern = piece
            .0
            .iter()
            .any(|tree| matches!(tree, TokenTree::Ident(word) if word == "let"));
        let found = variables(tokens.clone());
        let find = |name: &str| found.iter().find(|ident| plain(ident) == name).cloned();
        let text = tokens
            .to_string()
            .split_whitespace()
            .collect::<Vec<&str>>()
            .join(" ");
        let rust = Rust {
            tokens,
            has_pattern,
            actor: find("actor"),
            target: find("target"),
            facts: find("facts"),
            // Elsewhere it may be an item of the user's.
            action: find("action").filter(|_| site == Site::Let || self.is_table()),
            count: None,
        };
        self.refuse_unbound(&rust)?;
        let reads = Reads {
            actor: rust.actor.is_some(),
            target: rust.target.is_some(),
            action: rust.action.is_some(),
        };
        let is_operand = piece.is_operand();
        Ok((
            Part {
                text,
                is_operand,
                reads,
            },
            rust,
        ))
    }

    /// Where the policy's heading could not be read, that is the error.
    fn refuse_unbound(&self, rust: &Rust) -> Result<(), Option<Fault>> {
        let (policy, name) = (self.out.syntax, &self.out.syntax.name);
        if let Some(table) = &policy.table {
            let Some(facts) = rust.facts.as_ref().filter(|_| !table.has_facts()) else {
                return Ok(());
            };
            let wrapped = table
                .wraps
                .tokens()
                .map(ToString::to_string)
                .unwrap_or_default();
            let problem = format!(
                "a table reads the facts of its policy, and `{wrapped}` takes none; if it does, write `{name}({wrapped}<'_>)`"
            );
            return Err((!self.out.gaps.conditions).then(|| at(facts, problem)));
        }
        let (variable, problem) = match (rust.actor.as_ref().or(rust.target.as_ref()), &rust.facts)
        {
            (Some(user), _) if !matches!(policy.user, Written::Yes(_)) => {
                let fix = format!("write `policy {name} for User`, with your user type");
                (
                    user,
                    format!("`{name}` takes any user type, so it cannot read `{user}`; {fix}"),
                )
            }
            (_, Some(facts)) if matches!(policy.facts, Written::No) => (
                facts,
                format!("`{name}` takes no facts; write `policy {name}(Facts)`, with their type"),
            ),
            _ => return Ok(()),
        };
        // One heading that lacks something is one mistake, however many conditions miss it.
        let is_news = !matches!(policy.user, Written::Unreadable) && !self.out.gaps.conditions;
        Err(is_news.then(|| at(variable, problem)))
    }
}
