//! The answers of a random policy, worked out one question at a time from the documented steps. It shares no code
//! with the model.

use std::ops::RangeInclusive;

use super::spec::{
    BY_ACTION, BY_TARGET, CONTEXTS, Condition, DASHBOARD, INVITE, Rule, Short, Spec, TO, VIEW,
    is_permission,
};

/// A role, if any, and the flag.
pub(super) type Person = (Option<usize>, bool);
/// Actor, action, target, and whether that is the actor.
pub(super) type Ask = (Person, usize, Person, bool);
/// A set of permissions, one bit for each.
pub(super) type Held = usize;
pub(super) const NOTHING: Held = 0;
pub(super) const EVERYTHING: Held = 0b11;

pub(super) fn only(permission: usize) -> Held {
    1 << (permission - DASHBOARD)
}

/// All that a question's answer rests on, besides the two users' kinds.
#[derive(Clone, Copy, Debug)]
pub(super) struct Truths {
    /// What each part says. `None` is unknown.
    pub(super) parts: [Option<bool>; 4],
    /// The permissions in whose own question the part that reads `action` is true.
    pub(super) by_action_for: Held,
    pub(super) held: Held,
}

impl Truths {
    pub(super) fn with(mut self, part: usize, value: bool) -> Self {
        self.parts[part] = Some(value);
        self
    }

    pub(super) fn holding(self, held: Held) -> Self {
        Self { held, ..self }
    }

    /// As the question on a permission sees them, beside this one.
    pub(super) fn of_permission(mut self, permission: usize) -> Self {
        self.parts[BY_TARGET] = None;
        self.with(BY_ACTION, self.by_action_for & only(permission) != 0)
    }
}

pub(super) fn of_permission(actor: Person, permission: usize) -> Ask {
    (actor, permission, (None, false), false)
}

/// Whether the question can be asked on a user (`true`), and without one (`false`).
pub(super) fn ways((_, action, target, own): Ask) -> impl Iterator<Item = bool> {
    let on_role = is_permission(action) || (!own && target.0.is_some() && !target.1);
    [
        (!is_permission(action)).then_some(true),
        on_role.then_some(false),
    ]
    .into_iter()
    .flatten()
}

impl Condition {
    fn value(&self, truths: Truths) -> Option<bool> {
        match self {
            Self::Part(part) => truths.parts[*part],
            Self::Not(inner) => inner.value(truths).map(|value| !value),
            Self::And(both) | Self::Or(both) => {
                let settles = Some(matches!(self, Self::Or(_)));
                let (a, b) = (both[0].value(truths), both[1].value(truths));
                if a == settles || b == settles {
                    settles
                } else {
                    a.and(b)
                }
            }
        }
    }
}

impl Rule {
    pub(super) fn value(&self, truths: Truths) -> Option<bool> {
        self.condition
            .as_ref()
            .map_or(Some(true), |condition| condition.value(truths))
    }

    pub(super) fn has(&self, part: usize) -> bool {
        self.condition
            .as_ref()
            .is_some_and(|condition| condition.has(part))
    }

    pub(super) fn is_pass(&self) -> bool {
        self.values.first().is_some_and(|value| value == "pass")
    }
}

/// How far a question gets.
pub(super) struct Outcome {
    /// Whether it is allowed in the most permissive policy.
    pub(super) possible: bool,
    pub(super) consulted: Vec<usize>,
    /// For each `with` block among them, how far its permission gets.
    withs: Vec<(usize, Outcome)>,
}

/// Picks the conditional forbids that count.
pub(super) type Counted<'a> = &'a dyn Fn(&Rule) -> bool;

impl Outcome {
    fn new(possible: bool, consulted: Vec<usize>) -> Self {
        Self {
            possible,
            consulted,
            withs: Vec::new(),
        }
    }

