//! What leaves the process: responses, audit events and JSON.

use std::sync::{Arc, Mutex};

use axum::response::IntoResponse;
use gate_core::prelude_v2::*;
use gate_core::{Denied, Resource, RoleSet};
use serde_json::{Value, json};

policy! {
    roles Role { SiteAdmin, Member, Guest }
    abilities Ability { Ban, ChangeRoleFrom, ChangeRoleTo }
    permissions Permission { Dashboard }
    #[gate(warrants = can)]
    policy Staff {
        SiteAdmin { _: below }
        Member { Ban: Guest } if false else "not today";
        SiteAdmin -> self { Ban: deny }
        forbid Guest => "sign in first";
    }
}

#[derive(PrimaryRole)]
struct User {
    id: u8,
    role: Role,
}

const ADMIN: User = User {
    id: 1,
    role: Role::SiteAdmin,
};
const MEMBER: User = User {
    id: 3,
    role: Role::Member,
};
const GUEST: User = User {
    id: 2,
    role: Role::Guest,
};

#[tokio::test]
async fn a_403_shows_a_forbids_message_and_nothing_else() {
    for (actor, body) in [(GUEST, "sign in first"), (ADMIN, "forbidden")] {
        let denied = Staff.authorize(&actor, Ability::Ban, &ADMIN).unwrap_err();
        let response = denied.into_response();
        assert_eq!(
            (response.status().as_u16(), response.headers().len()),
            (403, 1)
        );
        assert_eq!(
            response.headers()["content-type"],
            "text/plain; charset=utf-8"
        );
        assert_eq!(response.extensions().get::<Denied>(), Some(&denied));
        assert_eq!(
            axum::body::to_bytes(response.into_body(), 1024)
                .await
                .unwrap(),
            body
        );
    }
}

