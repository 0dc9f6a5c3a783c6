//! The state of resolving one policy.

use proc_macro2::Span;

use super::lookup::Lookup;
use super::resolved::Resolved;
use crate::errors::Errors;
use crate::model::{ActionId, ConditionId, Form, Kinds, Shorthand};
use crate::syntax;

pub(super) struct Resolver<'a, 'e> {
    pub(super) lookup: Lookup<'a, 'e>,
    pub(super) out: Resolved<'a>,
    pub(super) errors: &'e mut Errors,
}

/// What a statement's head and tail say about all its entries.
pub(super) struct Block<'a> {
    pub(super) rule: &'a syntax::Rule,
    pub(super) form: Form,
    /// `None` after an error.
    pub(super) actors: Option<Kinds>,
    pub(super) shorthand: Option<Shorthand>,
    pub(super) condition: Option<ConditionId>,
    /// Where the condition reads `target`, or has a name that does. An assertion may, whatever its abilities.
    pub(super) reads_target: Option<Span>,
}

impl Resolver<'_, '_> {
    /// Notes that a rule is missing from the model, on these actions or on any.
    pub(super) fn lose(&mut self, form: Form, actions: Option<Vec<ActionId>>) {
        self.out.whole = false;
        match (form, actions) {
            (Form::Never | Form::Can, _) => {}
            (Form::Grant, _) => self.out.gaps.grants = true,
            (_, Some(actions)) => self.out.gaps.actions.extend(actions),
            (_, None) => self.out.gaps.everything = true,
        }
    }

    /// Notes that a condition in the model is not what was meant.
    pub(super) fn lose_condition(&mut self) {
        (self.out.whole, self.out.gaps.conditions) = (false, true);
    }
}
