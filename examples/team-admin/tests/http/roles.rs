//! Custom roles: defining them, giving them, and editing one that people hold.

use crate::server::*;

const NOT_OFFERED: Refusal = (
    403,
    "That role has a base or a permission that you cannot give.",
);
const NAME_TAKEN: Refusal = (409, "Another role has that name.");

fn define(server: &Server, actor: i64, path: &str, form: &Form) {
    server
        .post(&cookie(actor), path, form)
        .assert_goes_to("/roles?done=saved");
}

/// A server on which the senior admin may define roles, by the role `/roles/5`.
fn with_deputy() -> Server {
    let server = Server::start();
    define(
        &server,
        FOUNDER,
        "/roles",
        &definition("Deputy", "Admin", &["define_roles"]),
    );
    server.assign(FOUNDER, SENIOR_ADMIN, "Deputy");
    server
}

#[test]
fn the_form_offers_what_the_base_can_hold_and_the_actor_has() {
    let server = with_deputy();
    let boxes = |member| {
        let page = server
            .get(&cookie(member), "/roles/new")
            .body
            .replace("\" value=\"", " ");
        between(&page, "type=\"checkbox\" name=\"", "\"").join(", ")
    };
    assert_eq!(
        boxes(FOUNDER),
        "Admin manage_documents, Admin define_roles, \
         Member see_policy, Member recruit, Member manage_documents, Guest see_policy"
    );
    assert_eq!(
        boxes(SENIOR_ADMIN),
        "Admin define_roles, Member see_policy, Member recruit, Guest see_policy"
    );
    let held = server.get(&cookie(SENIOR_ADMIN), "/roles/1").body;
    assert_eq!(
        between(&held, "name=\"base\" value=\"", "\""),
        ["Member", "Guest"]
    );
    let list = server.get(&cookie(SENIOR_ADMIN), "/roles").body;
    assert_eq!(
        between(&list, "aria-label=\"Edit ", "\""),
        ["Observer", "Recruiter"]
    );
}

#[test]
fn a_forged_definition_writes_nothing() {
    let server = with_deputy();
    let unknown = "unknown permission \"root\"; expected one of: see_policy, recruit, manage_documents, define_roles";
    for (actor, name, base, permissions, refusal) in [
        (JUNIOR_ADMIN, "Forged", "Member", &[][..], FORBIDDEN),
        (RECRUITER, "Forged", "Member", &["recruit"], FORBIDDEN),
        (FOUNDER, "Forged", "Guest", &["recruit"], NOT_OFFERED),
        (FOUNDER, "Forged", "Member", &["define_roles"], NOT_OFFERED),
        (FOUNDER, "Forged", "Owner", &[], NOT_OFFERED),
        (
            SENIOR_ADMIN,
            "Forged",
            "Member",
            &["manage_documents"],
            NOT_OFFERED,
        ),
        (FOUNDER, "Forged", "Member", &["root"], (400, unknown)),
        (FOUNDER, " owner ", "Member", &[], NAME_TAKEN),
        (FOUNDER, "EDITOR", "Member", &[], NAME_TAKEN),
        (FOUNDER, "", "Member", &[], BAD_NAME),
        (FOUNDER, "Two\nlines", "Member", &[], BAD_NAME),
    ] {
        // A new role, one that is held, and one that is not.
        for path in ["/roles", "/roles/1", "/roles/3"] {
            server.assert_refuses(
                &cookie(actor),
                path,
                &definition(name, base, permissions),
                refusal,
            );
        }
    }
}

#[test]
fn another_organisations_role_does_not_exist() {
    let server = Server::start();
    for (path, form) in [
        ("/roles/4", definition("Forged", "Member", &[])),
        ("/roles/4/delete", vec![]),
        ("/invite", invitation("new@north.example", "Archivist")),
        ("/members/5", profile("Designer", "Archivist")),
    ] {
        server.assert_refuses(&cookie(FOUNDER), path, &form, NO_ROLE);
    }
}

