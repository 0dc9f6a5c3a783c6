//! Two rules of equal specificity with different verdicts:
//!
//! ```text
//! * -> self { Ban: allow }
//! * -> self { Ban: deny }
//! ```

use std::collections::BTreeMap;

use super::finding::Fault;
use crate::model::{Form, Policy, Rank, RuleId};

pub(super) fn find(policy: &Policy) -> Vec<(RuleId, Fault)> {
    // For a role (or `*`), the first rule on each action. No rule can name resources, so `_` takes their slot.
    let mut first: BTreeMap<(Form, Option<Rank>), Vec<Option<RuleId>>> = BTreeMap::new();
    let (wildcard, mut conflicts) = ([policy.resource()], Vec::new());
    for (id, rule) in policy.numbered_rules() {
        let roles = match rule.form {
            Form::SelfOverride if !rule.any_role => rule
                .actors
                .with_flag(false)
                .map(|actor| Some(actor.rank()))
                .collect(),
            Form::SelfOverride | Form::Context(_) => vec![None],
            Form::Forbid | Form::Grant | Form::Never | Form::Can => continue,
        };
        let mut conflict = None;
        for role in roles {
            let slots = first
                .entry((rule.form, role))
                .or_insert_with(|| vec![None; policy.resource().0 + 1]);
            for &action in if rule.any_action {
                &wildcard[..]
            } else {
                &rule.actions
            } {
                let other = *slots[action.0].get_or_insert(id);
                if policy[other].verdict != rule.verdict {
                    conflict.get_or_insert(Fault::Conflict {
                        rule: id,
                        other,
                        action: (!rule.any_action).then_some(action),
                    });
                }
            }
        }
        conflicts.extend(conflict.map(|fault| (id, fault)));
    }
    conflicts
}
