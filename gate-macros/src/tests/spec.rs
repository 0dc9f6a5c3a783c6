//! Random policies, as words.

use std::ops::Range;

use fastrand::Rng;

pub(super) const ACTIONS: [&str; 8] = [
    "View",
    "Invite",
    "Ban",
    "Impersonate",
    "ChangeRoleFrom",
    "ChangeRoleTo",
    "Dashboard",
    "Billing",
];
pub(super) const VIEW: usize = 0;
pub(super) const INVITE: usize = 1;
const BAN: usize = 2;
pub(super) const IMPERSONATE: usize = 3;
pub(super) const FROM: usize = 4;
pub(super) const TO: usize = 5;
pub(super) const DASHBOARD: usize = 6;
/// Only a policy with held permissions has it.
pub(super) const BILLING: usize = 7;

pub(super) fn is_permission(action: usize) -> bool {
    action >= DASHBOARD
}

/// The parts, each named for what it reads.
pub(super) const PARTS: [&str; 4] = ["actor", "target", "facts", "action"];
pub(super) const BY_ACTOR: usize = 0;
pub(super) const BY_TARGET: usize = 1;
pub(super) const BY_ACTION: usize = 3;

pub(super) const CONTEXTS: [&str; 4] = [
    "superuser -> self",
    "superuser -> superuser",
    "others -> superuser",
    "superuser -> others",
];

pub(super) enum Condition {
    Part(usize),
    Not(Box<Condition>),
    And(Box<[Condition; 2]>),
    Or(Box<[Condition; 2]>),
}

impl Condition {
    fn random(random: &mut Rng, depth: usize, may_read_target: bool) -> Self {
        let inner = |random: &mut Rng| Self::random(random, depth - 1, may_read_target);
        match random.usize(..if depth == 0 { 1 } else { 6 }) {
            0..=2 => Self::Part(
                random
                    .choice([
                        0,
                        0,
                        2,
                        3,
                        usize::from(may_read_target),
                        usize::from(may_read_target),
                    ])
                    .unwrap(),
            ),
            3 => Self::Not(inner(random).into()),
            4 => Self::And([inner(random), inner(random)].into()),
            _ => Self::Or([inner(random), inner(random)].into()),
        }
    }

    pub(super) fn has(&self, wanted: usize) -> bool {
        match self {
            Self::Part(part) => *part == wanted,
            Self::Not(inner) => inner.has(wanted),
            Self::And(both) | Self::Or(both) => both.iter().any(|one| one.has(wanted)),
        }
    }

    fn text(&self) -> String {
        match self {
            Self::Part(part) => format!("by_{}", PARTS[*part]),
            Self::Not(inner) => format!("!{}", inner.text()),
            Self::And(both) => format!("({} && {})", both[0].text(), both[1].text()),
            Self::Or(both) => format!("({} || {})", both[0].text(), both[1].text()),
        }
    }
}

/// `None` in the first place is `*` or `_`; the second follows `except`.
pub(super) type List<T> = (Option<T>, Option<T>);

/// A grant or a `forbid` that has a word of its own.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Short {
    Optional,
    With(usize),
    Harmful,
}

pub(super) struct Rule {
    /// `grant`, `self`, `forbid`, `assert never`, `assert can` or a context.
    pub(super) form: &'static str,
    pub(super) sources: List<String>,
    pub(super) actions: List<usize>,
    /// Targets, or one verdict.
    pub(super) values: Vec<String>,
    pub(super) spared: Option<String>,
    pub(super) condition: Option<Condition>,
    /// Whether it has `allow(gain)`, and at level 2 `allow(escape)`.
    pub(super) accepts: bool,
    pub(super) short: Option<Short>,
}

impl Rule {
    /// An `assert can` of what the grant says, under some condition.
    fn promised(&self, random: &mut Rng) -> Self {
        Self {
            form: "assert can",
            sources: self.sources.clone(),
            values: self.values.clone(),
            spared: self.spared.clone(),
            condition: Some(Condition::random(random, 2, true)),
            short: None,
            ..*self
        }
    }
}

