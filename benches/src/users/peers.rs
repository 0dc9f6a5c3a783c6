//! The same policy in other libraries. Whatever each can prepare is prepared before the clock starts.

use std::pin::pin;
use std::task::{Context, Poll, Waker};

use gate_core::Named;

use super::Small;
use super::questions::users;
use super::staff::{Ability, Role, User, by_match};
use crate::report::Fallible;

type Check = Box<dyn Fn(&Small) -> bool>;

/// One policy that calls the hand-written `match`, without tracing, polled without an executor.
pub fn gatehouse() -> impl Fn(&Small) -> bool {
    struct Users;

    impl gatehouse::PolicyDomain for Users {
        type Subject = User;
        type Action = Ability;
        type Resource = User;
        type Context = ();
    }

    let mut checker = gatehouse::PermissionChecker::<Users>::new();
    checker.add_policy(
        gatehouse::PolicyBuilder::<Users>::new("Staff")
            .when(|actor, ability, target, ()| by_match(actor, *ability, target))
            .build(),
    );
    let session = gatehouse::EvaluationSession::empty();
    move |q| {
        let bound = checker.bind(&session, &q.actor, &q.ability, &());
        let answer = pin!(bound.check(&q.target)).poll(&mut Context::from_waker(Waker::noop()));
        matches!(answer, Poll::Ready(evaluation) if evaluation.is_granted())
    }
}

/// Requests are role, ability and target role (or `self`), so the cache holds every one of the 180.
pub fn casbin(cached: bool) -> Fallible<Check> {
    use casbin::{CachedEnforcer, CoreApi, DefaultModel, Enforcer, StringAdapter};

    const MODEL: &str = "[request_definition]\nr = sub, act, obj\n[policy_definition]\np = sub, act, obj\n\
        [policy_effect]\ne = some(where (p.eft == allow))\n[matchers]\n\
        m = (p.sub == \"*\" || r.sub == p.sub) && (p.act == \"*\" || r.act == p.act) && r.obj == p.obj";
    const LINES: [(&str, &str, &str); 10] = [
        ("*", "view", "self"),
        ("*", "update", "self"),
        ("owner", "*", "admin moderator editor member"),
        ("admin", "*", "moderator editor member"),
        ("admin", "view", "owner admin"),
        ("moderator", "view", "owner admin moderator editor member"),
        ("moderator", "ban", "editor member"),
        ("editor", "view", "editor member"),
        ("editor", "update", "member"),
        ("member", "view", "member"),
    ];

    fn check(enforcer: impl CoreApi + 'static) -> Check {
        Box::new(move |q| {
            let target = if q.actor.id == q.target.id {
                "self"
            } else {
                q.target.role.stored_name()
            };
            enforcer
                .enforce((q.actor.role.stored_name(), q.ability.stored_name(), target))
                .unwrap_or(false)
        })
    }

    let lines = LINES.iter().flat_map(|(sub, act, objs)| {
        objs.split(' ')
            .map(move |obj| format!("p, {sub}, {act}, {obj}\n"))
    });
    let adapter = StringAdapter::new(lines.collect::<String>());
    tokio::runtime::Builder::new_current_thread()
        .build()?
        .block_on(async {
            let model = DefaultModel::from_str(MODEL).await?;
            if !cached {
                return Ok(check(Enforcer::new(model, adapter).await?));
            }
            let mut enforcer = CachedEnforcer::new(model, adapter).await?;
            casbin::CachedApi::set_cache(
                &mut enforcer,
                Box::new(casbin::DefaultCache::new(10_000)),
            );
            Ok(check(enforcer))
        })
}

/// Policies, entities and every request are built beforehand.
pub fn cedar() -> Fallible<Check> {
    use cedar_policy::{
        Authorizer, Context, Decision, Entities, Entity, EntityUid, PolicySet, Request,
        RestrictedExpression,
    };

    const POLICIES: &str = r#"
        permit(principal, action in [Action::"view", Action::"update"], resource) when { principal == resource };
        permit(principal, action, resource) when { principal.rank <= 1 && resource.rank > principal.rank };
        permit(principal, action == Action::"view", resource)
            when { principal.rank == 1 || principal.rank == 2 || (principal.rank > 2 && resource.rank >= principal.rank) };
        permit(principal, action == Action::"ban", resource) when { principal.rank == 2 && resource.rank > 2 };
        permit(principal, action == Action::"update", resource) when { principal.rank == 3 && resource.rank == 4 };
    "#;

    let users = users::<Role>();
    let (mut uids, mut entities, mut requests): (Vec<EntityUid>, Vec<Entity>, Vec<Request>) =
        (Vec::new(), Vec::new(), Vec::new());
    for user in &users {
        let uid: EntityUid = format!("User::\"{}\"", user.id).parse()?;
        let rank: (String, RestrictedExpression) = (
            "rank".into(),
            RestrictedExpression::new_long(user.role as i64),
        );
        entities.push(Entity::new(uid.clone(), [rank].into(), Default::default())?);
        uids.push(uid);
    }
    for actor in &uids {
        for ability in Ability::ALL {
            let action: EntityUid = format!("Action::\"{ability}\"").parse()?;
            for target in &uids {
                requests.push(Request::new(
                    actor.clone(),
                    action.clone(),
                    target.clone(),
                    Context::empty(),
                    None,
                )?);
            }
        }
    }
    let (policies, entities): (PolicySet, Entities) =
        (POLICIES.parse()?, Entities::from_entities(entities, None)?);
    let authorizer = Authorizer::new();
    Ok(Box::new(move |q| {
        let index = (q.actor.id as usize * Ability::ALL.len() + q.ability as usize) * users.len()
            + q.target.id as usize;
        authorizer
            .is_authorized(&requests[index], &policies, &entities)
            .decision()
            == Decision::Allow
    }))
}
