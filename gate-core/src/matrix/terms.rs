//! The conditions on which a question is allowed. `expand/phrases.rs` in `gate-macros` words them the same way.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

/// A condition, and whether it needs parentheses beside `&&`.
pub(super) type Text = (&'static str, bool);

/// Each list is sorted and has no repeats, so the order of rules does not show.
pub(super) struct Terms {
    /// One of these must hold, if there are any.
    pub(super) grants: Vec<Text>,
    /// All of these must hold: they are already negated.
    pub(super) forbids: Vec<Text>,
}

impl Terms {
    /// The terms as one condition, without those that are `said` elsewhere. `None` if nothing is left.
    #[inline]
    pub(super) fn condition(&self, said: &[Text]) -> Option<String> {
        let any: Vec<&str> = self.grants.iter().map(|&(text, _)| text).collect();
        let loose = any.len() > 1 || self.grants.iter().any(|&(_, loose)| loose);
        let any = any.join(" || ");
        let mut factors: Vec<(&str, bool)> = Vec::new();
        factors.extend((!self.grants.is_empty()).then_some((&*any, loose)));
        let is_new =
            |forbid: &&Text| !said.contains(forbid) && (self.grants.is_empty() || forbid.0 != any);
        factors.extend(
            self.forbids
                .iter()
                .filter(is_new)
                .map(|&(text, loose)| (text, loose)),
        );
        let written = |&(text, loose): &(&str, bool)| {
            if loose && factors.len() > 1 {
                format!("({text})")
            } else {
                text.into()
            }
        };
        let factors: Vec<String> = factors.iter().map(written).collect();
        (!factors.is_empty()).then(|| factors.join(" && "))
    }
}
