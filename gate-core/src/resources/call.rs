//! One call on a table: a question for the policy that it wraps, and one for its own rules.
//!
//! To the engine, a table is a policy whose targets are of two sorts. An own resource is the actor themself, and any
//! other is the user with no role. An actor is flagged there if the wrapped policy holds them a superuser.

use super::judges::{JudgesActor, JudgesResource};
use super::readers::Alike;
use super::table::ResourceTable;
use crate::calls::call::Call;
use crate::calls::judges::Judges;
use crate::calls::policy::{Policy, conclude};
use crate::calls::warrants::Same;
use crate::decision::Decision;
use crate::decision::asked::{Altered, OnTable, Subject};
use crate::decision::denied::Denied;
use crate::engine::answer::{Answer, Standing};
use crate::engine::compiled::Compiled;
use crate::engine::question::{ActionId, Question, Target, UserKind};
use crate::engine::reason::Reason;
use crate::engine::sieve::Class;
use crate::engine::truth::Evaluate;
use crate::names::Named;
use crate::names::variant::{Mark, Variant};

/// How a resource stands to the actor.
#[derive(Clone, Copy)]
pub(crate) struct Place {
    pub(crate) own: bool,
    pub(crate) same_scope: bool,
}

impl Place {
    #[inline]
    pub(crate) fn in_scope(own: bool) -> Self {
        Self {
            own,
            same_scope: true,
        }
    }
}

/// What bears on a question before any condition is run.
pub(crate) struct Standings<T: ResourceTable<__Wrapped: Policy>> {
    pub(crate) policy: Standing<T::__Wrapped>,
    /// With the policy's verdict, if it has one, in place of the grants.
    pub(crate) table: Standing<T::__Own>,
}

impl<T: ResourceTable<__Wrapped: Policy>> Standings<T> {
    #[inline(always)]
    pub(crate) fn of(actor: UserKind, ability: T::Ability, place: Place) -> Self {
        let outer = T::__Wrapped::__RULES;
        let nobody = Target::nobody::<<T::__Own as Policy>::Role>();
        let policy = Standing::of(Question {
            actor,
            action: outer.resource_action(),
            target: Target {
                same_scope: place.same_scope,
                ..nobody
            },
        });
        let is_harmless = |variant: &Variant| matches!(variant.mark, Mark::Harmless);
        let variant = T::Ability::__VARIANTS.get(ability.__index());
        let policy = policy.sparing(variant.is_some_and(is_harmless).then_some(Class::Harmful));
        let actor = UserKind {
            flagged: outer.is_superuser(actor),
            ..actor
        };
        let kind = core::hint::select_unpredictable(place.own, actor, nobody.kind);
        let table = Standing::of(Question {
            actor,
            action: ActionId::ability(ability),
            target: Target::user(kind, place.own),
        });
        Self {
            table: table.under(&policy),
            policy,
        }
    }
}

pub(crate) struct TableCall<'a, T: ResourceTable, A> {
    table: T,
    pub(crate) actor: &'a A,
    pub(crate) ability: T::Ability,
}

impl<T: ResourceTable, A> Clone for TableCall<'_, T, A> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: ResourceTable, A> Copy for TableCall<'_, T, A> {}

impl<'a, T: JudgesActor<A>, A> TableCall<'a, T, A> {
    #[inline(always)]
    pub(crate) fn new(table: T, actor: &'a A, ability: T::Ability) -> Self {
        Self {
            table,
            actor,
            ability,
        }
    }

