use core::fmt::Debug;

use crate::decision::Decision;
use crate::decision::asked::{Asked, NamedUser};
use crate::names::variant::Variant;

impl Decision {
    /// The one event of an `authorize` call. Fields that do not apply to the question are left out, and none is worked
    /// out unless someone listens.
    pub(crate) fn audit(&self, resource_ability: Option<&dyn Debug>) {
        let name = |variant: Option<&'static Variant>| variant.map(|variant| variant.name);
        tracing::info!(
            target: "gate_core",
            policy = self.rules.name,
            allowed = self.is_allowed(),
            action = action(self.asked()),
            resource_ability = resource_ability.map(tracing::field::debug),
            actor_role = name(self.actor().role),
            target_role = name(target(self.asked()).and_then(|target| target.role)),
            new_role = name(new_role(self.asked())),
            reason = self.reason().name(),
            context = %self.context(),
            rule = self.rule().map(tracing::field::display),
            "{self}",
        );
    }
}

fn action(asked: Asked) -> &'static str {
    match asked {
        Asked::Ability {
            ability: action, ..
        }
        | Asked::Permission(action) => action.name,
        Asked::RoleChange { .. } => "change_role",
        Asked::Resource(resource) => resource,
    }
}

fn target(asked: Asked) -> Option<NamedUser> {
    match asked {
        Asked::Ability { target, .. } | Asked::RoleChange { target, .. } => Some(target),
        Asked::Permission(_) | Asked::Resource(_) => None,
    }
}

fn new_role(asked: Asked) -> Option<&'static Variant> {
    if let Asked::RoleChange { to, .. } = asked {
        to
    } else {
        None
    }
}
