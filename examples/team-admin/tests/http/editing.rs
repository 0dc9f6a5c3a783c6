//! The form that edits a member.

use crate::server::*;

#[test]
fn an_unchanged_role_needs_no_right_to_change_it() {
    let server = Server::start();
    for member in [GUEST, SENIOR_ADMIN, SOLE_OWNER, EDITOR] {
        let form = profile(" Renamed ", &server.field(member, ROLE_NAME));
        server
            .post(&cookie(member), &format!("/members/{member}"), &form)
            .assert_goes_to("/?done=saved");
    }
    assert_eq!(
        server.ids("name = 'Renamed'"),
        [SENIOR_ADMIN, GUEST, SOLE_OWNER, EDITOR]
    );
}

#[test]
fn a_name_and_a_role_are_saved_together_and_shown_escaped() {
    let server = Server::start();
    let form = profile("<script>\"x", "Guest");
    server
        .post(&cookie(JUNIOR_ADMIN), "/members/5", &form)
        .assert_goes_to("/?done=saved");
    assert_eq!(server.field(MEMBER, "role"), "Guest");
    for path in ["/", "/login", "/members/5"] {
        let page = server.get(&cookie(FOUNDER), path).body;
        assert!(page.contains("&#60;script&#62;&#34;x") && !page.contains("<script>"));
    }
}

#[test]
fn a_forged_role_refuses_the_whole_form() {
    let server = Server::start();
    for (actor, target, role, refusal) in [
        (MEMBER, MEMBER, "Admin", FORBIDDEN),
        (MEMBER, MEMBER, "Editor", FORBIDDEN),
        (SENIOR_ADMIN, SENIOR_ADMIN, "Owner", FORBIDDEN),
        (SENIOR_ADMIN, MEMBER, "Admin", FORBIDDEN),
        (SENIOR_ADMIN, JUNIOR_ADMIN, "Guest", FORBIDDEN),
        (SENIOR_ADMIN, FOUNDER, "Member", FORBIDDEN),
        (MEMBER, FOUNDER, "Owner", FORBIDDEN),
        (SOLE_OWNER, SOLE_OWNER, "Admin", LAST_OWNER),
        (SOLE_OWNER, SOLE_OWNER, "Archivist", LAST_OWNER),
        (FOUNDER, SOUTH_MEMBER, "Member", NOT_FOUND),
        (MEMBER, GUEST, "Guest", NOT_FOUND),
        (FOUNDER, MEMBER, "Root", NO_ROLE),
    ] {
        let path = format!("/members/{target}");
        server.assert_refuses(&cookie(actor), &path, &profile("Forged", role), refusal);
    }
    server.assert_refuses(
        &cookie(FOUNDER),
        "/members/5",
        &profile(" ", "Guest"),
        BAD_NAME,
    );
}

#[test]
fn a_field_that_the_form_lacks_changes_nothing() {
    let server = Server::start();
    let forged = form(&[
        ("id", "1"),
        ("org", "South"),
        ("email", "other@north.example"),
        ("joined", "2000-01-01"),
        ("custom_role", "Editor"),
        ("permissions", "manage_documents"),
    ]);
    let before = server.tables();
    let form = [profile("Designer", "Member"), forged].concat();
    server
        .post(&cookie(MEMBER), "/members/5", &form)
        .assert_goes_to("/?done=saved");
    assert_eq!(server.tables(), before);
}

#[test]
fn a_form_left_open_does_not_undo_a_demotion() {
    let server = Server::start();
    let stale = profile("Office manager", "Admin");
    server.assign(FOUNDER, SENIOR_ADMIN, "Member");
    server.assert_refuses(&cookie(SENIOR_ADMIN), "/members/3", &stale, FORBIDDEN);
}
