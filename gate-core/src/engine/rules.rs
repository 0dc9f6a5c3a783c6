//! A compiled policy as data.

use core::any::Any;
use core::hint::select_unpredictable;
use core::ops::Range;

use super::grant_index::{Entry, GrantIndex};
use super::keep::Keep;
use super::layout::Layout;
use super::question::{ActionId, Question, Rank, UserKind};
use super::reason::Reason;
use super::sieve::{ClauseId, Sieve};
#[cfg(feature = "alloc")]
use super::sieve::{Clauses, Words};
use crate::names::variant::{Mark, Variant};

/// `layout` says where things stand in the byte strings, which compile far faster than arrays.
pub struct Rules {
    pub name: &'static str,
    /// In a table of resources, the name of their type.
    pub resource: Option<&'static str>,
    pub roles: &'static [Variant],
    pub abilities: &'static [Variant],
    pub permissions: &'static [Variant],
    pub flagged: bool,
    pub superusers: &'static [u8],
    pub change_role_from: Option<ActionId>,
    pub change_role_to: Option<ActionId>,
    /// `ChangeRoleFrom` and `ChangeRoleTo`, if both are declared.
    pub role_change: Option<[ActionId; 2]>,
    pub table: &'static [u8],
    /// The distinct cells of a very large table, whose rows then hold four-byte offsets into this.
    pub shared_cells: &'static [u8],
    pub sieve: Sieve,
    pub grants: GrantIndex,
    /// By clause.
    pub reasons: &'static [Reason],
    /// By clause of the sieve, then by entry of the grant index: four bytes of line, which is 0 if nobody wrote it,
    /// and four of index into `files`.
    pub places: &'static [u8],
    pub files: &'static [&'static str],
    pub conditions: &'static [Condition],
    /// By `let` line.
    pub names: &'static [Formula],
    pub refusals: &'static [Refusal],
    /// Whether the policy has a `let` or a conditional grant. Without one, its matrix writes a bare "if".
    pub names_conditions: bool,
    /// Whether it has an `optional` line, and so reads what its users hold.
    pub has_optional: bool,
    pub keeps: &'static [Keep],
}

/// The `if` of a rule.
pub struct Condition {
    pub clauses: Range<u32>,
    /// What must hold for the rule to let a question through: a grant's condition, or the opposite of a `forbid`'s.
    pub text: &'static str,
    /// Whether `text` needs parentheses beside `&&`.
    pub loose: bool,
    /// Of a grant: what follows "a rule grants it" in the sentence of a refusal.
    pub limit: &'static str,
    pub formula: Formula,
}

#[cfg(feature = "alloc")]
impl Condition {
    pub(crate) fn is_among(&self, clauses: &Clauses<impl Words>) -> bool {
        clauses
            .first_in(self.clauses.start, self.clauses.end)
            .is_some()
    }
}

/// A condition as data, for a query. A check runs it as code.
pub enum Formula {
    Part(usize),
    TargetPart,
    Held,
    Has(usize),
    Name(usize),
    Not(&'static Formula),
    All(&'static [Formula]),
    Any(&'static [Formula]),
}

/// Behind a function, so that a `Decision` has every auto trait whatever the code's type.
type Code = fn() -> &'static (dyn Any + Sync);

/// What follows the `=>` or the `else` of a rule.
pub struct Refusal {
    pub clauses: Range<u32>,
    pub code: Option<Code>,
    pub text: Option<&'static str>,
}

#[inline(always)]
pub(super) fn has_bit(set: &[u8], index: usize) -> bool {
    u32::from(set.get(index / 8).copied().unwrap_or(0)) >> (index % 8) & 1 == 1
}

impl Rules {
    #[inline(always)]
    pub(crate) const fn layout(&self) -> Layout {
        Layout {
            roles: self.roles.len(),
            actions: self.abilities.len() + self.permissions.len(),
            flagged: self.flagged,
        }
    }

    #[inline(always)]
    pub(crate) const fn resource_action(&self) -> ActionId {
        self.layout().resource()
    }

    /// The ability or permission.
    pub(crate) fn action(&self, action: ActionId) -> Option<&'static Variant> {
        self.abilities
            .iter()
            .chain(self.permissions)
            .nth(action.index())
    }

    #[inline(always)]
    pub(crate) fn is_superuser(&self, kind: UserKind) -> bool {
        let (byte, bit) = self.layout().bit_of(kind);
        has_bit(self.superusers, byte * 8 + bit)
    }

    #[inline(always)]
    pub(crate) fn confers(&self, action: ActionId) -> bool {
        let ability = self.abilities.get(action.index());
        self.resource.is_none()
            && ability.is_some_and(|ability| matches!(ability.mark, Mark::Confers))
    }

    /// Whether the actor must have every permission that the target holds, as they then make or become that user.
    #[inline(always)]
    pub(crate) fn hands_over(&self, question: Question) -> bool {
        let ability = self.abilities.get(question.action.index());
        self.has_optional
            && ability.is_some_and(|ability| match ability.mark {
                Mark::Confers => question.target.is_user,
                Mark::Takeover => question.target.is_user && !question.target.own,
                Mark::Plain | Mark::Harmless => false,
            })
    }

    /// Whether the target counts as the actor. That of an ability that confers a role never does.
    #[inline(always)]
    pub(crate) fn is_on_self(&self, question: Question) -> bool {
        question.target.own & !self.confers(question.action)
    }

    #[inline(always)]
    pub(super) fn reason(&self, clause: ClauseId) -> Reason {
        self.reasons
            .get(clause.index())
            .copied()
            .unwrap_or(Reason::NoGrant)
    }

    #[inline(always)]
    pub(super) fn first_entry(&self, actor: Rank, action: ActionId) -> Entry {
        self.grants
            .first(self.layout().grant_cell(actor.index(), action))
    }

    /// The first plain grant that covers a question which one is known to cover. The last of a run needs no test.
    #[inline(always)]
    fn plain_grant(&self, question: Question) -> Entry {
        let index = &self.grants;
        let covers = |entry: Entry| {
            has_bit(
                index.targets(entry, self.layout().plane_bytes()),
                question.target.kind.rank.index(),
            ) && !(index.spares_self(entry) && self.is_on_self(question))
        };
        let mut entry = self.first_entry(question.actor.rank, question.action);
        while let Some(next) = index.next(entry).filter(|_| !covers(entry)) {
            entry = next;
        }
        entry
    }

    /// The file and line of the clause that answers `question`, if someone wrote it.
    #[inline(always)]
    pub(crate) fn place(
        &self,
        clause: ClauseId,
        question: Question,
    ) -> Option<(&'static str, u32)> {
        let of_grant = self.sieve.no_grant.index() + self.plain_grant(question).index();
        let index = select_unpredictable(clause == self.sieve.last(true), of_grant, clause.index());
        let place = u64::from_le_bytes(*self.places.as_chunks().0.get(index)?);
        let (file, line) = (*self.files.get((place >> 32) as usize)?, place as u32);
        select_unpredictable(line != 0, Some(file), None).map(|file| (file, line))
    }

    pub(crate) fn condition(&self, clause: ClauseId) -> Option<&'static Condition> {
        self.conditions
            .iter()
            .find(|condition| condition.clauses.contains(&clause.0))
    }

    pub(crate) fn refusal(&self, clause: ClauseId) -> Option<&'static Refusal> {
        self.refusals
            .iter()
            .find(|refusal| refusal.clauses.contains(&clause.0))
    }
}
