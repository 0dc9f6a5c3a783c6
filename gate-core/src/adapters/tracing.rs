use core::fmt::Debug;

use crate::__private::Variant;
use crate::Decision;
use crate::decision::{Asked, Party};

/// The one event of an `authorize` call. Fields that do not apply to the question are left out.
pub(crate) fn audit(
    policy: &'static str,
    decision: &Decision,
    resource_ability: Option<&dyn Debug>,
) {
    let name = |variant: Option<&'static Variant>| variant.map(|variant| variant.name);
    let (action, target, new_role): (&str, Option<Party>, Option<&Variant>) = match decision.asked {
        Asked::Ability { ability, target } => (ability.name, Some(target), None),
        Asked::RoleChange { target, to, .. } => ("change_role", Some(target), to),
        Asked::Permission(permission) => (permission.name, None, None),
        Asked::Resource(resource) => (resource, None, None),
    };
    tracing::info!(
        target: "gate_core",
        policy,
        allowed = decision.allowed,
        action,
        resource_ability = resource_ability.map(tracing::field::debug),
        actor_role = name(decision.actor.role),
        target_role = name(target.and_then(|target| target.role)),
        new_role = name(new_role),
        reason = decision.reason.name(),
        context = %decision.context,
        rule = decision.rule.map(tracing::field::display),
        "{decision}",
    );
}
