//! A policy's rules: who is a superuser, the head of each rule, and its condition.

use proc_macro2::Ident;

use super::lines::Block;
use super::lookup::Names;
use super::{Enums, Resolved};
use crate::checks::Gaps;
use crate::errors::{Errors, nearest};
use crate::model::{Action, Context, Form, Policy, Users};
use crate::place::line_of;
use crate::syntax::{Condition, Head, Noun, PolicyDecl, Rule, Word, Written};

/// The state of resolving one policy.
pub(super) struct Resolver<'a, 'e> {
    pub(super) names: Names<'a, 'e>,
    pub(super) out: Resolved<'a>,
    pub(super) errors: &'e mut Errors,
}

pub(crate) fn policy<'a>(
    syntax: &'a PolicyDecl,
    enums: &Enums<'a>,
    errors: &mut Errors,
) -> Resolved<'a> {
    let certain = syntax.complete
        && enums.usable
        && enums.complete
        && enums.all.iter().all(|declared| declared.sound);
    let mut out: Resolved<'a> = Resolved {
        syntax,
        model: Policy::default(),
        origins: Vec::new(),
        conditions: Vec::new(),
        superuser: None,
        flagged: None,
        mentions: Default::default(),
        gaps: Gaps {
            everything: !certain,
            ..Gaps::default()
        },
        whole: certain,
    };
    if !enums.usable {
        return out;
    }
    out.model.roles = enums
        .variants(Noun::Roles)
        .iter()
        .map(|role| role.ident.clone())
        .collect();
    let actions = enums
        .variants(Noun::Abilities)
        .iter()
        .chain(enums.variants(Noun::Permissions));
    out.model.actions = actions
        .map(|action| Action {
            name: action.ident.clone(),
            kind: action.kind,
        })
        .collect();

    let mut resolver = Resolver {
        names: Names::new(enums),
        out,
        errors,
    };
    let (superusers, others): (Vec<&Rule>, Vec<&Rule>) = syntax
        .rules
        .iter()
        .partition(|rule| matches!(rule.head, Head::Superuser));
    superusers
        .into_iter()
        .for_each(|rule| resolver.superuser(rule));
    others.into_iter().for_each(|rule| resolver.rule(rule));
    Resolved {
        mentions: resolver.names.mentions,
        whole: resolver.out.whole && !resolver.out.gaps.everything,
        ..resolver.out
    }
}

