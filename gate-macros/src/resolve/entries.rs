//! The entries of a statement's block, each as one rule of the model.

use super::actions::{OR_GRANT, SKIPPED};
use super::resolved::Origin;
use super::resolver::{Block, Resolver};
use crate::errors::advice;
use crate::model::{Form, Kinds, Rule, Selector, TargetWords, Verdict};
use crate::syntax::{Entry, Word};

impl<'a> Resolver<'a, '_> {
    pub(super) fn block(&mut self, block: &Block<'a>) {
        let Some(entries) = &block.rule.entries else {
            return self.everything(block);
        };
        let must_cover = match block.form {
            Form::Forbid | Form::Never | Form::Can => true,
            Form::Grant | Form::SelfOverride | Form::Context(_) => false,
        };
        if entries.is_empty() && block.rule.complete && must_cover {
            self.errors.over(
                block.rule.spans,
                "an empty block covers nothing; name abilities in it, or remove it to cover everything",
            );
            self.lose(block.form, None);
        }
        for entry in entries {
            if self.refuse_table_entry(block.form, entry) {
                continue;
            }
            let (mut rule, mut origin) = self.start(block, Some(entry));
            let actions = self.actions(block, entry, &mut rule);
            let values = if block.form.has_verdicts() {
                self.verdict(entry, &mut rule, actions)
            } else if self.is_table() {
                self.table_targets(entry, &mut rule)
            } else {
                self.targets(entry, &mut rule, &mut origin)
            };
            if actions && values {
                self.finish(block, rule, origin);
            } else {
                let guess = |word: &Word| self.lookup.guess_action(word, self.errors);
                self.lose(block.form, entry.actions.words.iter().map(guess).collect());
            }
        }
    }

    /// A statement without a block.
    fn everything(&mut self, block: &Block<'a>) {
        if let Some(target) = block.reads_target {
            let help = "name its abilities, as in `forbid * { Ban: * } if ..`";
            self.errors
                .at(target, format_args!("{SKIPPED}\nhelp: {help}, {OR_GRANT}"));
            return self.lose(block.form, None);
        }
        let ((mut rule, origin), policy) = (self.start(block, None), &self.out.model);
        rule.actions = policy.declared_actions().collect();
        rule.actions
            .extend((block.form == Form::Forbid).then(|| policy.resource()));
        rule.targets = Selector::of(TargetWords::of(policy.everyone()));
        self.finish(block, rule, origin);
    }

    pub(super) fn start(&self, block: &Block<'a>, entry: Option<&'a Entry>) -> (Rule, Origin<'a>) {
        let origin = Origin {
            statement: block.rule,
            entry,
            named_targets: Vec::new(),
        };
        let allowed = self.out.syntax.allowed.and(block.rule.allowed);
        let rule = Rule {
            form: block.form,
            verdict: match block.form {
                Form::Grant => Verdict::Allow,
                Form::Forbid | Form::Context(_) | Form::SelfOverride | Form::Never | Form::Can => {
                    Verdict::Deny
                }
            },
            actors: block.actors.unwrap_or(Kinds::NONE),
            any_role: block.rule.sources.words.iter().any(|word| word.text == "*"),
            actions: Vec::new(),
            any_action: false,
            targets: Selector::of(TargetWords::NONE),
            named_targets: Vec::new(),
            says_flagged: block.form != Form::Grant && origin.word("flagged").is_some(),
            shorthand: block.shorthand,
            condition: block.condition,
            allowed: entry.map_or(allowed, |entry| allowed.and(entry.allowed)),
        };
        (rule, origin)
    }

    pub(super) fn finish(&mut self, block: &Block<'a>, rule: Rule, origin: Origin<'a>) {
        if block.actors.is_none() {
            return self.lose(block.form, Some(rule.actions));
        }
        self.out.model.rules.push(rule);
        self.out.origins.push(origin);
    }

    fn verdict(&mut self, entry: &Entry, rule: &mut Rule, actions_fit: bool) -> bool {
        let words = Verdict::ALL.map(Verdict::word);
        let word = match entry.values.words.as_slice() {
            [word] => word,
            [] if !actions_fit => return false,
            _ => {
                self.errors.over(
                    entry.spans,
                    "expected one verdict: `: allow`, `: deny` or `: pass`",
                );
                return false;
            }
        };
        let text: &str = &word.text;
        if let Some(verdict) = Verdict::ALL
            .into_iter()
            .find(|verdict| verdict.word() == text)
        {
            rule.verdict = verdict;
            return true;
        }
        let problem = match text {
            "true" | "yes" => format!("write `allow` instead of `{text}`"),
            "false" | "no" | "forbid" => format!("write `deny` instead of `{text}`"),
            "null" | "None" => format!("write `pass` instead of `{text}`"),
            _ => format!("unknown verdict `{text}`; {}", advice(text, &words)),
        };
        self.errors.at(word.span, problem);
        false
    }
}