    #[inline(always)]
    fn policy(self) -> Call<'a, T::__Wrapped, A, <T::__Wrapped as Policy>::Role> {
        Call::alone(self.table.__wrapped(), self.actor)
    }

    /// The actor, as the policy sees them.
    #[inline(always)]
    pub(crate) fn kind(self) -> UserKind {
        self.policy().ask(Self::RESOURCE).actor
    }

    const RESOURCE: ActionId = T::__Wrapped::__RULES.resource_action();

    #[inline(always)]
    pub(crate) fn standings(self, place: Place) -> Standings<T> {
        Standings::of(self.kind(), self.ability, place)
    }

    /// Whether the table's conditions have a say: something may allow it, and no conditional forbid of the policy fires.
    #[inline(always)]
    pub(crate) fn reaches_table(self, standings: &Standings<T>) -> bool {
        let call = self.policy();
        let parts = &mut call.parts(Self::RESOURCE);
        (standings.policy).passes_forbids(standings.table.is_possible(), parts)
    }

    /// The parts of the table's conditions, with those that read `target` unknown.
    #[inline(always)]
    pub(crate) fn parts(self) -> impl Evaluate {
        Scene(self, |_| None)
    }

    #[inline(always)]
    fn parts_on<R>(self, resource: &R) -> impl Evaluate
    where
        T: JudgesResource<A, R>,
    {
        let Self {
            table,
            actor,
            ability,
        } = self;
        Scene(self, move |part| {
            Some(table.__target_part(part, actor, resource, ability))
        })
    }

    #[inline(always)]
    fn place<R>(self, resource: &R) -> Place
    where
        T: JudgesResource<A, R>,
    {
        let Alike { owner, scope } = T::__shares(self.actor, resource);
        Place {
            own: owner & scope,
            same_scope: scope,
        }
    }

    #[inline(always)]
    pub(crate) fn allows<R>(self, resource: &R) -> bool
    where
        T: JudgesResource<A, R>,
    {
        // With no reason to give, the scope can stay out of the sieve.
        let place = self.place(resource);
        let mut standings = self.standings(Place::in_scope(place.own));
        standings.policy.question.target.same_scope = place.same_scope;
        standings.table = (standings.table).only_if(standings.policy.question.reaches_scope());
        let is_reached = self.reaches_table(&standings);
        (standings.table.only_if(is_reached)).allows(|_| false, &mut self.parts_on(resource))
    }

    #[inline(always)]
    pub(crate) fn decide<R>(self, resource: &R) -> Decision
    where
        T: JudgesResource<A, R>,
    {
        let (place, call) = (self.place(resource), self.policy());
        let Standings { policy, table } = self.standings(place);
        let first = policy.answer(self.table.__wrapped(), &mut call.parts(Self::RESOURCE));
        let mut decision = Decision::new(T::__Wrapped::__RULES, policy.question, first);
        if first.reason != Reason::Forbidden {
            let second = table.answer(T::__OWN, &mut self.parts_on(resource));
            if second.reason == Reason::Forbidden || first.reason == Reason::NoGrant {
                decision = self.by_table(table.question, second);
            }
        }
        decision.subject = self.subject(place, None);
        decision
    }

    pub(crate) fn decide_save<R>(self, before: &R, after: &R) -> Decision
    where
        T: JudgesResource<A, R>,
    {
        let altered = match T::__keeps(before, after) {
            Alike { owner: false, .. } => Altered::Owner,
            Alike { scope: false, .. } => Altered::Scope,
            Alike { .. } => return self.decide(before).and(self.decide(after)),
        };
        let place = self.place(before);
        let answer = Answer::denied(Reason::Altered, T::__Own::__RULES.sieve.no_grant);
        let mut decision = self.by_table(self.standings(place).table.question, answer);
        decision.subject = self.subject(place, Some(altered));
        decision
    }

    /// A decision names the actor by their real flag.
    #[inline(always)]
    fn by_table(self, question: Question, answer: Answer) -> Decision {
        let actor = self.kind();
        Decision::new(T::__Own::__RULES, Question { actor, ..question }, answer)
    }

    #[inline(always)]
    fn subject(self, place: Place, altered: Option<Altered>) -> Subject {
        Subject::Table(OnTable {
            rules: T::__Own::__RULES,
            ability: ActionId::ability(self.ability),
            own: place.own,
            by_superuser: T::__Wrapped::__RULES.is_superuser(self.kind()),
            altered,
        })
    }
}

/// A call, and how it runs the parts that read `target`.
struct Scene<'a, T: ResourceTable, A, F: Fn(usize) -> Option<bool>>(TableCall<'a, T, A>, F);

impl<T: JudgesActor<A>, A, F: Fn(usize) -> Option<bool>> Evaluate for Scene<'_, T, A, F> {
    #[inline(always)]
    fn part(&mut self, part: usize) -> bool {
        self.0.table.__part(part, self.0.actor, self.0.ability)
    }

    #[inline(always)]
    fn target_part(&mut self, part: usize) -> Option<bool> {
        self.1(part)
    }

    /// A table has no `optional` line.
    #[inline(always)]
    fn held(&mut self) -> bool {
        false
    }

    /// Its `with` is an ordinary part, since the macro cannot number another policy's permissions.
    #[inline(always)]
    fn has(&mut self, _: usize) -> bool {
        false
    }
}

/// The part that `with` stands for.
#[inline(always)]
pub fn has<P: Judges<A>, A>(policy: P, actor: &A, permission: Option<ActionId>) -> bool {
    permission.is_some_and(|permission| Call::alone(policy, actor).has(permission))
}

/// The table `Base`, whatever it wraps.
#[diagnostic::on_unimplemented(
    message = "this warrant comes from `{Base}`, not from `{Self}`",
    label = "expected that table, around its policy",
    note = "a warrant proves that one table was asked, so nothing else can make it"
)]
pub trait IssuesOn<Base, A, R> {
    fn check<const ABILITY: usize>(self, actor: &A, resource: &R) -> Result<(), Denied>;
}

impl<T, Base, A, R> IssuesOn<Base, A, R> for T
where
    T: JudgesResource<A, R, __Own: Compiled<__Base: Same<Base>>>,
{
    #[inline(always)]
    fn check<const ABILITY: usize>(self, actor: &A, resource: &R) -> Result<(), Denied> {
        #[expect(clippy::indexing_slicing, reason = "it is worked out while compiling")]
        let ability = const { T::Ability::ALL[ABILITY] };
        conclude(self.decide(actor, ability, resource), None)
    }
}
