//! A `keep` line, judged on the net change in its holders.

use super::compiled::Compiled;
use super::question::Rank;
use super::rules::has_bit;
use super::sieve::ClauseId;
use super::truth::{Evaluate, Truths};

pub struct Keep {
    /// A plane of the kept roles.
    pub roles: &'static [u8],
    /// Whether there is never a second holder.
    pub one: bool,
    /// A clause with its line and its refusal.
    pub clause: ClauseId,
}

/// One of a policy's `keep` lines.
#[derive(Clone, Copy)]
pub(crate) struct Kept {
    number: usize,
    line: &'static Keep,
}

impl Kept {
    #[inline(always)]
    pub(crate) fn all<P: Compiled>() -> impl Iterator<Item = Self> {
        let lines = P::__RULES.keeps.iter().enumerate();
        lines.map(|(number, line)| Self { number, line })
    }

    /// 1 if the target of `parts` is a holder while they have this rank, or else 0.
    #[inline(always)]
    pub(crate) fn holders<P: Compiled>(self, rank: Rank, parts: &mut impl Evaluate) -> i128 {
        i128::from(
            has_bit(self.line.roles, rank.index())
                && P::__is_holder(self.number, &mut Truths::new(parts)),
        )
    }

    /// The clause that refuses this change in the holders, if it is refused.
    #[inline(always)]
    pub(crate) fn refuses<P: Compiled>(self, policy: P, change: i128) -> Option<ClauseId> {
        let after = || policy.__count(self.number).saturating_add(change);
        let refused = (change < 0 && after() < 1) || (change > 0 && self.line.one && after() > 1);
        refused.then_some(self.line.clause)
    }
}

#[diagnostic::on_unimplemented(
    message = "the count of a `keep` is `{Self}`, not a whole number",
    label = "expected how many holders the scope has now, as any primitive integer"
)]
pub trait Count {
    fn widened(self) -> i128;
}

macro_rules! counts {
    ($($integer:ty)*) => {$(
        #[diagnostic::do_not_recommend]
        impl Count for $integer {
            #[inline(always)]
            fn widened(self) -> i128 {
                saturated(self)
            }
        }
    )*};
}

counts!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);

/// Only a `u128` can be too large.
#[inline(always)]
fn saturated(count: impl TryInto<i128>) -> i128 {
    count.try_into().unwrap_or(i128::MAX)
}
