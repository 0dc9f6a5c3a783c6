//! Two lines of equal specificity with different verdicts:
//!
//! ```text
//! * -> self { Ban: allow }
//! * -> self { Ban: deny }
//! ```

use std::collections::BTreeMap;

use super::Fault;
use crate::model::{Form, Policy};

pub(super) fn find(policy: &Policy) -> Vec<(usize, Fault)> {
    // For a role (or `*`), the first line on each action; `_` takes the slot past the actions.
    let mut first: BTreeMap<(Form, Option<usize>), Vec<Option<usize>>> = BTreeMap::new();
    let wildcard = policy.resource();
    let mut conflicts: Vec<(usize, Fault)> = Vec::new();
    for (index, line) in policy.lines.iter().enumerate() {
        let roles: Vec<Option<usize>> = match line.form {
            Form::SelfOverride if !line.any_role => line
                .actors
                .with_flag(false)
                .map(|actor| Some(actor.role()))
                .collect(),
            Form::SelfOverride | Form::Context(_) => vec![None],
            _ => continue,
        };
        let mut conflict: Option<Fault> = None;
        for role in roles {
            let slots = first
                .entry((line.form, role))
                .or_insert_with(|| vec![None; wildcard + 1]);
            for &slot in if line.any_action {
                std::slice::from_ref(&wildcard)
            } else {
                &line.actions
            } {
                let other = *slots[slot].get_or_insert(index);
                if policy.lines[other].verdict != line.verdict {
                    conflict.get_or_insert(Fault::Conflict {
                        other,
                        action: (!line.any_action).then_some(slot),
                    });
                }
            }
        }
        conflicts.extend(conflict.map(|fault| (index, fault)));
    }
    conflicts
}
