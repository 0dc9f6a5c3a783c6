//! The model's users, actions, rules and truth values, named as the policy names them.

use crate::checks::{Given, Value};
use crate::model::{
    ActionId, ActionKind, Cause, Context, Form, Policy, Question, RuleId, Shorthand, UserKind,
};
use crate::place::line_of;
use crate::resolve::Resolved;
use crate::syntax::Word;

#[derive(Clone, Copy)]
pub(super) struct Words<'a>(pub(super) &'a Resolved<'a>);

impl<'a> Words<'a> {
    pub(super) fn policy(self) -> &'a Policy {
        &self.0.model
    }

    pub(super) fn action(self, action: ActionId) -> &'a str {
        &self.policy()[action].name
    }

    pub(super) fn line(self, rule: RuleId) -> usize {
        line_of(self.0.origins[rule.0].spans().0)
    }

    /// The rule's actors as they are written, such as `* except Admin`.
    pub(super) fn actors(self, rule: RuleId) -> String {
        let sources = &self.0.origins[rule.0].statement.sources;
        let join = |words: &[Word]| {
            let texts: Vec<&str> = words.iter().map(|word| word.text.as_str()).collect();
            texts.join(" | ")
        };
        match (join(&sources.words), join(&sources.except)) {
            (named, _)
                if named.is_empty()
                    || self.policy()[rule].shorthand == Some(Shorthand::Harmful) =>
            {
                "*".into()
            }
            (named, except) if except.is_empty() => named,
            (named, except) => format!("{named} except {except}"),
        }
    }

    pub(super) fn user(self, user: UserKind) -> String {
        match (self.policy().roles.get(user.rank().0), user.flagged()) {
            (Some(role), false) => role.clone(),
            (Some(role), true) if self.policy().is_table() => format!("{role}, as a superuser,"),
            (None, true) if self.policy().is_table() => "a superuser with no role".into(),
            (Some(role), true) => format!("a flagged {role}"),
            (None, false) => "a user with no role".into(),
            (None, true) => "a flagged user with no role".into(),
        }
    }

    pub(super) fn target(self, question: Question) -> String {
        if let Some(table) = &self.0.syntax.table {
            let which = match (question.own, self.policy().subject.has_own()) {
                (true, _) => "their own",
                (false, true) => "someone else's",
                (false, false) => "any",
            };
            return format!("{which} {}", table.noun);
        }
        let is_peer = question.actor == question.target
            && self.policy()[question.action].kind != ActionKind::Confers;
        match self.user(question.target) {
            _ if question.own => "themself".into(),
            role if is_peer && !role.contains(' ') => format!("another {role}"),
            other => other,
        }
    }

    /// "Admin may Ban Member", with `verb` for "may".
    pub(super) fn sentence(self, question: Question, verb: &str) -> String {
        format!(
            "{} {verb} {}",
            self.user(question.actor),
            self.deed(question)
        )
    }

    /// "Ban Member", or "use Refund".
    pub(super) fn deed(self, question: Question) -> String {
        let action = self.action(question.action);
        match self.policy()[question.action].kind {
            _ if question.action == self.policy().resource() => "act on a resource".into(),
            ActionKind::Permission => format!("use {action}"),
            ActionKind::Plain | ActionKind::Confers | ActionKind::Takeover => {
                format!("{action} {}", self.target(question))
            }
        }
    }

    /// The superuser context of a question, such as `others -> superuser`.
    pub(super) fn context(self, question: Question) -> Option<String> {
        let is_superuser = |user: UserKind| self.policy().superusers.has(user);
        Some(arrow(
            match (is_superuser(question.actor), is_superuser(question.target)) {
                (true, _) if question.own => Context::SuperuserToSelf,
                (true, true) => Context::SuperuserToSuperuser,
                (true, false) => Context::SuperuserToOthers,
                (false, true) => Context::OthersToSuperuser,
                (false, false) => return None,
            },
        ))
    }

    pub(super) fn cause(self, question: Question, cause: Cause) -> String {
        let Cause::Rule(rule) = cause else {
            let context = self.context(question);
            return context.map_or("the actor having no role".into(), |context| {
                format!("the default of `{context}`")
            });
        };
        if let Some(permission) = self.policy()[rule].with() {
            return format!(
                "the grant `with {}` on line {}",
                self.action(permission),
                self.line(rule)
            );
        }
        let what = match self.policy()[rule].form {
            Form::Grant if self.policy()[rule].shorthand == Some(Shorthand::Optional) => {
                "the `optional` grant".into()
            }
            Form::Context(context) => format!("`{}`", arrow(context)),
            Form::SelfOverride => "the self override".into(),
            Form::Grant if self.policy()[rule].condition.is_some() => {
                "the conditional grant".into()
            }
            Form::Grant => "the grant".into(),
            Form::Forbid | Form::Never | Form::Can => "the `forbid`".into(),
        };
        format!("{what} on line {}", self.line(rule))
    }

    /// " when `senior` is false and `frozen` is true", or nothing. `second` says whose the twins are.
    pub(super) fn given(self, given: &Given, second: &str) -> String {
        let value = |value: &Value| {
            let label = self.policy().conditions.label(value.part);
            let whose = match (
                value.twin,
                value.permission.map(|action| self.action(action)),
            ) {
                (false, None) => String::new(),
                (true, None) => format!(" for {second}"),
                (false, Some(permission)) => format!(" for {permission}"),
                (true, Some(permission)) => format!(" for {permission} of {second}"),
            };
            let aside = if value.aside {
                " on this step's user"
            } else {
                ""
            };
            format!("`{label}` is {}{whose}{aside}", value.value)
        };
        let values = |twin: bool| given.values.iter().filter(move |value| value.twin == twin);
        let held = given.held.as_ref().map(|held| {
            let names: Vec<&str> = held.iter().map(|&action| self.action(action)).collect();
            match names.as_slice() {
                [] => "they hold nothing".into(),
                names => format!("they hold only `{}`", names.join("` and `")),
            }
        });
        let role = given
            .on_role
            .then(|| "it is asked of a role, where `target` is unknown".into());
        let values = values(false).chain(values(true)).map(value);
        let mut clauses: Vec<String> = held.into_iter().chain(values).chain(role).collect();
        match (clauses.pop(), clauses.is_empty()) {
            (None, _) => String::new(),
            (Some(only), true) => format!(" when {only}"),
            (Some(last), false) => format!(" when {} and {last}", clauses.join(", ")),
        }
    }
}

fn arrow(context: Context) -> String {
    format!("{} -> {}", context.sides().0, context.sides().1)
}
