//! Random policies, and their answers worked out one question at a time from the documented steps. It shares no code
//! with the model.

use fastrand::Rng;

pub(super) const ACTIONS: [&str; 7] = [
    "View",
    "Invite",
    "Ban",
    "Impersonate",
    "ChangeRoleFrom",
    "ChangeRoleTo",
    "Dashboard",
];
pub(super) const VIEW: usize = 0;
pub(super) const INVITE: usize = 1;
pub(super) const IMPERSONATE: usize = 3;
pub(super) const FROM: usize = 4;
pub(super) const TO: usize = 5;
pub(super) const DASHBOARD: usize = 6;

/// A role, if any, and the flag.
pub(super) type Person = (Option<usize>, bool);

pub(super) struct Rule {
    /// `grant`, `self`, `forbid`, `assert never`, `assert can` or a context.
    pub(super) form: &'static str,
    /// `None` is `*`.
    source: Option<usize>,
    /// `None` is `_`.
    action: Option<usize>,
    /// Targets, or one verdict.
    pub(super) values: Vec<String>,
}

pub(super) struct Spec {
    roles: usize,
    superuser_role: bool,
    flagged: bool,
    /// Many grants without wildcards, which is where long chains arise.
    narrow: bool,
    pub(super) rules: Vec<Rule>,
}

const CONTEXTS: [&str; 4] = [
    "superuser -> self",
    "superuser -> superuser",
    "others -> superuser",
    "superuser -> others",
];

impl Spec {
    pub(super) fn random(seed: u64) -> Self {
        let random = &mut Rng::with_seed(seed);
        let mut spec = Self {
            roles: random.usize(2..=4),
            superuser_role: random.u8(..4) == 0,
            flagged: random.u8(..5) == 0,
            narrow: seed % 2 == 1,
            rules: Vec::new(),
        };
        if spec.narrow {
            spec.roles = 4;
            (0..12).for_each(|_| spec.add("grant", random));
        }
        for (form, most) in [("grant", 10), ("self", 5), ("forbid", 1)]
            .into_iter()
            .chain(CONTEXTS.map(|context| (context, 2)))
        {
            (0..random.usize(..=most)).for_each(|_| spec.add(form, random));
        }
        ["assert never", "assert never", "assert never", "assert can"]
            .into_iter()
            .for_each(|form| spec.add(form, random));
        spec
    }

    fn add(&mut self, form: &'static str, random: &mut Rng) {
        let has_verdict = form == "self" || CONTEXTS.contains(&form);
        let source = (!CONTEXTS.contains(&form) && (self.narrow || random.u8(..5) > 0))
            .then(|| random.usize(..self.roles));
        let action = (self.narrow || random.u8(..if has_verdict { 3 } else { 10 }) > 0)
            .then(|| random.choice([0, 1, 2, 2, 3, 4, 4, 5, 5, 6]).unwrap());
        let mut words = vec!["*", "below", "equal", "above", "self", "superuser"];
        words.truncate(if form == "grant" { 4 } else { 6 });
        let target = |random: &mut Rng| {
            if self.narrow || random.u8(..3) > 0 {
                format!("R{}", random.usize(..self.roles))
            } else {
                random.choice(&words).unwrap().to_string()
            }
        };
        let values: Vec<String> = match action {
            _ if has_verdict => vec![
                random
                    .choice(["allow", "allow", "deny", "pass"])
                    .unwrap()
                    .into(),
            ],
            Some(DASHBOARD) => Vec::new(),
            _ => (0..1 + usize::from(random.u8(..4) == 0))
                .map(|_| target(random))
                .collect(),
        };
        let on_self = form.ends_with("self") || values.iter().any(|value| value == "self");
        let refused = (on_self && matches!(action, Some(INVITE | TO)))
            || (has_verdict && action == Some(DASHBOARD) && form != "superuser -> others")
            || (has_verdict
                && self
                    .rules
                    .iter()
                    .any(|rule| (rule.form, rule.source, rule.action) == (form, source, action)));
        if !refused {
            self.rules.push(Rule {
                form,
                source,
                action,
                values,
            });
        }
    }