pub(super) struct Spec {
    pub(super) roles: usize,
    pub(super) superuser_role: bool,
    pub(super) flagged: bool,
    pub(super) strict: bool,
    pub(super) level_2: bool,
    /// A second part that reads `actor`.
    pub(super) also_by_actor: Option<usize>,
    /// With `optional`, `with` and a second permission.
    pub(super) held: bool,
    /// Many grants without wildcards, which is where long chains arise.
    narrow: bool,
    /// With conditions and `except`.
    rich: bool,
    pub(super) rules: Vec<Rule>,
}

impl Spec {
    pub(super) fn random(seed: u64) -> Self {
        let random = &mut Rng::with_seed(seed);
        let mut spec = Self {
            roles: random.usize(2..=4),
            superuser_role: random.u8(..4) == 0,
            flagged: random.u8(..5) == 0,
            strict: random.bool(),
            level_2: false,
            also_by_actor: None,
            held: false,
            narrow: seed % 2 == 1,
            rich: seed % 4 >= 2,
            rules: Vec::new(),
        };
        if spec.narrow {
            spec.roles = 4;
            (0..12).for_each(|_| spec.add("grant", random));
        }
        let forbids = if spec.rich { 4 } else { 1 };
        for (form, most) in [("grant", 10), ("self", 5), ("forbid", forbids)]
            .into_iter()
            .chain(CONTEXTS.map(|context| (context, 2)))
        {
            (0..random.usize(..=most)).for_each(|_| spec.add(form, random));
        }
        ["assert never", "assert never", "assert never", "assert can"]
            .into_iter()
            .for_each(|form| spec.add(form, random));
        // Most random promises fail for want of any grant, so one more repeats what a grant says.
        if let Some(grant) = spec
            .rules
            .iter()
            .find(|rule| rule.form == "grant" && rule.condition.is_some())
        {
            spec.rules.push(grant.promised(random));
        }
        spec
    }

    /// A policy with held permissions. Most are small, so that what is held decides whether a check passes.
    pub(super) fn with_held(seed: u64) -> Self {
        let (mut spec, random) = (Self::random(4 * seed + 2), &mut Rng::with_seed(!seed));
        (spec.held, spec.strict) = (true, true);
        if random.u8(..4) > 0 {
            spec.rules
                .retain(|rule| rule.form.starts_with("assert") || random.u8(..6) == 0);
        }
        let permission = |random: &mut Rng| random.usize(DASHBOARD..=BILLING);
        for rule in spec.rules.iter_mut().filter(|rule| rule.form == "grant") {
            let may = rule.actions.0 != Some(DASHBOARD) && random.bool();
            rule.short = may.then(|| Short::With(permission(random)));
        }
        for action in [INVITE, BAN, BAN, IMPERSONATE, FROM, TO] {
            let with = random.bool().then(|| Short::With(permission(random)));
            if random.u8(..4) > 0 {
                spec.add_simple("grant", with, action, random);
            }
        }
        for (form, short, counts) in [
            ("grant", Some(Short::Optional), 1..4),
            ("grant", None, 0..3),
            ("forbid", None, 0..2),
            ("forbid", Some(Short::Harmful), 0..2),
            ("assert never", None, 0..2),
            ("assert can", None, 0..2),
        ] {
            for _ in 0..random.usize(counts) {
                spec.add_simple(form, short, permission(random), random);
            }
        }
        for _ in 0..2 {
            spec.add_simple("assert never", None, BAN, random);
        }
        if let Some(with) = spec
            .rules
            .iter()
            .find(|rule| matches!(rule.short, Some(Short::With(_))))
        {
            spec.rules.push(with.promised(random));
        }
        spec
    }