#[test]
fn an_edit_reaches_every_holder_and_nobody_else() {
    let server = Server::start();
    server.assign(FOUNDER, MEMBER, "Recruiter");
    define(
        &server,
        SOLE_OWNER,
        "/roles",
        &definition("Recruiter", "Member", &["recruit"]),
    );
    server.assign(SOLE_OWNER, SOUTH_MEMBER, "Recruiter");

    // A box that was left ticked under another base does not count.
    let form = [
        definition("Alumni", "Guest", &["see_policy"]),
        form(&[("Member", "recruit")]),
    ]
    .concat();
    define(&server, FOUNDER, "/roles/1", &form);
    assert_eq!(
        server.ids("custom_role = 'Alumni' AND role = 'Guest' AND permissions = 'see_policy'"),
        [MEMBER, RECRUITER]
    );
    assert_eq!(server.ids("permissions LIKE '%recruit%'"), [SOUTH_MEMBER]);
    let form = invitation("new@north.example", "Member");
    server.assert_refuses(&cookie(RECRUITER), "/invite", &form, FORBIDDEN);
}

#[test]
fn an_edit_is_judged_on_those_who_hold_the_role() {
    let server = with_deputy();
    // An admin may define such a role, and may not make anyone an admin by it.
    let promotion = definition("Recruiter", "Admin", &[]);
    server.assert_refuses(&cookie(SENIOR_ADMIN), "/roles/1", &promotion, FORBIDDEN);
    server.assign(FOUNDER, RECRUITER, "Member");
    define(&server, SENIOR_ADMIN, "/roles/1", &promotion);

    // Nor may they demote an admin, rewrite their own role, or one with a permission that they lack.
    server.assign(FOUNDER, JUNIOR_ADMIN, "Recruiter");
    for path in ["/roles/1", "/roles/5", "/roles/2"] {
        let demotion = definition("Forged", "Guest", &[]);
        server.assert_refuses(&cookie(SENIOR_ADMIN), path, &demotion, NOT_OFFERED);
    }
}

#[test]
fn nobody_hands_out_a_permission_that_they_lack() {
    let server = Server::start();
    for (actor, path, form) in [
        (
            SENIOR_ADMIN,
            "/invite",
            invitation("new@north.example", "Editor"),
        ),
        (
            RECRUITER,
            "/invite",
            invitation("new@north.example", "Editor"),
        ),
        (SENIOR_ADMIN, "/members/5", profile("Designer", "Editor")),
    ] {
        let refusal = (403, "You can give only permissions that you have.");
        server.assert_refuses(&cookie(actor), path, &form, refusal);
    }
    let form = invitation("new@north.example", "Recruiter");
    server
        .post(&cookie(RECRUITER), "/invite", &form)
        .assert_goes_to("/?done=invited");
    assert_eq!(server.field(NEWCOMER, "permissions"), "see_policy recruit");

    server.assign(SENIOR_ADMIN, EDITOR, "Member");
    assert_eq!(server.field(EDITOR, "permissions"), "");
}

#[test]
fn nobody_slips_into_a_role_that_adds_nothing_yet() {
    let server = Server::start();
    define(
        &server,
        FOUNDER,
        "/roles",
        &definition("Trainee", "Member", &[]),
    );
    assert!(
        !server
            .get(&cookie(MEMBER), "/members/5")
            .body
            .contains("<select")
    );
    server.assert_refuses(
        &cookie(MEMBER),
        "/members/5",
        &profile("Designer", "Trainee"),
        FORBIDDEN,
    );
    server.assign(JUNIOR_ADMIN, MEMBER, "Trainee");
}

#[test]
fn only_a_role_that_nobody_holds_is_deleted() {
    let server = Server::start();
    let in_use = (409, "A role cannot be deleted while someone holds it.");
    server.assert_refuses(&cookie(FOUNDER), "/roles/1/delete", &vec![], in_use);
    server.assert_refuses(&cookie(SENIOR_ADMIN), "/roles/3/delete", &vec![], FORBIDDEN);
    server
        .post(&cookie(FOUNDER), "/roles/3/delete", &vec![])
        .assert_goes_to("/roles?done=deleted");
    assert_eq!(
        server.select("SELECT name FROM custom_roles ORDER BY id"),
        ["Recruiter", "Editor", "Archivist"]
    );
}