    fn of_form<'a>(&'a self, spec: &'a Spec, form: &'a str) -> impl Iterator<Item = usize> {
        self.consulted
            .iter()
            .copied()
            .filter(move |&rule| spec.rules[rule].form == form)
    }

    pub(super) fn permission_of(&self, rule: usize) -> Option<&Self> {
        let with = self.withs.iter().find(|(with, _)| *with == rule);
        with.map(|(_, outcome)| outcome)
    }

    /// Whether a consulted rule applies.
    pub(super) fn applies(
        &self,
        spec: &Spec,
        index: usize,
        truths: Truths,
        counted: Counted<'_>,
    ) -> bool {
        let rule = &spec.rules[index];
        rule.value(truths) == Some(true)
            && match rule.short {
                Some(Short::Optional) => truths.held & only(rule.actions.0.unwrap()) != 0,
                Some(Short::With(permission)) => self.permission_of(index).unwrap().is_allowed_if(
                    spec,
                    truths.of_permission(permission),
                    &|forbid| counted(forbid) && forbid.short != Some(Short::Harmful),
                ),
                Some(Short::Harmful) | None => true,
            }
    }

    pub(super) fn is_forbidden(&self, spec: &Spec, truths: Truths, counted: Counted<'_>) -> bool {
        self.of_form(spec, "forbid").any(|forbid| {
            counted(&spec.rules[forbid]) && self.applies(spec, forbid, truths, counted)
        })
    }

    pub(super) fn is_allowed_if(&self, spec: &Spec, truths: Truths, counted: Counted<'_>) -> bool {
        let grants = || self.of_form(spec, "grant");
        self.possible
            && (grants().next().is_none()
                || grants().any(|grant| self.applies(spec, grant, truths, counted)))
            && !self.is_forbidden(spec, truths, counted)
    }

    pub(super) fn is_granted(&self, spec: &Spec, truths: Truths) -> bool {
        self.is_allowed_if(spec, truths, &|_| false)
    }

    pub(super) fn is_allowed(&self, spec: &Spec, truths: Truths) -> bool {
        self.is_allowed_if(spec, truths, &|_| true)
    }

    /// Whether a consulted rule is no `with` block, or one whose permission the actor can have.
    pub(super) fn can_use(&self, rule: usize) -> bool {
        self.permission_of(rule)
            .is_none_or(|outcome| outcome.possible)
    }

    /// The rules that allow it. With none, a context's default does.
    pub(super) fn allowing(&self, spec: &Spec) -> Vec<usize> {
        let allows = |&rule: &usize| {
            spec.rules[rule].form != "forbid" && !spec.rules[rule].is_pass() && self.can_use(rule)
        };
        self.consulted.iter().copied().filter(allows).collect()
    }
}

impl Spec {
    /// Every way in which the parts can come out, on a user or without one.
    pub(super) fn all_truths(
        &self,
        on_user: bool,
        held: Held,
    ) -> impl Iterator<Item = Truths> + use<> {
        let truths = move |bits: usize| Truths {
            parts: std::array::from_fn(|part| {
                (on_user || part != BY_TARGET).then_some(bits >> part & 1 == 1)
            }),
            by_action_for: bits >> 4,
            held,
        };
        (0..if self.held { 64 } else { 16 })
            .filter(move |bits| on_user || bits >> BY_TARGET & 1 == 0)
            .map(truths)
    }

    /// Every set that a user can hold.
    pub(super) fn sets(&self) -> RangeInclusive<Held> {
        NOTHING..=if self.held { EVERYTHING } else { NOTHING }
    }

    pub(super) fn people(&self) -> Vec<Person> {
        let roles = (0..self.roles).map(Some).chain([None]);
        roles
            .flat_map(|role| [(role, false), (role, true)])
            .filter(|person| self.flagged || !person.1)
            .collect()
    }

    /// Every question that can be asked, stale copies aside.
    pub(super) fn questions(&self) -> Vec<Ask> {
        let mut questions = Vec::new();
        for (actor, action) in self
            .people()
            .into_iter()
            .flat_map(|actor| self.actions().map(move |action| (actor, action)))
        {
            let fits = |target: &Person| match action {
                _ if is_permission(action) => *target == (None, false),
                TO => target.0.is_some() && !target.1,
                _ => true,
            };
            questions.extend(
                self.people()
                    .into_iter()
                    .filter(fits)
                    .map(|target| (actor, action, target, false)),
            );
            questions.extend(
                (!matches!(action, INVITE | TO | DASHBOARD..))
                    .then_some((actor, action, actor, true)),
            );
        }
        questions
    }

    pub(super) fn is_superuser(&self, (role, flag): Person) -> bool {
        flag || (self.superuser_role && role == Some(0))
    }

