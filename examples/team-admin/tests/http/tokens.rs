//! Read-only API tokens.

use crate::server::*;

const READ_ONLY: Refusal = (403, "This token is read-only.");

#[test]
fn a_token_sees_what_its_holder_sees_now() {
    let server = Server::start();
    let token = server.token(SENIOR_ADMIN);
    assert_eq!(
        server.api(&token, "/api/members").len(),
        server.ids("org = 'North'").len()
    );
    assert_eq!(server.get(&token, "/policy").status, 200);

    server.assign(FOUNDER, SENIOR_ADMIN, "Guest");
    assert_eq!(server.api(&token, "/api/members"), ["3: view"]);
}

#[test]
fn even_an_owners_token_writes_nothing() {
    let server = Server::start();
    let token = server.token(FOUNDER);
    let with_cookie = [token.clone(), cookie(FOUNDER)].concat();
    for (path, form) in every_form() {
        server.assert_refuses(&token, path, &form, READ_ONLY);
        server.assert_refuses(&with_cookie, path, &form, READ_ONLY);
        let before = server.tables();
        server.post(&cookie(FOUNDER), path, &form);
        assert_ne!(server.tables(), before, "the holder may: {path} {form:?}");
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
    let (replaced, token) = (server.token(GUEST), server.token(GUEST));
    assert_eq!(server.get(&replaced, "/api/members").status, 401);
    assert_eq!(server.api(&token, "/api/members"), ["6: view"]);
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
    for path in ["/api/members", "/api/documents"] {
        let answer = server.get(&vec![], path);
        assert_eq!((answer.status, &*answer.body), refusal);
        assert_eq!(answer.headers["www-authenticate"], "Bearer");
    }
}
