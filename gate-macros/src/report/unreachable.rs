//! The messages of the `unreachable` check.

use super::words::Words;
use crate::model::{ActionId, Cause, Context, Form, NameId, Question, Rank, RuleId, Shorthand};

const OR_ALLOW: &str = "or put `#[gate(allow(unreachable))]` on this line";

pub(super) fn rule(
    words: Words<'_>,
    rule: RuleId,
    role: Option<Rank>,
    example: Option<(Question, Cause)>,
) -> String {
    let (policy, origin, rule) = (
        words.policy(),
        &words.0.origins[rule.0],
        &words.policy()[rule],
    );
    let subject = role.map_or("this line".into(), |rank| {
        format!("the target `{}`", policy.roles[rank.0])
    });
    let Some((example, cause)) = example else {
        let lists = origin
            .entry
            .into_iter()
            .flat_map(|entry| [&entry.actions, &entry.values]);
        let has_except = lists
            .chain([&origin.statement.sources])
            .any(|list| list.keyword.is_some());
        let says_superuser =
            matches!(rule.form, Form::Context(_)) || origin.word("superuser").is_some();
        let why = match rule.form {
            _ if says_superuser && policy.superusers.is_empty() => {
                "nobody is a superuser; add a line such as `superuser: Owner;`"
            }
            Form::Context(Context::OthersToSuperuser) => "every role is a superuser; remove it",
            _ if rule.shorthand == Some(Shorthand::Keep) && !has_except => {
                "no ability takes a user away; mark one `#[gate(removes)]`, remove the line"
            }
            _ if has_except => "nothing is left after `except`; remove it",
            _ if rule.targets.named.below || rule.targets.named.above => {
                "no role ranks there; remove it"
            }
            Form::Forbid
            | Form::Context(_)
            | Form::SelfOverride
            | Form::Grant
            | Form::Never
            | Form::Can => "no such question can be asked; remove it",
        };
        return format!("unreachable: {subject} covers nobody\nhelp: {why}, {OR_ALLOW}");
    };
    let fix = match (cause, words.context(example)) {
        (Cause::Default, Some(context)) => {
            format!(
                "write `{context} {{ {}: pass }}` to let it through, remove it",
                words.action(example.action)
            )
        }
        _ => "remove it".into(),
    };
    let (cause, question) = (words.cause(example, cause), words.sentence(example, "may"));
    format!(
        "unreachable: {subject} is never consulted\nnote: whether {question} is already answered by {cause}\nhelp: {fix}, {OR_ALLOW}"
    )
}

pub(super) fn flagged() -> String {
    format!(
        "unreachable: `flagged` describes nobody, because this policy does not read the flag\n\
         help: add `superuser: flagged;`, remove the word, {OR_ALLOW}"
    )
}

pub(super) fn except_self() -> String {
    format!(
        "unreachable: `except self` takes nothing away, because the target of an ability that hands out a role is never self\n\
         help: to keep users from changing their own role, put it on `ChangeRoleFrom`; remove it here, {OR_ALLOW}"
    )
}

pub(super) fn with(words: Words<'_>, rule: RuleId, permission: ActionId) -> String {
    let (roles, permission) = (words.actors(rule), words.action(permission));
    format!(
        "unreachable: nobody who gets to this block can have `{permission}`\n\
         help: let them hold it with `optional {roles} {{ {permission} }}`, grant it, remove the block, {OR_ALLOW}"
    )
}

pub(super) fn covered(words: Words<'_>, rule: RuleId, example: Question, cause: Cause) -> String {
    let what = match words.policy()[rule].shorthand {
        Some(Shorthand::Optional | Shorthand::With(_)) => "its permission",
        Some(Shorthand::Harmful | Shorthand::Keep) | None => "its condition",
    };
    format!(
        "unreachable: this line limits nobody, because all that it grants is also granted without {what}\n\
         note: {} by {}\n\
         help: take it out of that grant, remove this line, {OR_ALLOW}",
        words.sentence(example, "may"),
        words.cause(example, cause)
    )
}

pub(super) fn no_target(words: Words<'_>, rule: RuleId, permission: ActionId) -> String {
    let permission = words.action(permission);
    let fix = match words.0.origins[rule.0].entry {
        Some(_) => format!(
            "give `{permission}` an `assert` whose condition reads only `actor` and `facts`"
        ),
        None => "write `{ _: * }` before the `if`, which covers only the abilities".into(),
    };
    format!(
        "unreachable: the condition reads `target`, which the permission `{permission}` never has, so this may hold and prove nothing\n\
         help: {fix}, {OR_ALLOW}"
    )
}

pub(super) fn name(words: Words<'_>, name: NameId) -> String {
    let name = &words.policy().conditions.names[name.0].text;
    format!(
        "unreachable: no rule uses `{name}`\nhelp: write `if {name}` after a rule, remove it, {OR_ALLOW}"
    )
}

pub(super) fn shadowed(
    words: Words<'_>,
    winner: RuleId,
    loser: RuleId,
    example: Question,
) -> String {
    let (action, sentence) = (words.action(example.action), words.sentence(example, "may"));
    let (clash, who) = match words.policy()[winner].form {
        Form::SelfOverride => (
            format!(
                "the `*` on line {} quietly beats this `deny`",
                words.line(winner)
            ),
            words.policy().roles[example.actor.rank().0].as_str(),
        ),
        Form::Forbid | Form::Context(_) | Form::Grant | Form::Never | Form::Can => (
            format!(
                "this `_` quietly beats the self `deny` on line {}",
                words.line(loser)
            ),
            "superuser",
        ),
    };
    format!(
        "unreachable: {clash}, so {sentence}\nhelp: settle it with `{who} -> self {{ {action}: deny }}` or `{{ {action}: allow }}`"
    )
}