    /// The rules are the model's lines, in order.
    pub(super) fn source(&self, allowed: &str) -> String {
        let roles: String = (0..self.roles).map(|role| format!("R{role}, ")).collect();
        let mut text = format!(
            "roles R {{ {roles} }} abilities A {{ {} }} permissions P {{ Dashboard }}\n",
            ACTIONS[..6].join(", ")
        );
        text += &format!("#[gate(allow({allowed}))] policy Staff {{\n");
        text += [
            "",
            "superuser: R0;\n",
            "superuser: flagged;\n",
            "superuser: R0 | flagged;\n",
        ][usize::from(self.superuser_role) + 2 * usize::from(self.flagged)];
        for rule in &self.rules {
            let source = rule.source.map_or("*".into(), |role| format!("R{role}"));
            let head = match rule.form {
                "grant" => source,
                "self" => format!("{source} -> self"),
                context if CONTEXTS.contains(&context) => context.into(),
                keyword => format!("{keyword} {source}"),
            };
            let colon = if rule.values.is_empty() { "" } else { ": " };
            text += &format!(
                "{head} {{ {}{colon}{} }};\n",
                rule.action.map_or("_", |action| ACTIONS[action]),
                rule.values.join(" | ")
            );
        }
        text + "}"
    }

    pub(super) fn people(&self) -> Vec<Person> {
        let roles = (0..self.roles).map(Some).chain([None]);
        roles
            .flat_map(|role| [(role, false), (role, true)])
            .filter(|person| self.flagged || !person.1)
            .collect()
    }

    /// Every question that can be asked, stale copies aside: actor, action, target, and whether it is the actor.
    pub(super) fn questions(&self) -> Vec<(Person, usize, Person, bool)> {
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
    pub(super) fn covers(
        &self,
        rule: &Rule,
        actor: Person,
        action: usize,
        target: Person,
        own: bool,
    ) -> bool {
        let ranks = actor.0.zip(target.0);
        let names = |word: &String| match word.as_str() {
            "*" => rule.form != "grant" || target.0.is_some(),
            "below" => ranks.is_some_and(|(actor, target)| target > actor),
            "equal" => ranks.is_some_and(|(actor, target)| target == actor),
            "above" => ranks.is_some_and(|(actor, target)| target < actor),
            "self" => own,
            "superuser" => self.is_superuser(target),
            role => target.0 == role[1..].parse().ok(),
        };
        rule.source
            .map_or(rule.form != "grant" || actor.0.is_some(), |role| {
                actor.0 == Some(role)
            })
            && rule
                .action
                .map_or(action != DASHBOARD, |named| named == action)
            && (action == DASHBOARD || rule.values.iter().any(names))
    }

    /// The answer, and the rules consulted on the way.
    pub(super) fn decide(
        &self,
        actor: Person,
        action: usize,
        target: Person,
        own: bool,
    ) -> (bool, Vec<usize>) {
        let covering = |form: &str| -> Vec<usize> {
            (0..self.rules.len())
                .filter(|&n| {
                    self.rules[n].form == form
                        && self.covers(&self.rules[n], actor, action, target, own)
                })
                .collect()
        };
        let written = |form, source, action| {
            self.rules
                .iter()
                .position(|rule| (rule.form, rule.source, rule.action) == (form, source, action))
        };
        let mut consulted = covering("forbid");
        let stale = own && actor != target && action != VIEW;
        if !consulted.is_empty() || (actor.0.is_none() && !actor.1) || stale {
            return (false, consulted);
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
                verdict => return (verdict == "allow", consulted),
            }
        }
        let order = [
            (actor.0, Some(action)),
            (None, Some(action)),
            (actor.0, None),
            (None, None),
        ];
        if let Some(rule) = order
            .into_iter()
            .find_map(|(source, action)| written("self", source, action))
            .filter(|_| own && actor.0.is_some())
        {
            consulted.push(rule);
            if self.rules[rule].values[0] != "pass" {
                return (self.rules[rule].values[0] == "allow", consulted);
            }
        }
        let grants = covering("grant");
        consulted.extend(&grants);
        (!grants.is_empty(), consulted)
    }
}
