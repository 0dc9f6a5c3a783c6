//! `Denied` as a response, through each framework's own test client.
//!
//! This is not in the `tests` package, because the UI tests would then compile both frameworks a second time.

use std::sync::{Arc, Mutex};

use actix_web::test::{TestRequest, init_service, read_body};
use actix_web::{App, web};
use gate_core::Denied;
use gate_core::prelude::*;
use rocket::fairing::AdHoc;
use rocket::local::blocking::Client;

policy! {
    roles Role { Admin, Moderator, Member, Guest }
    abilities Ability { Ban }
    #[gate(strict)]
    policy Staff for User {
        Admin { Ban: below }
        Moderator { Ban: below } if actor.trained else "<b>finish the course</b>";
        forbid Guest => "sign in first — it’s free";
    }
}

#[derive(PrimaryRole)]
struct User {
    id: u8,
    role: Role,
    trained: bool,
}

fn ban(role: &str) -> Result<&'static str, Denied> {
    let actor = User {
        id: 1,
        role: role.parse().unwrap(),
        trained: false,
    };
    Staff.authorize(&actor, Ability::Ban, Role::Guest)?;
    Ok("banned")
}

#[derive(Debug, PartialEq)]
struct Answer {
    status: u16,
    content_type: String,
    body: Vec<u8>,
    /// What middleware finds.
    denied: Option<Denied>,
}

fn assert_answers(answer: impl Fn(&str) -> Answer) {
    for (role, status, body) in [
        ("admin", 200, "banned"),
        ("moderator", 403, "<b>finish the course</b>"),
        ("member", 403, "forbidden"),
        ("guest", 403, "sign in first — it’s free"),
    ] {
        let expected = Answer {
            status,
            content_type: "text/plain; charset=utf-8".into(),
            body: body.into(),
            denied: ban(role).err(),
        };
        assert_eq!(answer(role), expected);
    }
}

#[test]
fn in_actix_web() {
    assert_answers(|role| {
        actix_web::rt::System::new().block_on(async {
            let route = web::post().to(async |role: web::Path<String>| ban(&role));
            let app = init_service(App::new().route("/{role}", route)).await;
            let request = TestRequest::post().uri(&format!("/{role}"));
            let response = request.send_request(&app).await;
            let denied = response.response().extensions().get().copied();
            let content_type = response.headers().get("content-type").unwrap();
            assert_eq!(response.headers().len(), 1);
            Answer {
                status: response.status().as_u16(),
                content_type: content_type.to_str().unwrap().into(),
                body: read_body(response).await.into(),
                denied,
            }
        })
    });
}

#[rocket::post("/<role>")]
fn ban_route(role: &str) -> Result<&'static str, Denied> {
    ban(role)
}

#[test]
fn in_rocket() {
    let logged = Arc::new(Mutex::new(None));
    let log = Arc::clone(&logged);
    let fairing = AdHoc::on_response("audit", move |request, _| {
        *log.lock().unwrap() = *request.local_cache(|| None::<Denied>);
        Box::pin(async {})
    });
    let config = rocket::Config {
        log_level: rocket::config::LogLevel::Off,
        ..Default::default()
    };
    let app = rocket::custom(config)
        .mount("/", rocket::routes![ban_route])
        .attach(fairing);
    let client = Client::untracked(app).unwrap();
    assert_answers(|role| {
        let response = client.post(format!("/{role}")).dispatch();
        Answer {
            status: response.status().code,
            content_type: response.headers().get_one("content-type").unwrap().into(),
            body: response.into_bytes().unwrap(),
            denied: *logged.lock().unwrap(),
        }
    });
}
