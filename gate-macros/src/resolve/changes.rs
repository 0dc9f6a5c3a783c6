//! `changes(add = Invite, edit = Edit, remove = Remove)`: the ability that judges each effect of a write.

use super::resolver::Resolver;
use crate::errors::advice;
use crate::model::{ActionId, ActionKind, Effects};
use crate::syntax::{Noun, Word};

const EFFECTS: [&str; 3] = ["add", "edit", "remove"];

impl<'a> Resolver<'a, '_> {
    pub(super) fn changes(&mut self, pairs: &'a [(Word, Word)]) {
        let mut effects = Effects::default();
        for (effect, ability) in pairs {
            let slot = match effect.text.as_str() {
                "add" => &mut effects.add,
                "edit" => &mut effects.edit,
                "remove" => &mut effects.remove,
                "role" => {
                    self.errors.at(effect.span, "a new role is always judged by `ChangeRoleFrom` and `ChangeRoleTo`; remove this");
                    continue;
                }
                text => {
                    self.errors.at(
                        effect.span,
                        format_args!("unknown effect `{text}`; {}", advice(text, &EFFECTS)),
                    );
                    continue;
                }
            };
            if slot.is_some() {
                self.errors.at(
                    effect.span,
                    format_args!("`{}` is given twice", effect.text),
                );
            } else {
                *slot = self.judge(&effect.text, ability);
            }
        }
        self.out.model.changes = Some(effects);
    }

    fn judge(&mut self, effect: &str, word: &'a Word) -> Option<ActionId> {
        if !self.lookup.is(Noun::Abilities, word) {
            self.lookup
                .unknown(word, &[Noun::Abilities], &[], self.errors);
            return None;
        }
        let id = self.lookup.action(word)?;
        let (policy, name) = (&self.out.model, &word.text);
        let action = &policy[id];
        let problem = match effect {
            _ if self.out.gaps.everything => return Some(id),
            _ if [policy.change_role_from, policy.change_role_to].contains(&Some(id)) => {
                format!(
                    "`{name}` is half of a role change, which a list judges by itself; name another ability"
                )
            }
            "add" if action.kind != ActionKind::Confers => format!(
                "a new user has a role, so `add` needs an ability that confers one; name `Invite`, or mark `{name}` `#[gate(confers)]`"
            ),
            "remove" if !action.removes => {
                format!(
                    "`remove` needs an ability that removes; name `Remove`, or mark `{name}` `#[gate(removes)]`"
                )
            }
            "edit" if action.kind != ActionKind::Plain || action.harmless || action.removes => {
                format!(
                    "`edit` needs a plain ability, and `{name}` has another kind; name one such as `#[gate(plain)] Edit`"
                )
            }
            _ => return Some(id),
        };
        self.errors.at(word.span, problem);
        None
    }
}
