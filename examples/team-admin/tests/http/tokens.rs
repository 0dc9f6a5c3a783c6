//! Read-only API tokens.

use crate::server::*;

const READ_ONLY: Refusal = (403, "This token is read-only.");

fn issue(server: &Server, member: i64) -> Headers {
    let answer = server.post(
        &cookie(member),
        &format!("/members/{member}/token"),
        &vec![],
    );
    assert_eq!(answer.headers["cache-control"], "no-store");
    let secret = between(&answer.body, "id=\"token\">", "<")[0];
    assert_eq!(secret.len(), 32);
    assert!(!server.tables().concat().contains(secret));
    vec![("authorization", format!("Bearer {secret}"))]
}

fn listed(server: &Server, token: &Headers) -> Vec<i64> {
    let answer = server.get(token, "/api/members");
    assert_eq!(answer.headers["content-type"], "application/json");
    let ids = between(&answer.body, "\"id\":", ",");
    ids.iter().map(|id| id.parse().unwrap()).collect()
}

#[test]
fn a_token_sees_what_its_holder_sees_now() {
    let server = Server::start();
    let token = issue(&server, SENIOR_ADMIN);
    assert_eq!(listed(&server, &token), server.ids("org = 'North'"));
    assert_eq!(server.get(&token, "/matrix").status, 200);

    let demotion = server.profile(SENIOR_ADMIN, &[("role", "guest")]);
    server
        .post(&cookie(FOUNDER), "/members/3", &demotion)
        .assert_goes_to("/?done=saved");
    assert_eq!(listed(&server, &token), [SENIOR_ADMIN]);
}

#[test]
fn even_an_owners_token_writes_nothing() {
    let server = Server::start();
    let token = issue(&server, FOUNDER);
    let with_cookie = [token.clone(), cookie(FOUNDER)].concat();
    for (path, form) in [
        ("/invite", invitation("new@north.example", "guest")),
        ("/invite", invitation("audit@north.example", "member")),
        ("/members/1", server.profile(FOUNDER, &[("name", "forged")])),
        ("/members/6", server.profile(GUEST, &[("role", "member")])),
        ("/remove", selection(&[GUEST])),
        ("/members/1/token", vec![]),
    ] {
        server.assert_refuses(&token, path, &form, READ_ONLY);
        server.assert_refuses(&with_cookie, path, &form, READ_ONLY);
        let answer = server.post(&cookie(FOUNDER), path, &form);
        assert!(answer.status < 400, "the holder may: {path} {form:?}");
    }
}

#[test]
fn nobody_gets_another_members_token() {
    let server = Server::start();
    server.assert_refuses(&cookie(FOUNDER), "/members/6/token", &vec![], FORBIDDEN);
    server.assert_refuses(&cookie(FOUNDER), "/members/9/token", &vec![], NOT_FOUND);
}

#[test]
fn a_token_ends_when_it_is_replaced_or_its_holder_leaves() {
    let server = Server::start();
    let (replaced, token) = (issue(&server, GUEST), issue(&server, GUEST));
    assert_eq!(server.get(&replaced, "/api/members").status, 401);
    assert_eq!(listed(&server, &token), [GUEST]);
    server
        .post(&cookie(GUEST), "/remove", &selection(&[GUEST]))
        .assert_goes_to("/?done=removed");
    assert_eq!(server.get(&token, "/api/members").status, 401);
}

#[test]
fn a_bad_token_does_not_fall_back_on_the_cookie() {
    let server = Server::start();
    let refusal = (
        401,
        "Send a valid API token, as `Authorization: Bearer <token>`.",
    );
    for header in ["Bearer 0123", "Bearer", "Basic MTox"] {
        let headers = [cookie(FOUNDER), vec![("authorization", header.into())]].concat();
        server.assert_refuses(&headers, "/remove", &selection(&[GUEST]), refusal);
    }
    let answer = server.get(&vec![], "/api/members");
    assert_eq!((answer.status, &*answer.body), refusal);
    assert_eq!(answer.headers["www-authenticate"], "Bearer");
}
