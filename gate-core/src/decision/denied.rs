//! A decision as an error.

use core::any::Any;

use super::Decision;

/// The error of the `authorize` calls: a [`Decision`] that denies.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Denied(pub(crate) Decision);

impl Denied {
    /// The decision, with its reason and rule.
    pub fn decision(&self) -> Decision {
        self.0
    }

    /// What to tell the client: the text after the rule's `=>` or `else`, or else `"forbidden"`.
    #[must_use]
    pub fn public_message(&self) -> &'static str {
        self.0.message().unwrap_or("forbidden")
    }

    /// The [code](Decision::refusal_code) of the rule that refused, if it has one of type `C`.
    #[must_use]
    pub fn refusal_code<C: Any>(&self) -> Option<&'static C> {
        self.0.refusal_code()
    }
}
