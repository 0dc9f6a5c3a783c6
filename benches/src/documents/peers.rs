//! The rules of `Documents` in other libraries. Whatever each can prepare is prepared before the clock starts.

use gate_core::Named;

use super::{Ability, Question, USERS, document, user};
use crate::report::Fallible;

/// Policies, entities and every request are built beforehand.
pub fn cedar(questions: &[Question]) -> Fallible<impl Fn(&Question) -> bool + use<>> {
    use cedar_policy::{
        Authorizer, Context, Decision, Entities, Entity, EntityId, EntityTypeName, EntityUid,
        PolicySet, Request, RestrictedExpression as Value,
    };

    const POLICIES: &str = r#"
        permit(principal in Role::"owner", action, resource);
        permit(principal in Role::"admin", action, resource);
        permit(principal in Role::"member", action, resource) when { resource.author == principal };
        permit(principal in Role::"member", action in [Action::"view", Action::"comment"], resource) when { resource.shared };
        permit(principal in Role::"guest", action == Action::"view", resource) when { resource.shared };
        forbid(principal, action in [Action::"comment", Action::"edit"], resource) when { resource.archived };
        forbid(principal, action, resource) when { principal.suspended || principal.org != resource.org };
    "#;

    let [users, roles, documents, actions] =
        ["User", "Role", "Document", "Action"].map(str::parse::<EntityTypeName>);
    let [users, roles, documents, actions] = [users?, roles?, documents?, actions?];
    let uid = |kind: &EntityTypeName, id: &dyn ToString| {
        EntityUid::from_type_name_and_id(kind.clone(), EntityId::new(id.to_string()))
    };
    let mut entities = Vec::new();
    for user in (0..USERS).map(user) {
        let attributes = [
            ("org".into(), Value::new_long(user.org.into())),
            ("suspended".into(), Value::new_bool(user.suspended)),
        ];
        entities.push(Entity::new(
            uid(&users, &user.id),
            attributes.into(),
            [uid(&roles, &user.role.stored_name())].into(),
        )?);
    }
    for document in (0..USERS * 10).map(document) {
        let attributes = [
            (
                "author".into(),
                Value::new_entity_uid(uid(&users, &document.author)),
            ),
            ("org".into(), Value::new_long(document.org.into())),
            ("shared".into(), Value::new_bool(document.shared)),
            ("archived".into(), Value::new_bool(document.archived)),
        ];
        entities.push(Entity::new(
            uid(&documents, &document.id),
            attributes.into(),
            Default::default(),
        )?);
    }
    let index = |q: &Question| {
        (q.document.id * USERS + q.actor.id) as usize * Ability::ALL.len() + q.ability as usize
    };
    let mut requests: Vec<Option<Box<Request>>> =
        vec![None; questions.iter().map(index).max().map_or(0, |last| last + 1)];
    for q in questions {
        let (actor, action, resource) = (
            uid(&users, &q.actor.id),
            uid(&actions, &q.ability.stored_name()),
            uid(&documents, &q.document.id),
        );
        requests[index(q)] = Some(Box::new(Request::new(
            actor,
            action,
            resource,
            Context::empty(),
            None,
        )?));
    }
    let (policies, entities): (PolicySet, Entities) =
        (POLICIES.parse()?, Entities::from_entities(entities, None)?);
    let authorizer = Authorizer::new();
    Ok(move |q: &Question| {
        let allows = |request: &Request| {
            authorizer
                .is_authorized(request, &policies, &entities)
                .decision()
                == Decision::Allow
        };
        requests[index(q)].as_deref().is_some_and(allows)
    })
}

/// A request is flat values, so that no map is made of a user or a document.
pub fn casbin() -> Fallible<impl Fn(&Question) -> bool> {
    use casbin::{CoreApi, DefaultModel, Enforcer, StringAdapter};

    const MODEL: &str = "[request_definition]\nr = role, id, org, suspended, act, author, home, shared, archived\n\
        [policy_definition]\np = role, act, reach, eft\n\
        [policy_effect]\ne = some(where (p.eft == allow)) && !some(where (p.eft == deny))\n[matchers]\n\
        m = (p.role == r.role || p.role == \"*\") && (p.act == r.act || p.act == \"*\") && !r.suspended && r.org == r.home \
        && (p.reach == \"any\" || (p.reach == \"own\" && r.id == r.author) || (p.reach == \"shared\" && r.shared) \
        || (p.reach == \"archived\" && r.archived))";
    const LINES: &str = "p, *, comment, archived, deny\np, *, edit, archived, deny\n\
        p, owner, *, any, allow\np, admin, *, any, allow\np, member, *, own, allow\n\
        p, member, view, shared, allow\np, member, comment, shared, allow\np, guest, view, shared, allow\n";

    let enforcer = tokio::runtime::Builder::new_current_thread()
        .build()?
        .block_on(async {
            Enforcer::new(
                DefaultModel::from_str(MODEL).await?,
                StringAdapter::new(LINES),
            )
            .await
        })?;
    Ok(
        move |Question {
                  actor,
                  ability,
                  document,
              }: &Question| {
            let [id, org, author, home] =
                [actor.id, actor.org, document.author, document.org].map(u32::cast_signed);
            let (role, act) = (actor.role.stored_name(), ability.stored_name());
            let request = (
                role,
                id,
                org,
                actor.suspended,
                act,
                author,
                home,
                document.shared,
                document.archived,
            );
            enforcer.enforce(request).unwrap_or(false)
        },
    )
}
