//! Findings as compile errors, in the policy's own words.

mod chain;
mod escalation;
mod escape;
mod kind;
mod strict;
mod table;
mod unreachable;
mod words;

use proc_macro2::Span;

use self::words::Words;
use crate::checks::{Fault, Finding, GaveUp, Given, Place};
use crate::errors::Errors;
use crate::model::{ActionId, Cause, Form, Question, Rank, RuleId, Shorthand};
use crate::resolve::Resolved;

pub(crate) fn finding(
    Finding { place, fault }: &Finding,
    policy: &Resolved<'_>,
    errors: &mut Errors,
) {
    let words = Words(policy);
    let message = match *fault {
        Fault::Conflict {
            rule,
            other,
            action,
        } => conflict(words, rule, other, action),
        Fault::Escalation {
            rule,
            example,
            partner,
            ref also,
        } => escalation::message(words, rule, example, partner, also),
        Fault::Unreachable {
            rule,
            role,
            example,
        } => unreachable::rule(words, rule, role, example),
        Fault::NobodyIsFlagged => unreachable::flagged(),
        Fault::NeverSelf => unreachable::except_self(),
        Fault::NeverHas(rule, permission) => unreachable::with(words, rule, permission),
        Fault::Covered {
            rule,
            example,
            cause,
        } => unreachable::covered(words, rule, example, cause),
        Fault::NoTargetToRead(rule, permission) => unreachable::no_target(words, rule, permission),
        Fault::Unused(name) => unreachable::name(words, name),
        Fault::Shadowed {
            winner,
            loser,
            example,
        } => unreachable::shadowed(words, winner, loser, example),
        Fault::Can {
            example,
            cause,
            ref given,
        } => can(words, example, cause, given),
        Fault::Never { example, ref chain } => {
            let has_condition =
                matches!(*place, Place::Rule(rule) if policy.model[rule].condition.is_some());
            chain::message(words, example, chain, has_condition)
        }
        Fault::NeverInTable {
            example,
            cause,
            ref given,
        } => table::never(words, example, cause, given),
        Fault::Gain(ref gain) => strict::gain(words, gain),
        Fault::Escape(ref gain, ref limit) => escape::message(words, gain, limit),
        Fault::Kind(action, likeness) => kind::suspected(words, action, likeness),
        Fault::NoKind(ref abilities) => kind::missing(words, abilities),
        Fault::NoTarget(permission, kind) => kind::without_target(words, permission, kind),
        Fault::GaveUp(why) => gave_up(why).into(),
    };
    errors.over(spans(policy, *place, fault), message);
}

/// The one word at fault, if there is one, or else the whole place.
fn spans(policy: &Resolved<'_>, place: Place, fault: &Fault) -> (Span, Span) {
    let one = |span: Span| (span, span);
    let rule = match place {
        Place::Action(action) => return one(policy.actions[action.0].span()),
        Place::Superuser => {
            return policy
                .superuser
                .map_or(one(policy.syntax.name.span()), |line| line.spans);
        }
        Place::Name(name) => return one(policy.names[name.0].span()),
        Place::Rule(rule) => rule,
    };
    let origin = &policy.origins[rule.0];
    let named = |rank: Rank| {
        let mut named = policy.model[rule]
            .named_targets
            .iter()
            .zip(&origin.named_targets);
        named
            .find(|(named, _)| **named == rank)
            .map(|(_, &span)| span)
    };
    let word = match *fault {
        Fault::Escalation { example, .. } => named(example.target.rank()),
        Fault::Unreachable { role, .. } => role.and_then(named),
        Fault::Gain(ref gain) => named(gain.leads_to.rank()),
        Fault::NobodyIsFlagged => origin.word("flagged"),
        Fault::NeverSelf => origin.word("self"),
        Fault::NeverHas(..) => origin.statement.with.as_ref().map(|word| word.span),
        Fault::Conflict { .. }
        | Fault::Covered { .. }
        | Fault::NoTargetToRead(..)
        | Fault::Escape(..)
        | Fault::Unused(_)
        | Fault::Shadowed { .. }
        | Fault::Can { .. }
        | Fault::Never { .. }
        | Fault::NeverInTable { .. }
        | Fault::Kind(..)
        | Fault::NoKind(_)
        | Fault::NoTarget(..)
        | Fault::GaveUp(_) => None,
    };
    word.map_or(origin.spans(), one)
}

fn conflict(words: Words<'_>, rule: RuleId, other: RuleId, action: Option<ActionId>) -> String {
    let (ours, theirs) = (
        words.policy()[rule].verdict.word(),
        words.policy()[other].verdict.word(),
    );
    let (action, other) = (
        action.map_or("_", |action| words.action(action)),
        words.line(other),
    );
    format!(
        "`{action}` is `{ours}` here but `{theirs}` on line {other}, which is just as specific; keep one of them"
    )
}

fn can(words: Words<'_>, example: Question, cause: Cause, given: &Given) -> String {
    let why = match cause {
        Cause::NoGrant => "no rule grants it".into(),
        Cause::Rule(rule) if words.policy()[rule].shorthand == Some(Shorthand::Optional) => {
            format!(
                "{} is only for those who hold it, and `assert can` takes nobody to hold anything\n\
             help: grant it outright, or narrow this `assert`",
                words.cause(example, cause)
            )
        }
        Cause::Rule(rule) if words.policy()[rule].with().is_some() => format!(
            "{} does not apply then, and `assert can` takes nobody to hold anything\n\
             help: grant its permission outright, give this `assert` the conditions of both, or narrow it",
            words.cause(example, cause)
        ),
        Cause::Rule(rule) if words.policy()[rule].form == Form::Grant => format!(
            "{} does not apply then\nhelp: give this `assert` the grant's condition, or grant the other case too",
            words.cause(example, cause)
        ),
        Cause::Rule(_) | Cause::Default => format!("{} denies it", words.cause(example, cause)),
    };
    format!(
        "`assert can` fails: {}{}\nnote: {why}",
        words.sentence(example, "may not"),
        words.given(given, "")
    )
}

fn gave_up(why: GaveUp) -> &'static str {
    match why {
        GaveUp::TooManyParts => {
            "the check of this line gave up: the parts of its conditions are too entangled to work out\n\
             note: 12 parts always fit, but one that reads `action` counts twice in a role change, and one that reads `actor` twice in a takeover\n\
             help: write some of the `let` lines wholly in Rust, without names: each then counts as one part"
        }
        GaveUp::TooManyPartsInEscape => {
            "the check of this line gave up: the parts of its conditions, and of those that limit its actors, are too entangled to work out\n\
             note: `escape` weighs a step and a power together, so a part that reads `actor`, `target` or `action` counts more than once\n\
             help: write some of the `let` lines wholly in Rust, without names, or put `#[gate(allow(escape))]` on this line"
        }
        GaveUp::PolicyTooLarge => {
            "the check of this line gave up: the conditions of the whole policy are together too much to work out\n\
             help: write some of the `let` lines wholly in Rust, without names: each then counts as one part"
        }
        GaveUp::TooManyChains => {
            "the check of this line gave up: the actor can change their own role in too many ways to follow\n\
             help: narrow who may change their own role, or the actors of this `assert`"
        }
    }
}
