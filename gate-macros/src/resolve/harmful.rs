//! `forbid harmful if c;`, as a conditional forbid on every action that is not harmless.

use super::resolver::{Block, Resolver};
use crate::model::{ActionId, Form, Selector, Shorthand, TargetWords};
use crate::syntax::{Noun, Rule};

impl<'a> Resolver<'a, '_> {
    /// Whether a `forbid` says `harmful`, and no role has that name.
    pub(super) fn says_harmful(&self, rule: &Rule) -> bool {
        matches!(rule.sources.words.as_slice(), [word] if word.text == "harmful" && !self.lookup.is(Noun::Roles, word))
    }

    pub(super) fn forbid_harmful(&mut self, statement: &'a Rule) {
        let mut block = Block {
            rule: statement,
            form: Form::Forbid,
            actors: Some(self.out.model.everyone()),
            shorthand: Some(Shorthand::Harmful),
            condition: None,
            reads_target: None,
        };
        let formula = statement
            .condition
            .as_ref()
            .and_then(|condition| self.condition(condition, &mut block));
        block.condition = self.all_of([formula, None]);
        let Some(spared) = self
            .spared(statement)
            .filter(|_| self.is_well_formed(&block))
        else {
            return self.lose(Form::Forbid, None);
        };
        let ((mut rule, origin), policy) = (self.start(&block, None), &self.out.model);
        rule.actions = policy.actions_where(|action| !action.harmless);
        rule.actions.retain(|action| !spared.contains(action));
        rule.targets = Selector::of(TargetWords::of(policy.everyone()));
        self.finish(&block, rule, origin);
    }

    /// The actions after `except`.
    fn spared(&mut self, statement: &'a Rule) -> Option<Vec<ActionId>> {
        let mut spared = Some(Vec::new());
        for word in &statement.sources.except {
            let action = self.lookup.action(word);
            if action.is_none() {
                self.lookup.unknown(
                    word,
                    &[Noun::Abilities, Noun::Permissions],
                    &[],
                    self.errors,
                );
            }
            spared = spared
                .zip(action)
                .map(|(spared, action)| [spared, vec![action]].concat());
        }
        spared
    }

    fn is_well_formed(&mut self, block: &Block<'a>) -> bool {
        let (spans, problem) = match block.reads_target {
            _ if block.rule.entries.is_some() => (
                block.rule.spans,
                "`forbid harmful` covers all that is not harmless, so it takes no block\n\
                 help: to leave something out, write `forbid harmful except Ability if ..;`",
            ),
            _ if block.condition.is_none() => (
                block.rule.spans,
                "`forbid harmful` needs a condition, as in `forbid harmful if actor.read_only;`",
            ),
            Some(target) => (
                (target, target),
                "`forbid harmful` covers permissions and roles too, which have no `target` to read\n\
                 help: read `actor` or `facts`, or name the abilities: `forbid * { Ban: * } if ..;`",
            ),
            None => return true,
        };
        self.errors.over(spans, problem);
        false
    }
}