    /// Whether a grant, a forbid or an assert names the question.
    pub(super) fn covers(&self, rule: &Rule, ask: Ask) -> bool {
        self.covers_by(rule, ask, true)
    }

    /// The same, with or without the word `self` before its `except`.
    pub(super) fn covers_by(
        &self,
        rule: &Rule,
        (actor, action, target, own): Ask,
        with_self: bool,
    ) -> bool {
        if rule.short == Some(Short::Harmful) {
            return action != VIEW;
        }
        if rule
            .actions
            .0
            .map_or(is_permission(action), |named| named != action)
            || rule.actions.1 == Some(action)
        {
            return false;
        }
        let ranks = actor.0.zip(target.0);
        let describes = |word: &str, person: Person| match word {
            "*" => rule.form != "grant" || person.0.is_some(),
            "below" => ranks.is_some_and(|(actor, target)| target > actor),
            "equal" => ranks.is_some_and(|(actor, target)| target == actor),
            "above" => ranks.is_some_and(|(actor, target)| target < actor),
            "self" => own,
            "superuser" => self.is_superuser(person),
            "flagged" => person.1,
            role => person.0 == role[1..].parse().ok(),
        };
        describes(rule.sources.0.as_deref().unwrap_or("*"), actor)
            && !rule
                .sources
                .1
                .as_ref()
                .is_some_and(|word| describes(word, actor))
            && (is_permission(action)
                || rule
                    .values
                    .iter()
                    .any(|word| (with_self || word != "self") && describes(word, target)))
            && !rule
                .spared
                .as_ref()
                .is_some_and(|word| describes(word, target))
    }

    pub(super) fn decide(&self, ask: Ask) -> Outcome {
        let (actor, action, target, own) = ask;
        let covering = |form: &str| -> Vec<usize> {
            (0..self.rules.len())
                .filter(|&n| self.rules[n].form == form && self.covers(&self.rules[n], ask))
                .collect()
        };
        let written = |form, role: Option<usize>, action| {
            let is_it = |rule: &Rule| {
                (rule.form, rule.actions.0) == (form, action)
                    && rule
                        .sources
                        .0
                        .as_ref()
                        .map(|word| word[1..].parse().unwrap())
                        == role
            };
            self.rules.iter().position(is_it)
        };
        let mut consulted = covering("forbid");
        let stale = own && actor != target && action != VIEW;
        if consulted
            .iter()
            .any(|&rule| self.rules[rule].condition.is_none())
            || (actor.0.is_none() && !actor.1)
            || stale
        {
            return Outcome::new(false, consulted);
        }
        let context = match (self.is_superuser(actor), self.is_superuser(target)) {
            (true, _) if own => Some(CONTEXTS[0]),
            (true, true) => Some(CONTEXTS[1]),
            (false, true) => Some(CONTEXTS[2]),
            (true, false) => Some(CONTEXTS[3]),
            (false, false) => None,
        };
        if let Some(context) = context {
            let rule = written(context, None, Some(action)).or(written(context, None, None));
            consulted.extend(rule);
            match rule.map_or(
                if context == CONTEXTS[3] {
                    "allow"
                } else {
                    "deny"
                },
                |rule| &self.rules[rule].values[0],
            ) {
                "pass" => {}
                verdict => {
                    return Outcome::new(verdict == "allow", consulted);
                }
            }
        }
        let order = [
            (actor.0, Some(action)),
            (None, Some(action)),
            (actor.0, None),
            (None, None),
        ];
        if own
            && actor.0.is_some()
            && let Some(rule) = order
                .into_iter()
                .find_map(|(role, action)| written("self", role, action))
        {
            consulted.push(rule);
            if !self.rules[rule].is_pass() {
                return Outcome::new(self.rules[rule].values[0] == "allow", consulted);
            }
        }
        let grants = covering("grant");
        consulted.extend(&grants);
        let with = |&grant: &usize| match self.rules[grant].short {
            Some(Short::With(permission)) => {
                Some((grant, self.decide(of_permission(actor, permission))))
            }
            Some(Short::Optional | Short::Harmful) | None => None,
        };
        let mut outcome = Outcome::new(false, consulted);
        outcome.withs = grants.iter().filter_map(with).collect();
        outcome.possible = grants.iter().any(|&grant| outcome.can_use(grant));
        outcome
    }
}