#[test]
fn a_front_end_gets_names_but_no_files() {
    let roles = Staff.assignable_roles(&ADMIN, &GUEST);
    assert_eq!(json!(roles), json!(["member", "guest"]));
    assert_eq!(
        serde_json::from_str::<RoleSet<Role>>(r#"["guest", "member"]"#).unwrap(),
        roles
    );
    assert!(
        serde_json::from_str::<RoleSet<Role>>(r#"["Guest"]"#)
            .unwrap_err()
            .to_string()
            .starts_with("unknown role \"Guest\"")
    );
    assert_eq!(
        json!(Staff.decide(&ADMIN, Ability::Ban, &GUEST)),
        json!({ "allowed": true, "reason": "granted", "message": null })
    );
    assert_eq!(
        json!(Staff.decide(&MEMBER, Ability::Ban, &GUEST)),
        json!({ "allowed": false, "reason": "unmet", "message": "not today" })
    );
    let denied = Staff.authorize(&GUEST, Ability::Ban, &ADMIN).unwrap_err();
    assert_eq!(
        json!(denied),
        json!({ "allowed": false, "reason": "forbidden", "message": "sign in first" })
    );
}

#[derive(Clone, Default)]
struct Log(Arc<Mutex<Vec<u8>>>);

impl std::io::Write for Log {
    fn write(&mut self, bytes: &[u8]) -> std::io::Result<usize> {
        self.0.lock().unwrap().write(bytes)
    }

    fn flush(&mut self) -> std::io::Result<()> {
        Ok(())
    }
}

struct Page;

impl Resource for Page {
    type Actor = User;
    type Ability = &'static str;

    fn rule(&self, _: &User, _: &'static str) -> bool {
        true
    }
}

policy! {
    use roles Role { SiteAdmin, Member, Guest };
    abilities PageAbility { EditText }
    resource Pages(Staff) for User -> Page {
        SiteAdmin { EditText: * }
        forbid Member => "pages are locked";
    }
}

#[tokio::test]
async fn a_tables_denial_is_the_same_403() {
    for (actor, body) in [(GUEST, "sign in first"), (MEMBER, "pages are locked")] {
        let denied = Pages(Staff).authorize(&actor, PageAbility::EditText, &Page);
        let response = denied.unwrap_err().into_response();
        assert_eq!(response.status().as_u16(), 403);
        let bytes = axum::body::to_bytes(response.into_body(), 1024).await;
        assert_eq!(bytes.unwrap(), body);
    }
}

policy! {
    use roles Role { SiteAdmin, Member, Guest };
    abilities Recruiting { Invite }
    permissions Extra { Billing }
    #[gate(changes(add = Invite))]
    policy Custom { Member { Invite: equal } optional Member { Billing } }
}

#[derive(PrimaryRole)]
struct Holder {
    id: u8,
    role: Role,
    #[gate(permissions)]
    extra: SetOf<Extra>,
}

#[test]
fn each_authorize_is_one_event() {
    // Global, because tracing caches per call site whether anyone listens; other tests' events are told apart by thread.
    let log = Log::default();
    let writer = log.clone();
    tracing_subscriber::fmt()
        .json()
        .with_thread_ids(true)
        .with_writer(move || writer.clone())
        .init();
    assert!(
        Staff.allows(&ADMIN, Ability::Ban, &GUEST)
            && Staff.decide(&ADMIN, Ability::Ban, &GUEST).is_allowed()
    );
    assert!(Staff.authorize(&ADMIN, Ability::Ban, &GUEST).is_ok());
    assert!(
        Staff
            .authorize_role_change(&ADMIN, &GUEST, Role::SiteAdmin)
            .is_err()
    );
    assert!(
        Staff
            .authorize_permission(&GUEST, Permission::Dashboard)
            .is_err()
    );
    assert!(Staff.authorize_resource(&ADMIN, "edit", &Page).is_ok());
    assert!(can::Ban::authorize(Staff, &ADMIN, &GUEST).is_ok());
    assert!(Staff.authorize(&MEMBER, Ability::Ban, &GUEST).is_err());
    assert!(
        Staff
            .authorize_save(
                &ADMIN,
                Ability::Ban,
                &GUEST,
                &User {
                    role: Role::Member,
                    ..GUEST
                }
            )
            .is_ok()
    );

    let by_policy = Pages(Staff).authorize(&GUEST, PageAbility::EditText, &Page);
    let by_table = Pages(Staff).authorize_save(&ADMIN, PageAbility::EditText, &Page, &Page);
    assert!(by_table.is_ok());

    let holder = |id, extra: &[Extra]| Holder {
        id,
        role: Role::Member,
        extra: extra.iter().copied().collect(),
    };
    let drafts = [
        Change::Add(holder(2, &[])),
        Change::Add(holder(3, &[Extra::Billing])),
    ];
    assert!(Custom.authorize_changes(&holder(1, &[]), &drafts).is_err());
    assert!(
        Custom
            .authorize_changes(&holder(1, &[Extra::Billing]), &drafts)
            .is_ok()
    );

    let text = String::from_utf8(log.0.lock().unwrap().clone()).unwrap();
    let events = text
        .lines()
        .map(|line| serde_json::from_str::<Value>(line).unwrap());
    let thread = format!("{:?}", std::thread::current().id());
    let fields: Vec<Value> = events
        .filter(|event| event["threadId"] == thread)
        .map(|event| event["fields"].clone())
        .collect();
    let decision = Staff.decide(&ADMIN, Ability::Ban, &GUEST);
    let first = json!({
        "policy": "Staff", "allowed": true, "action": "ban", "actor_role": "site_admin", "target_role": "guest",
        "reason": "granted", "context": "others -> others", "rule": decision.rule().unwrap().to_string(),
        "message": decision.to_string(),
    });
    assert_eq!((fields.len(), &fields[0], &fields[4]), (11, &first, &first));
    assert_eq!(
        [
            &fields[9]["action"],
            &fields[9]["reason"],
            &fields[9]["refused_change"],
            &fields[10]["action"]
        ],
        [
            &json!("invite"),
            &json!("exceeds"),
            &json!(1),
            &json!("changes")
        ]
    );
    let by_policy = by_policy.unwrap_err().decision();
    assert_eq!(
        fields[7],
        json!({
            "policy": "Pages", "allowed": false, "action": "edit_text", "resource": "Page", "actor_role": "guest",
            "reason": "forbidden", "context": "others -> others", "rule": by_policy.rule().unwrap().to_string(),
            "message": by_policy.to_string(),
        })
    );
    assert_eq!(
        [&fields[8]["policy"], &fields[8]["reason"]],
        ["Pages", "granted"]
    );
    assert_eq!(
        [&fields[5]["reason"], &fields[6]["action"]],
        ["unmet", "change_role"]
    );
    assert_eq!(
        [
            &fields[1]["action"],
            &fields[1]["new_role"],
            &fields[1]["reason"]
        ],
        ["change_role", "site_admin", "no_grant"]
    );
    assert_eq!(
        [&fields[2]["action"], &fields[2]["reason"]],
        ["dashboard", "forbidden"]
    );
    assert_eq!(
        [&fields[3]["action"], &fields[3]["resource_ability"]],
        ["integrations::web::Page", "\"edit\""]
    );
}
