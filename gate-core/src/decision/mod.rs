//! An answer, with its reason.

pub(crate) mod asked;
#[doc(hidden)]
pub(crate) mod code;
pub(crate) mod context;
pub(crate) mod denied;
pub(crate) mod location;
mod sentence;

use core::any::Any;
use core::fmt;
use core::num::NonZeroU32;

#[cfg(feature = "alloc")]
use self::asked::List;
use self::asked::{Altered, Subject};
use self::context::Context;
use self::location::Location;
use crate::engine::answer::Answer;
use crate::engine::question::{ActionId, Question};
use crate::engine::reason::Reason;
use crate::engine::rules::{Refusal, Rules};
use crate::engine::sieve::ClauseId;
use crate::names::variant::Variant;

/// An answer with its reason and the rule that gave it.
///
/// `Display` writes a sentence for logs. It names source files, so show a client [`message`](Self::message) instead.
///
/// ```
/// # use gate_core::{prelude::*, Reason};
/// policy! {
///     pub roles Role { Admin, Member }
///     pub abilities Ability { Delete }
///     pub policy Staff {
///         Admin { Delete: * }
///         forbid * { Delete: self } => "ask another admin";
///     }
/// }
/// # #[derive(PrimaryRole)] struct User { id: u64, role: Role }
///
/// let admin = User { id: 1, role: Role::Admin };
/// let decision = Staff.decide(&admin, Ability::Delete, &admin);
/// assert_eq!(decision.reason(), Reason::Forbidden);
/// assert_eq!(decision.message(), Some("ask another admin"));
/// assert!(decision.to_string().starts_with("Admin may not Delete themself: ask another admin ("));
/// ```
#[derive(Clone, Copy)]
#[must_use = "a decision enforces nothing until it is read"]
pub struct Decision {
    pub(crate) rules: &'static Rules,
    /// Of a role change, the half that decided.
    question: Question,
    // An `Answer`, less its padding, which slowed copies down.
    pub(crate) allowed: bool,
    pub(crate) reason: Reason,
    clause: ClauseId,
    pub(crate) subject: Subject,
    /// The permission that the actor lacks, if the reason is `Exceeds`.
    lacking: ActionId,
    /// The change of a list that it refuses, from 1.
    change: Option<NonZeroU32>,
}

impl Decision {
    #[inline(always)]
    pub(crate) fn new(rules: &'static Rules, question: Question, answer: Answer) -> Self {
        Self {
            rules,
            question,
            allowed: answer.allowed,
            reason: answer.reason,
            clause: answer.clause,
            subject: Subject::Question,
            lacking: question.action,
            change: None,
        }
    }

    /// The decision on two things that must both be allowed. A denial outweighs one that no rule decides, or
    /// `verdict()` would hand something forbidden to another system.
    #[inline]
    pub(crate) fn and(self, other: Self) -> Self {
        match (self.verdict(), other.verdict()) {
            (Some(false), _) | (None, None | Some(true)) => self,
            _ => other,
        }
    }

    #[inline]
    pub(crate) fn role_change(from: Self, to: Self) -> Self {
        let subject = Subject::RoleChange {
            user: from.question.target,
            to: to.question.target.kind.rank,
        };
        Self {
            subject,
            ..from.and(to)
        }
    }

    pub(crate) fn altered(rules: &'static Rules, question: Question, altered: Altered) -> Self {
        let answer = Answer::denied(Reason::Altered, rules.sieve.no_grant);
        Self {
            subject: Subject::Save(altered),
            ..Self::new(rules, question, answer)
        }
    }

    /// The same, unless it allows and `lacking` finds a permission that the other user holds and the actor lacks.
    #[inline(always)]
    pub(crate) fn unless_lacking(self, lacking: impl FnOnce() -> Option<ActionId>) -> Self {
        match self.allowed.then(lacking).flatten() {
            Some(lacking) => Self {
                allowed: false,
                reason: Reason::Exceeds,
                clause: self.rules.sieve.no_grant,
                lacking,
                ..self
            },
            None => self,
        }
    }

    /// The same, unless `forbid` finds a `keep` that refuses the write as a whole. It stands after the other forbids.
    #[inline(always)]
    pub(crate) fn unless_forbidden(self, forbid: impl FnOnce() -> Option<ClauseId>) -> Self {
        let is_open = !matches!(self.reason, Reason::Forbidden | Reason::Altered);
        match is_open.then(forbid).flatten() {
            Some(clause) => Self {
                allowed: false,
                reason: Reason::Forbidden,
                clause,
                ..self
            },
            None => self,
        }
    }

    /// A decision on a list as a whole.
    #[cfg(feature = "alloc")]
    #[inline]
    pub(crate) fn of_list(
        rules: &'static Rules,
        question: Question,
        reason: Reason,
        list: List,
    ) -> Self {
        let answer = Answer {
            allowed: reason == Reason::Granted,
            reason,
            clause: rules.sieve.no_grant,
        };
        Self {
            subject: Subject::List(list),
            ..Self::new(rules, question, answer)
        }
    }

