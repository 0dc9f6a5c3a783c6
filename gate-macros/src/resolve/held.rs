//! `optional` lines and `with` blocks, as grants whose condition starts with a test of the actor's permissions.

use super::resolver::{Block, Resolver};
use crate::model::{ActionId, ActionKind, Formula, Policy, Shorthand};
use crate::syntax::{Head, Noun, Word};

impl<'a> Resolver<'a, '_> {
    /// Notes on the block which of the two it is, and gives its test.
    pub(super) fn permission_test(&mut self, block: &mut Block<'a>) -> Option<Formula> {
        if matches!(block.rule.head, Head::Optional) {
            self.out.optional.get_or_insert(block.rule.spans.0);
            (self.out.model.has_optional, block.shorthand) = (true, Some(Shorthand::Optional));
            return Some(Formula::Held);
        }
        let word = block.rule.with.as_ref()?;
        if self.is_table() {
            return self.with_in_table(block, word);
        }
        let Some(permission) = self.permission_after_with(word) else {
            block.actors = None;
            return None;
        };
        block.shorthand = Some(Shorthand::With(permission));
        Some(Formula::Has(permission, word.text.clone()))
    }

    fn permission_after_with(&mut self, word: &'a Word) -> Option<ActionId> {
        if self.lookup.is(Noun::Permissions, word) {
            return self.lookup.action(word);
        }
        if self.lookup.is(Noun::Abilities, word) {
            self.errors.at(
                word.span,
                format_args!(
                    "`{}` is an ability, and `with` takes a permission; declare one in `permissions`, and name it here",
                    word.text
                ),
            );
        } else {
            self.lookup
                .unknown(word, &[Noun::Permissions], &[], self.errors);
        }
        None
    }
}

/// Why the action cannot stand in an `optional` line or a `with` block. `None` is `_`.
pub(super) fn misfit(
    policy: &Policy,
    block: &Block<'_>,
    action: Option<ActionId>,
) -> Option<String> {
    let name = action.map_or("_", |action| &policy[action].name);
    let is_permission = action.is_some_and(|action| policy[action].kind == ActionKind::Permission);
    match block.shorthand? {
        Shorthand::Optional if !is_permission => Some(format!(
            "`{name}` is {} ability, and only a permission can be held\n\
             help: make a permission `optional`, and let it open this: `Role with Permission {{ {name}: below }}`",
            if action.is_some() { "an" } else { "every" }
        )),
        Shorthand::With(_) if is_permission => Some(format!(
            "`{name}` is a permission, and a `with` block grants only abilities; give it a line of its own: \
             `optional Role {{ {name} }}`"
        )),
        Shorthand::Optional | Shorthand::With(_) | Shorthand::Harmful | Shorthand::Keep => None,
    }
}