    /// A policy at level 2 with limits on its actors, some of which bind steps.
    pub(super) fn with_limits(seed: u64) -> Self {
        let (mut spec, random) = (Self::with_held(seed), &mut Rng::with_seed(seed << 32));
        spec.level_2 = true;
        spec.also_by_actor = random
            .choice([None, None, Some(BY_TARGET), Some(BY_ACTION)])
            .unwrap();
        spec.rules.retain(|rule| !rule.form.starts_with("assert"));
        for action in [BAN, DASHBOARD, INVITE, IMPERSONATE, FROM, TO] {
            if random.u8(..3) == 0 {
                spec.add_simple("forbid", None, action, random);
            }
        }
        spec
    }

    /// A policy at level 2 with long chains, whose grants and assertions often read `target`.
    pub(super) fn with_target_parts(seed: u64) -> Self {
        let (mut spec, random) = (Self::random(4 * seed + 3), &mut Rng::with_seed(!seed));
        (spec.strict, spec.level_2) = (true, true);
        for rule in spec
            .rules
            .iter_mut()
            .filter(|rule| rule.actions.0 != Some(DASHBOARD))
        {
            let part = Condition::Part(BY_TARGET);
            match rule.form {
                "assert never" if random.u8(..4) > 0 => rule.condition = Some(part),
                "grant" if random.u8(..3) == 0 => {
                    rule.condition = Some(Condition::Not(part.into()))
                }
                _ => {}
            }
        }
        spec
    }

    /// A rule on one action, which often names every role.
    fn add_simple(
        &mut self,
        form: &'static str,
        short: Option<Short>,
        action: usize,
        random: &mut Rng,
    ) {
        let role = format!("R{}", random.usize(..self.roles));
        let target = random.choice(["*", "below", "equal", "R1"]).unwrap();
        let has_condition = form == "forbid" || random.u8(..3) == 0;
        let may_read_target = !is_permission(action) && (form, action) != ("forbid", INVITE);
        self.rules.push(Rule {
            form,
            sources: (random.bool().then_some(role), None),
            actions: (Some(action), None),
            values: (!is_permission(action))
                .then(|| target.into())
                .into_iter()
                .collect(),
            spared: None,
            condition: has_condition.then(|| Condition::random(random, 1, may_read_target)),
            accepts: false,
            short,
        });
    }

    fn add(&mut self, form: &'static str, random: &mut Rng) {
        let has_verdict = form == "self" || CONTEXTS.contains(&form);
        let rich = self.rich && !has_verdict;
        let past_roles = if form == "grant" || has_verdict {
            0
        } else {
            1 + usize::from(self.flagged)
        };
        let role = |random: &mut Rng| format!("R{}", random.usize(..self.roles));
        let user = |random: &mut Rng| match random.choice(&["superuser", "flagged"][..past_roles]) {
            Some(word) if rich && random.u8(..4) == 0 => word.to_string(),
            _ => role(random),
        };
        let words = [
            &["*", "below", "equal", "above", "self"][..],
            &["superuser", "flagged"][..past_roles],
        ]
        .concat();
        let word = |random: &mut Rng| random.choice(&words).unwrap().to_string();
        let target = |random: &mut Rng| {
            if self.narrow || random.u8(..3) > 0 {
                role(random)
            } else {
                word(random)
            }
        };
        let rarely = |random: &mut Rng| rich && random.u8(..5) == 0;

        let source = (!CONTEXTS.contains(&form) && (self.narrow || random.u8(..5) > 0))
            .then(|| user(random));
        let action = (self.narrow || random.u8(..if has_verdict { 3 } else { 10 }) > 0)
            .then(|| random.choice([0, 1, 2, 2, 3, 4, 4, 5, 5, 6]).unwrap());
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
        let may_read_target = match form {
            "grant" => action != Some(DASHBOARD),
            "forbid" => !matches!(action, None | Some(INVITE | DASHBOARD)),
            _ => true,
        };
        let rule = Rule {
            form,
            sources: (source, rarely(random).then(|| user(random))),
            actions: (
                action,
                (action.is_none() && rich && random.bool()).then(|| random.usize(..DASHBOARD)),
            ),
            spared: (rarely(random) && !values.is_empty()).then(|| {
                if random.bool() {
                    word(random)
                } else {
                    role(random)
                }
            }),
            condition: (rich && random.u8(..3) < if form == "grant" { 1 } else { 2 })
                .then(|| Condition::random(random, 2, may_read_target)),
            accepts: random.u8(..6) == 0,
            short: None,
            values,
        };
        let on_self = form.ends_with("self") || rule.values.iter().any(|value| value == "self");
        let repeats = |other: &Rule| {
            (other.form, &other.sources, other.actions) == (form, &rule.sources, rule.actions)
        };
        let refused = (on_self && matches!(action, Some(INVITE | TO)))
            || (has_verdict && action == Some(DASHBOARD) && form != "superuser -> others")
            || (has_verdict && self.rules.iter().any(repeats));
        if !refused {
            self.rules.push(rule);
        }
    }

