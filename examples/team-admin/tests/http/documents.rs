//! Documents: who is shown which, and what their forms can write.

use crate::server::*;

const NO_DOCUMENT: Refusal = (404, "There is no such document.");

#[test]
fn the_list_has_exactly_the_documents_that_open() {
    let server = Server::start();
    let all = [HANDBOOK, BUDGET, STYLE_GUIDE, SKETCHES, INVENTORY];
    for (member, visible) in [
        (DIRECTOR, &all[..]),
        (EDITOR, &all),
        (SENIOR_ADMIN, &[HANDBOOK, STYLE_GUIDE]),
        (JUNIOR_ADMIN, &[HANDBOOK, STYLE_GUIDE, INVENTORY]),
        (MEMBER, &[HANDBOOK, STYLE_GUIDE, SKETCHES]),
        (GUEST, &[HANDBOOK, STYLE_GUIDE]),
        (SOLE_OWNER, &[PRICE_LIST]),
    ] {
        let get = |path: &str| server.get(&cookie(member), path);
        assert_eq!(ids(&get("/documents").body, "id=\"document-"), visible);
        for id in HANDBOOK..=PRICE_LIST + 1 {
            let status = if visible.contains(&id) { 200 } else { 404 };
            assert_eq!(get(&format!("/documents/{id}")).status, status);
        }
    }
}

#[test]
fn a_document_keeps_its_author_and_organisation_whatever_the_form_says() {
    let server = Server::start();
    let forged = form(&[("author", "1"), ("org", "South"), ("id", "1")]);
    for (actor, path, title) in [
        (MEMBER, "/documents", "First"),
        (EDITOR, "/documents/7", "Second"),
    ] {
        let form = [contents(title, false), forged.clone()].concat();
        server
            .post(&cookie(actor), path, &form)
            .assert_goes_to("/documents?done=saved");
        assert_eq!(
            server.select(
                "SELECT json_array(id, org, author, title) FROM documents WHERE body = 'Text'"
            ),
            [format!(r#"[7,"North",5,"{title}"]"#)]
        );
    }
    server
        .post(&cookie(MEMBER), "/documents/7/delete", &vec![])
        .assert_goes_to("/documents?done=deleted");
    assert_eq!(server.get(&cookie(FOUNDER), "/documents/7").status, 404);
}

#[test]
fn a_forged_form_writes_nothing() {
    let server = Server::start();
    for (actor, path, refusal) in [
        (GUEST, "/documents", FORBIDDEN),
        (GUEST, "/documents/1", FORBIDDEN),
        (MEMBER, "/documents/1", FORBIDDEN),
        (MEMBER, "/documents/1/delete", FORBIDDEN),
        (SENIOR_ADMIN, "/documents/3/delete", FORBIDDEN),
        // Sharing a private one would bring it within an admin's reach.
        (SENIOR_ADMIN, "/documents/2", NO_DOCUMENT),
        (MEMBER, "/documents/2/delete", NO_DOCUMENT),
        (FOUNDER, "/documents/6", NO_DOCUMENT),
        (EDITOR, "/documents/6/delete", NO_DOCUMENT),
    ] {
        server.assert_refuses(&cookie(actor), path, &contents("Forged", true), refusal);
    }
    for path in ["/documents", "/documents/3"] {
        server.assert_refuses(&cookie(MEMBER), path, &contents(" ", true), BAD_NAME);
    }
}

#[test]
fn an_admin_edits_what_is_shared_and_cannot_make_it_private() {
    let server = Server::start();
    let (admin, path) = (cookie(SENIOR_ADMIN), "/documents/3");
    assert!(!server.get(&admin, path).body.contains("type=\"checkbox\""));
    server.assert_refuses(&admin, path, &contents("Hidden", false), FORBIDDEN);
    server
        .post(&admin, path, &contents("Mended", true))
        .assert_goes_to("/documents?done=saved");
    assert_eq!(
        server.select("SELECT title FROM documents WHERE id = 3"),
        ["Mended"]
    );
}

#[test]
fn the_documents_of_someone_who_left_are_nobodys_own() {
    let server = Server::start();
    server
        .post(&cookie(MEMBER), "/remove", &selection(&[MEMBER]))
        .assert_goes_to("/?done=removed");
    let sees = |member| {
        ids(
            &server.get(&cookie(member), "/documents").body,
            "id=\"document-",
        )
    };
    assert_eq!(sees(RECRUITER), [HANDBOOK, STYLE_GUIDE]);
    assert!(sees(FOUNDER).contains(&SKETCHES));
}
