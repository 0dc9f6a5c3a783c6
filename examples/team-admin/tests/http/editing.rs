//! The edit form, which posts every field.

use crate::server::*;

const FIXED: Refusal = (403, "Only a member's name and role can be edited.");

#[test]
fn an_unchanged_role_needs_no_right_to_change_it() {
    let server = Server::start();
    for member in [GUEST, SENIOR_ADMIN, SOLE_OWNER] {
        let form = server.profile(member, &[("name", " Renamed ")]);
        server
            .post(&cookie(member), &format!("/members/{member}"), &form)
            .assert_goes_to("/?done=saved");
    }
    assert_eq!(
        server.ids("name = 'Renamed'"),
        [SENIOR_ADMIN, GUEST, SOLE_OWNER]
    );
}

#[test]
fn a_name_and_a_role_are_saved_together_and_shown_escaped() {
    let server = Server::start();
    let form = server.profile(MEMBER, &[("name", "<script>\"x"), ("role", "Guest")]);
    server
        .post(&cookie(JUNIOR_ADMIN), "/members/5", &form)
        .assert_goes_to("/?done=saved");
    assert_eq!(server.field(MEMBER, "role"), "guest");
    for path in ["/", "/login", "/members/5"] {
        let page = server.get(&cookie(FOUNDER), path).body;
        assert!(page.contains("&#60;script&#62;&#34;x") && !page.contains("<script>"));
    }
}

#[test]
fn a_forged_field_refuses_the_whole_form() {
    let server = Server::start();
    let unknown_role = "unknown role \"root\"; expected one of: owner, admin, member, guest";
    for (actor, target, change, refusal) in [
        (MEMBER, MEMBER, ("role", "admin"), FORBIDDEN),
        (SENIOR_ADMIN, SENIOR_ADMIN, ("role", "owner"), FORBIDDEN),
        (SENIOR_ADMIN, MEMBER, ("role", "admin"), FORBIDDEN),
        (SENIOR_ADMIN, JUNIOR_ADMIN, ("role", "guest"), FORBIDDEN),
        (SENIOR_ADMIN, FOUNDER, ("role", "member"), FORBIDDEN),
        (MEMBER, FOUNDER, ("role", "owner"), FORBIDDEN),
        (SOLE_OWNER, SOLE_OWNER, ("role", "admin"), LAST_OWNER),
        (FOUNDER, FOUNDER, ("org", "South"), FIXED),
        (SOLE_OWNER, SOLE_OWNER, ("org", "North"), FIXED),
        (MEMBER, MEMBER, ("id", "1"), FIXED),
        (JUNIOR_ADMIN, JUNIOR_ADMIN, ("joined", "2000-01-01"), FIXED),
        (FOUNDER, MEMBER, ("email", "other@north.example"), FIXED),
        (FOUNDER, SOUTH_MEMBER, ("org", "North"), NOT_FOUND),
        (MEMBER, GUEST, ("role", "guest"), NOT_FOUND),
        (FOUNDER, MEMBER, ("role", "root"), (400, unknown_role)),
        (
            FOUNDER,
            MEMBER,
            ("name", " "),
            (400, "A name has 1 to 60 characters."),
        ),
    ] {
        let form = server.profile(target, &[change, ("name", "forged")]);
        server.assert_refuses(
            &cookie(actor),
            &format!("/members/{target}"),
            &form,
            refusal,
        );
    }
}

#[test]
fn a_form_left_open_does_not_undo_a_demotion() {
    let server = Server::start();
    let stale = server.profile(SENIOR_ADMIN, &[]);
    let demotion = server.profile(SENIOR_ADMIN, &[("role", "member")]);
    server
        .post(&cookie(FOUNDER), "/members/3", &demotion)
        .assert_goes_to("/?done=saved");
    server.assert_refuses(&cookie(SENIOR_ADMIN), "/members/3", &stale, FORBIDDEN);
}
