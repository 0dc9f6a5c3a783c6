//! What is asked of a grant file before it is parsed.

use alloc::string::String;

use super::encoding::decode;
use super::{Grants, GrantsError};
use crate::calls::policy::Policy;
use crate::names::Named;
use crate::names::variant::Variant;

/// Room for comments, whatever the policy.
const ALWAYS_ACCEPTED: usize = 1 << 20;
/// More than the indent, quotes, comma and line end that a written file has around a name.
const AROUND_A_NAME: usize = 16;
/// Twice for UTF-16, and twice again for an editor's own layout.
const HEADROOM: usize = 4;

impl<P: Policy> Grants<P> {
    /// The most bytes that `from_toml` and `from_json` accept: 1 MiB, plus at least four times the size of the
    /// policy's complete file. Use it to limit an upload, so that a larger one is never held in memory.
    #[must_use]
    pub fn max_file_size() -> usize {
        let rules = P::__RULES;
        let longest = [rules.roles, rules.abilities, rules.permissions]
            .into_iter()
            .flatten()
            .flat_map(Variant::spellings)
            .map(str::len)
            .max();
        let complete = Self::compiled();
        let names = P::Role::ALL.iter().map(|&actor| {
            let cells = complete.granted(actor).map(|(_, roles)| 1 + roles.len());
            1 + cells.sum::<usize>()
        });
        names
            .sum::<usize>()
            .saturating_mul(HEADROOM * (longest.unwrap_or(0) + AROUND_A_NAME))
            .saturating_add(ALWAYS_ACCEPTED)
    }

    pub(super) fn text_of(file: &[u8]) -> Result<String, GrantsError> {
        if file.len() > ALWAYS_ACCEPTED {
            let (size, limit) = (file.len(), Self::max_file_size());
            if size > limit {
                return Err(GrantsError::new(format_args!(
                    "the file is too large: it has {size} bytes, and policy `{}` takes at most {limit}",
                    P::__RULES.name
                )));
            }
        }
        decode(file)
    }
}
