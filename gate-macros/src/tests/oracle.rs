//! The answers of a random policy, worked out one question at a time from the documented steps. It shares no code
//! with the model.

use super::spec::{
    ACTIONS, BY_TARGET, CONTEXTS, Condition, DASHBOARD, INVITE, Rule, Spec, TO, VIEW,
};

/// A role, if any, and the flag.
pub(super) type Person = (Option<usize>, bool);
/// Actor, action, target, and whether that is the actor.
pub(super) type Ask = (Person, usize, Person, bool);
/// What each part says. `None` is unknown.
pub(super) type Truths = [Option<bool>; 4];

/// Every way in which the parts can come out, on a user or without one.
pub(super) fn all_truths(on_user: bool) -> impl Iterator<Item = Truths> {
    let truths = move |bits: usize| {
        std::array::from_fn(|part| (on_user || part != BY_TARGET).then_some(bits >> part & 1 == 1))
    };
    (0..16)
        .filter(move |bits| on_user || bits >> BY_TARGET & 1 == 0)
        .map(truths)
}

/// Whether the question can be asked on a user (`true`), and without one (`false`).
pub(super) fn ways((_, action, target, own): Ask) -> impl Iterator<Item = bool> {
    let on_role = action == DASHBOARD || (!own && target.0.is_some() && !target.1);
    [
        (action != DASHBOARD).then_some(true),
        on_role.then_some(false),
    ]
    .into_iter()
    .flatten()
}

impl Condition {
    fn value(&self, truths: Truths) -> Option<bool> {
        match self {
            Self::Part(part) => truths[*part],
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

    pub(super) fn is_pass(&self) -> bool {
        self.values.first().is_some_and(|value| value == "pass")
    }
}

/// How far a question gets.
pub(super) struct Outcome {
    /// Whether it is allowed in the most permissive policy.
    pub(super) possible: bool,
    pub(super) consulted: Vec<usize>,
}

impl Outcome {
    fn of_form<'a>(&'a self, spec: &'a Spec, form: &'a str) -> impl Iterator<Item = &'a Rule> {
        self.consulted
            .iter()
            .map(|&rule| &spec.rules[rule])
            .filter(move |rule| rule.form == form)
    }

    pub(super) fn is_granted(&self, spec: &Spec, truths: Truths) -> bool {
        let grants = || self.of_form(spec, "grant");
        self.possible
            && (grants().next().is_none()
                || grants().any(|grant| grant.value(truths) == Some(true)))
    }

    pub(super) fn is_forbidden(&self, spec: &Spec, truths: Truths) -> bool {
        self.of_form(spec, "forbid")
            .any(|forbid| forbid.value(truths) == Some(true))
    }

    pub(super) fn is_allowed(&self, spec: &Spec, truths: Truths) -> bool {
        self.is_granted(spec, truths) && !self.is_forbidden(spec, truths)
    }

    /// The rules that allow it. With none, a context's default does.
    pub(super) fn allowing(&self, spec: &Spec) -> Vec<usize> {
        let allows =
            |&rule: &usize| spec.rules[rule].form != "forbid" && !spec.rules[rule].is_pass();
        self.consulted.iter().copied().filter(allows).collect()
    }
}

impl Spec {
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
            .flat_map(|actor| (0..ACTIONS.len()).map(move |action| (actor, action)))
        {
            let fits = |target: &Person| match action {
                DASHBOARD => *target == (None, false),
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
                (!matches!(action, INVITE | TO | DASHBOARD))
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
        if rule
            .actions
            .0
            .map_or(action == DASHBOARD, |named| named != action)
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
            && (action == DASHBOARD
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
            return Outcome {
                possible: false,
                consulted,
            };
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
                    return Outcome {
                        possible: verdict == "allow",
                        consulted,
                    };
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
                return Outcome {
                    possible: self.rules[rule].values[0] == "allow",
                    consulted,
                };
            }
        }
        let grants = covering("grant");
        consulted.extend(&grants);
        Outcome {
            possible: !grants.is_empty(),
            consulted,
        }
    }
}
