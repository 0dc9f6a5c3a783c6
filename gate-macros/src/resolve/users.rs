//! Lists of users: the actors of a statement, and the targets of an entry.

use super::resolved::Origin;
use super::resolver::Resolver;
use crate::model::{Form, Kinds, Rule, Selector, TargetWords};
use crate::syntax::{self, Entry, Noun, Word};

/// The targets that are words.
pub(super) const TARGET_WORDS: [&str; 6] =
    ["below", "equal", "above", "self", "superuser", "flagged"];
/// Those of them that a grant takes.
const GRANT_TARGET_WORDS: [&str; 4] = ["below", "equal", "above", "self"];
/// The actors that are words, in a `forbid` or an `assert`.
const ACTOR_WORDS: [&str; 2] = ["superuser", "flagged"];

/// Whether its lists of users name roles alone. Only forbids and assertions see past the role.
fn is_by_role(form: Form) -> bool {
    match form {
        Form::Grant | Form::SelfOverride => true,
        Form::Forbid | Form::Context(_) | Form::Never | Form::Can => false,
    }
}

impl<'a> Resolver<'a, '_> {
    /// `None` after an error.
    pub(super) fn actors(&mut self, rule: &'a syntax::Rule, form: Form) -> Option<Kinds> {
        if matches!(form, Form::Context(_)) {
            return Some(Kinds::NONE);
        }
        let mut union = |words: &'a [Word]| {
            let each: Vec<Option<Kinds>> = words
                .iter()
                .map(|word| self.actor(rule, form, word))
                .collect();
            each.into_iter()
                .try_fold(Kinds::NONE, |all, kinds| Some(all.or(kinds?)))
        };
        let (named, except) = (union(&rule.sources.words), union(&rule.sources.except));
        Some(named?.minus(except?))
    }

    fn actor(&mut self, rule: &syntax::Rule, form: Form, word: &'a Word) -> Option<Kinds> {
        let problem = match (word.text.as_str(), form) {
            ("*", Form::SelfOverride) if rule.sources.words.len() > 1 => {
                "`*` is less specific than a role; give it a block of its own"
            }
            ("_", _) => "write `*` for every role; `_` is every ability",
            ("superuser" | "others" | "flagged", Form::Grant) => {
                "a superuser's rules name a context, such as `superuser -> others { .. }`"
            }
            _ => {
                let kinds = self.kinds(form, word);
                let keywords: &[&str] = match form {
                    Form::Grant => &[],
                    _ if self.is_table() => &["superuser"],
                    Form::SelfOverride => &["superuser"],
                    Form::Forbid | Form::Context(_) | Form::Never | Form::Can => &ACTOR_WORDS,
                };
                if kinds.is_none() {
                    self.lookup
                        .unknown(word, &[Noun::Roles], keywords, self.errors);
                }
                return kinds;
            }
        };
        self.errors.at(word.span, problem);
        None
    }

    /// The users that a word describes, whoever the actor is.
    fn kinds(&mut self, form: Form, word: &'a Word) -> Option<Kinds> {
        let (policy, by_role) = (&self.out.model, is_by_role(form));
        match (self.lookup.role(word), word.text.as_str()) {
            (Some(rank), _) => Some(policy.with_rank(rank)),
            (None, "*") if by_role => Some(policy.with_a_role()),
            (None, "*") => Some(policy.everyone()),
            (None, "superuser") if !by_role => Some(policy.superusers),
            (None, "flagged") if !by_role => Some(policy.everyone().with_flag(true)),
            _ => None,
        }
    }

    /// Fills in the rule's targets, and says whether all of them fit.
    pub(super) fn targets(
        &mut self,
        entry: &'a Entry,
        rule: &mut Rule,
        origin: &mut Origin<'a>,
    ) -> bool {
        if entry.values.words.is_empty() {
            rule.targets = Selector::of(TargetWords::of(Kinds::one(self.out.model.nobody())));
            return true;
        }
        for word in &entry.values.words {
            if let Some(rank) = self.lookup.rank(word) {
                rule.named_targets.push(rank);
                origin.named_targets.push(word.span);
            }
        }
        let mut fit = self.target_words(
            rule.form,
            entry,
            &entry.values.words,
            &mut rule.targets.named,
        );
        if entry.values.keyword.is_some() {
            fit &= self.target_words(
                rule.form,
                entry,
                &entry.values.except,
                rule.targets.except.insert(TargetWords::NONE),
            );
        }
        fit
    }

    fn target_words(
        &mut self,
        form: Form,
        entry: &Entry,
        words: &'a [Word],
        targets: &mut TargetWords,
    ) -> bool {
        let mut fit = true;
        for word in words {
            match (self.kinds(form, word), word.text.as_str()) {
                (Some(kinds), _) => targets.kinds = targets.kinds.or(kinds),
                (None, "below") => targets.below = true,
                (None, "equal") => targets.equal = true,
                (None, "above") => targets.above = true,
                (None, "self") => targets.own = true,
                _ => {
                    self.refuse_target(form == Form::Grant, entry, word);
                    fit = false;
                }
            }
        }
        fit
    }

    fn refuse_target(&mut self, grant: bool, entry: &Entry, word: &Word) {
        // `Permission: true` has its error on the permission.
        if entry
            .actions
            .words
            .iter()
            .any(|action| self.lookup.is(Noun::Permissions, action))
        {
            return;
        }
        let action = entry
            .actions
            .words
            .first()
            .map_or("Ability", |action| &action.text);
        let problem = match word.text.as_str() {
            text @ ("superuser" | "flagged")
                if entry
                    .values
                    .except
                    .iter()
                    .any(|other| std::ptr::eq(other, word)) =>
            {
                format!(
                    "a grant's targets are roles; to spare these users, write `forbid * {{ {action}: {text} }};`"
                )
            }
            "superuser" | "flagged" => format!(
                "a grant's targets are roles; to reach superusers, write `others -> superuser {{ {action}: pass }}`"
            ),
            text @ ("_" | "all" | "any") => {
                format!("write `*` for every role, instead of `{text}`")
            }
            "deny" | "false" if grant => {
                format!(
                    "a grant only allows; leave `{action}` out, or write `forbid Role {{ {action}: * }};`"
                )
            }
            text @ ("allow" | "deny" | "pass" | "true" | "false") => {
                format!("expected targets instead of `{text}`, such as `*`, `below` or a role")
            }
            _ => {
                let keywords: &[&str] = if grant {
                    &GRANT_TARGET_WORDS
                } else {
                    &TARGET_WORDS
                };
                return self
                    .lookup
                    .unknown(word, &[Noun::Roles], keywords, self.errors);
            }
        };
        self.errors.at(word.span, problem);
    }
}