    pub(super) fn actions(&self) -> Range<usize> {
        0..ACTIONS.len() - usize::from(!self.held)
    }

    /// The rules are the model's, in order, and so are the parts.
    pub(super) fn source(&self, allowed: &str) -> String {
        let roles: String = (0..self.roles).map(|role| format!("R{role}, ")).collect();
        let mut text = format!(
            "roles R {{ {roles} }} abilities A {{ {} }} permissions P {{ {} }}\n",
            ACTIONS[..DASHBOARD].join(", "),
            ACTIONS[DASHBOARD..self.actions().end].join(", ")
        );
        text += &format!(
            "#[gate({}allow({allowed}))] policy Staff(F) for U {{\n",
            ["", "strict, ", "strict = 2, "][usize::from(self.strict) + usize::from(self.level_2)]
        );
        for (index, part) in PARTS.iter().enumerate() {
            let also = if self.also_by_actor == Some(index) {
                "actor"
            } else {
                ""
            };
            text += &format!("#[gate(allow(unreachable))] let by_{part} = {part}.holds({also});\n");
        }
        text += [
            "",
            "superuser: R0;\n",
            "superuser: flagged;\n",
            "superuser: R0 | flagged;\n",
        ][usize::from(self.superuser_role) + 2 * usize::from(self.flagged)];
        let except =
            |word: Option<&str>| word.map_or(String::new(), |word| format!(" except {word}"));
        for rule in &self.rules {
            let sources =
                rule.sources.0.clone().unwrap_or("*".into()) + &except(rule.sources.1.as_deref());
            let condition = rule.condition.as_ref();
            let condition = condition.map_or(String::new(), |condition| {
                format!(" if {}", condition.text())
            });
            let head = match (rule.form, rule.short) {
                (_, Some(Short::Harmful)) => {
                    text += &format!("forbid harmful{condition};\n");
                    continue;
                }
                (_, Some(Short::Optional)) => format!("optional {sources}"),
                (_, Some(Short::With(permission))) => {
                    format!("{sources} with {}", ACTIONS[permission])
                }
                ("grant", _) => sources,
                ("self", _) => format!("{sources} -> self"),
                (context, _) if CONTEXTS.contains(&context) => context.into(),
                (keyword, _) => format!("{keyword} {sources}"),
            };
            text += &format!(
                "{}{head} {{ {}{}{}{}{} }}{condition};\n",
                if rule.accepts {
                    ["#[gate(allow(gain))] ", "#[gate(allow(gain, escape))] "]
                        [usize::from(self.level_2)]
                } else {
                    ""
                },
                rule.actions.0.map_or("_", |action| ACTIONS[action]),
                except(rule.actions.1.map(|action| ACTIONS[action])),
                if rule.values.is_empty() { "" } else { ": " },
                rule.values.join(" | "),
                except(rule.spared.as_deref()),
            );
        }
        text + "}"
    }
}
