use core::fmt::Debug;

use crate::decision::Decision;
use crate::decision::asked::{Asked, NamedUser, Subject};
use crate::names::variant::Variant;

impl Decision {
    /// The one event of an `authorize` call. Fields that do not apply to the question are left out, and none is worked
    /// out unless someone listens.
    #[inline(always)]
    pub(crate) fn audit(self, resource_ability: Option<&dyn Debug>) {
        // Borrowing only copies keeps the decision in registers while nobody listens.
        let copy = || self;
        let name = |variant: Option<&'static Variant>| variant.map(|variant| variant.name);
        tracing::info!(
            target: "gate_core",
            policy = policy(copy()),
            allowed = copy().is_allowed(),
            action = action(copy().asked()),
            resource = resource(copy().asked()),
            resource_ability = resource_ability.map(tracing::field::debug),
            actor_role = name(copy().actor().role),
            target_role = name(target(copy().asked()).and_then(|target| target.role)),
            new_role = name(new_role(copy().asked())),
            refused_change = copy().refused_change(),
            reason = copy().reason().name(),
            context = %copy().context(),
            rule = copy().rule().map(tracing::field::display),
            "{}",
            copy(),
        );
    }
}

/// The policy or the table that was asked.
fn policy(decision: Decision) -> &'static str {
    match decision.subject {
        Subject::Table(table) => table.rules.name,
        _ => decision.rules.name,
    }
}

fn resource(asked: Asked) -> Option<&'static str> {
    if let Asked::Table { resource, .. } = asked {
        Some(resource)
    } else {
        None
    }
}

fn action(asked: Asked) -> &'static str {
    match asked {
        Asked::Ability {
            ability: action, ..
        }
        | Asked::Table {
            ability: action, ..
        }
        | Asked::Permission(action) => action.name,
        Asked::RoleChange { .. } => "change_role",
        Asked::Resource(resource) => resource,
        Asked::List(_) => "changes",
    }
}

fn target(asked: Asked) -> Option<NamedUser> {
    match asked {
        Asked::Ability { target, .. } | Asked::RoleChange { target, .. } => Some(target),
        Asked::Permission(_) | Asked::Resource(_) | Asked::Table { .. } | Asked::List(_) => None,
    }
}

fn new_role(asked: Asked) -> Option<&'static Variant> {
    if let Asked::RoleChange { to, .. } = asked {
        to
    } else {
        None
    }
}