impl<'a> Resolver<'a, '_> {
    fn superuser(&mut self, rule: &'a Rule) {
        if let Some(first) = self.out.superuser {
            let line = line_of(first);
            self.errors.over(
                rule.spans,
                format_args!("line {line} already says who is a superuser; join the two with `|`"),
            );
        }
        self.out.superuser.get_or_insert(rule.spans.0);
        let mut roles = self.out.model.superusers.with_flag(false);
        for word in &rule.sources {
            if word.text == "flagged" {
                (self.out.flagged, self.out.model.flagged) = (Some(word.span), true);
            } else if let Some(role) = self.names.find(Noun::Roles, word) {
                roles = roles.or(Users::range(role..role + 1));
            } else {
                self.names
                    .unknown(word, &[Noun::Roles], &["flagged"], self.errors);
                self.out.gaps.everything = true;
            }
        }
        self.out.model.superusers = roles.or(self.out.model.everyone().with_flag(true));
    }

    fn rule(&mut self, rule: &'a Rule) {
        let form: Option<Form> = match &rule.head {
            Head::Grant => Some(Form::Grant),
            Head::Arrow(to) => self.arrow(rule, to),
            Head::Forbid => Some(Form::Forbid),
            Head::Never => Some(Form::Never),
            Head::Can => Some(Form::Can),
            Head::Superuser => None,
        };
        let Some(form) = form else {
            self.out.gaps.everything = true;
            return;
        };
        if !rule.complete {
            self.lose(form, None);
        }
        let any_role = rule.sources.iter().any(|word| word.text == "*");
        let actors = if matches!(form, Form::Context(_)) {
            Some(Users::NONE)
        } else {
            self.actors(rule, form)
        };
        let condition = rule
            .condition
            .as_ref()
            .and_then(|condition| self.condition(condition));
        self.out.whole &= condition.is_some() == rule.condition.is_some();
        let reads_target = condition
            .and(rule.condition.as_ref())
            .and_then(|condition| condition.target.as_ref().map(Ident::span));
        self.block(&Block {
            rule,
            form,
            actors,
            any_role,
            condition,
            reads_target,
        });
    }

    /// Notes that a line is missing from the model, on these actions or on any.
    pub(super) fn lose(&mut self, form: Form, actions: Option<Vec<usize>>) {
        self.out.whole = false;
        match (form, actions) {
            (Form::Never | Form::Can, _) => {}
            (Form::Grant, _) => self.out.gaps.grants = true,
            (_, Some(actions)) => self.out.gaps.actions.extend(actions),
            (_, None) => self.out.gaps.everything = true,
        }
    }

    fn arrow(&mut self, rule: &Rule, to: &Word) -> Option<Form> {
        const SIDES: [&str; 3] = ["self", "superuser", "others"];
        let from: &str = if let [only] = rule.sources.as_slice() {
            &only.text
        } else {
            ""
        };
        if let Some(context) = Context::ALL
            .into_iter()
            .find(|context| context.sides() == (from, &to.text))
        {
            return Some(Form::Context(context));
        }
        let is_side = |word: &Word| SIDES.contains(&word.text.as_str());
        if to.text == "self" && !rule.sources.iter().any(is_side) {
            return Some(Form::SelfOverride);
        }
        let slip = rule
            .sources
            .iter()
            .chain([to])
            .filter(|word| !is_side(word) && !self.names.is(Noun::Roles, word));
        match slip
            .filter_map(|word| Some((word, nearest(&word.text, SIDES)?)))
            .next()
        {
            Some((word, side)) => self.errors.at(
                word.span,
                format_args!("unknown word `{}`; did you mean `{side}`?", word.text),
            ),
            None if self.names.is(Noun::Roles, to) => {
                self.errors.over(
                    rule.spans,
                    format_args!(
                        "a role is a target inside a grant: `{{ Ability: {} }}`",
                        to.text
                    ),
                );
            }
            None => self.errors.over(
                rule.spans,
                "there is no such context; write `Role -> self`, `* -> self`, `superuser -> self`, \
                 `superuser -> superuser`, `superuser -> others` or `others -> superuser`",
            ),
        }
        None
    }

    fn actors(&mut self, rule: &'a Rule, form: Form) -> Option<Users> {
        let (mut actors, mut known) = (Users::NONE, true);
        for word in &rule.sources {
            let problem: &str = match (word.text.as_str(), form) {
                ("*", Form::SelfOverride) if rule.sources.len() > 1 => {
                    "`*` is less specific than a role; give it a block of its own"
                }
                ("*", Form::Grant | Form::SelfOverride) => {
                    actors = actors.or(self.out.model.with_a_role());
                    continue;
                }
                ("*", _) => {
                    actors = self.out.model.everyone();
                    continue;
                }
                ("_", _) => "write `*` for every role; `_` is every ability",
                ("superuser" | "others", Form::Grant) => {
                    "a superuser's rules name a context, such as `superuser -> others { .. }`"
                }
                _ => {
                    match self.names.find(Noun::Roles, word) {
                        Some(role) => actors = actors.or(self.out.model.users(role..role + 1)),
                        None => {
                            let keywords: &[&str] = if form == Form::SelfOverride {
                                &["superuser"]
                            } else {
                                &[]
                            };
                            self.names
                                .unknown(word, &[Noun::Roles], keywords, self.errors);
                            known = false;
                        }
                    }
                    continue;
                }
            };
            self.errors.at(word.span, problem);
            known = false;
        }
        known.then_some(actors)
    }

    /// The condition's number, if everything that it reads exists.
    fn condition(&mut self, condition: &'a Condition) -> Option<usize> {
        let policy = self.out.syntax;
        let name = &policy.name;
        match (
            condition.actor.as_ref().or(condition.target.as_ref()),
            &policy.user,
        ) {
            (Some(user), Written::No) => {
                let fix = format!("write `policy {name} for User`, with your user type");
                self.errors.at(
                    user.span(),
                    format_args!("`{name}` takes any user type, so it cannot read `{user}`; {fix}"),
                );
                return None;
            }
            (Some(_), Written::Unreadable) => return None,
            _ => {}
        }
        if let (Some(facts), Written::No) = (&condition.facts, &policy.facts) {
            if !matches!(policy.user, Written::Unreadable) {
                self.errors.at(
                    facts.span(),
                    format_args!(
                        "`{name}` takes no facts; write `policy {name}(Facts)`, with their type"
                    ),
                );
            }
            return None;
        }
        self.out.conditions.push(condition);
        Some(self.out.conditions.len() - 1)
    }
}