    /// The same. If it is a refusal, it is that of the change at `index`.
    #[cfg(feature = "alloc")]
    #[inline]
    pub(crate) fn if_refused_at(self, index: usize) -> Self {
        let change = u32::try_from(index).map_or(NonZeroU32::MAX, |index| {
            NonZeroU32::MIN.saturating_add(index)
        });
        Self {
            change: core::hint::select_unpredictable(self.allowed, None, Some(change)),
            ..self
        }
    }

    /// If it refuses a list of changes: the index of the change that was refused.
    ///
    /// Where a `keep` refuses the net count, it is the last change that moves the count that way.
    #[must_use]
    pub fn refused_change(&self) -> Option<usize> {
        self.change.map(|change| change.get() as usize - 1)
    }

    fn lacks(&self) -> Option<&'static Variant> {
        self.rules
            .action(self.lacking)
            .filter(|_| self.reason == Reason::Exceeds)
    }

    /// Whether the action is allowed.
    #[inline]
    #[must_use]
    pub fn is_allowed(&self) -> bool {
        self.allowed
    }

    /// The answer, or `None` if no rule gave one, so that another system can decide. A list of changes always has
    /// an answer, since the changes after the first refusal are not judged.
    #[inline]
    #[must_use]
    pub fn verdict(&self) -> Option<bool> {
        (self.reason() != Reason::NoGrant || self.change.is_some()).then_some(self.is_allowed())
    }

    /// The step that answered.
    #[inline]
    #[must_use]
    pub fn reason(&self) -> Reason {
        self.reason
    }

    /// How the actor and the target stand to each other.
    #[must_use]
    pub fn context(&self) -> Context {
        match self.subject {
            Subject::Table(table) if table.by_superuser => Context::SuperuserToOthers,
            Subject::Table(_) => Context::ToOthers,
            _ => Context::of(self.rules, self.question),
        }
    }

    /// Where the deciding rule is written, if a written rule decided.
    ///
    /// A superuser context's unwritten default is located at the `superuser:` line, and a grant that is withdrawn or
    /// whose condition is not met at that grant.
    #[inline]
    #[must_use]
    pub fn rule(&self) -> Option<Location> {
        let place = self.rules.place(self.clause, self.question);
        place.map(|(file, line)| Location { file, line })
    }

    /// The text after the `=>` or the `else` of the rule that refused: the one part that is written for the person
    /// refused.
    #[must_use]
    pub fn message(&self) -> Option<&'static str> {
        self.refusal()?.text
    }

    /// The code after the `=>` or the `else` of the rule that refused, if it has one of type `C`.
    ///
    /// ```
    /// # use gate_core::prelude::*;
    /// #[derive(Debug, PartialEq)]
    /// pub enum Refusal { Guest }
    ///
    /// policy! {
    ///     pub roles Role { Member, Guest }
    ///     pub abilities Ability { View }
    ///     pub policy Staff { Member { View: * } forbid Guest => Refusal::Guest, "sign in first"; }
    /// }
    /// # #[derive(PrimaryRole)] struct User { id: u64, role: Role }
    ///
    /// let decision = Staff.decide(&User { id: 1, role: Role::Guest }, Ability::View, Role::Member);
    /// assert_eq!(decision.refusal_code::<Refusal>(), Some(&Refusal::Guest));
    /// ```
    #[must_use]
    pub fn refusal_code<C: Any>(&self) -> Option<&'static C> {
        self.code()?.downcast_ref()
    }

    fn code(&self) -> Option<&'static dyn Any> {
        Some(self.refusal()?.code?())
    }

    fn refusal(&self) -> Option<&'static Refusal> {
        let refuses = matches!(self.reason(), Reason::Forbidden | Reason::Unmet);
        self.rules.refusal(self.clause).filter(|_| refuses)
    }
}

/// Decisions are equal if all that can be read from them is.
impl PartialEq for Decision {
    fn eq(&self, other: &Self) -> bool {
        let visible = |decision: &Self| {
            // A code need not be `PartialEq`, but each is a static of its own.
            let code = decision
                .code()
                .map(|code| (code.type_id(), core::ptr::from_ref(code).cast::<()>()));
            (
                (
                    decision.is_allowed(),
                    decision.reason(),
                    decision.context(),
                    decision.rule(),
                ),
                (
                    decision.message(),
                    code,
                    decision.actor(),
                    decision.asked(),
                    decision.alters(),
                    decision.lacks(),
                    decision.change,
                ),
            )
        };
        visible(self) == visible(other)
    }
}

impl Eq for Decision {}

impl fmt::Debug for Decision {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Decision({self})")
    }
}
