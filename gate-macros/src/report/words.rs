//! The model's users, actions and rules, named as the policy names them.

use crate::model::{Cause, Form, Kind, Question, User};
use crate::place::line_of;
use crate::resolve::Resolved;

#[derive(Clone, Copy)]
pub(super) struct Words<'a>(pub(super) &'a Resolved<'a>);

impl<'a> Words<'a> {
    pub(super) fn action(self, action: usize) -> &'a str {
        self.0
            .model
            .actions
            .get(action)
            .map_or("_", |action| &action.name)
    }

    pub(super) fn line(self, line: usize) -> usize {
        line_of(self.0.origins[line].spans.0)
    }

    pub(super) fn user(self, user: User) -> String {
        match (self.0.model.roles.get(user.role()), user.flagged()) {
            (Some(role), false) => role.clone(),
            (Some(role), true) => format!("a flagged {role}"),
            (None, false) => "a user with no role".into(),
            (None, true) => "a flagged user with no role".into(),
        }
    }

    pub(super) fn target(self, question: Question) -> String {
        match self.user(question.target) {
            _ if question.own => "themself".into(),
            role if question.actor == question.target
                && !role.contains(' ')
                && self.0.model.kind(question.action) != Kind::Confers =>
            {
                format!("another {role}")
            }
            other => other,
        }
    }

    /// "Admin may Ban Member", with `verb` for "may".
    pub(super) fn sentence(self, question: Question, verb: &str) -> String {
        let (actor, action) = (self.user(question.actor), self.action(question.action));
        match self.0.model.kind(question.action) {
            Kind::Permission if question.action == self.0.model.resource() => {
                format!("{actor} {verb} act on a resource")
            }
            Kind::Permission => format!("{actor} {verb} use {action}"),
            _ => format!("{actor} {verb} {action} {}", self.target(question)),
        }
    }

    /// The superuser context of a question, such as `others -> superuser`.
    pub(super) fn context(self, question: Question) -> Option<&'static str> {
        let is_superuser = |user: User| self.0.model.superusers.has(user);
        match (is_superuser(question.actor), is_superuser(question.target)) {
            (true, _) if question.own => Some("superuser -> self"),
            (true, true) => Some("superuser -> superuser"),
            (true, false) => Some("superuser -> others"),
            (false, true) => Some("others -> superuser"),
            (false, false) => None,
        }
    }

    pub(super) fn cause(self, question: Question, cause: Cause) -> String {
        let Cause::Line(line) = cause else {
            return self
                .context(question)
                .map_or("the actor having no role".into(), |context| {
                    format!("the default of `{context}`")
                });
        };
        let rule: String = match self.0.model.lines[line].form {
            Form::Context(context) => format!("`{} -> {}`", context.sides().0, context.sides().1),
            Form::SelfOverride => "the self override".into(),
            Form::Grant => "the grant".into(),
            Form::Forbid | Form::Never | Form::Can => "the `forbid`".into(),
        };
        format!("{rule} on line {}", self.line(line))
    }
}
