//! Invitations.

use crate::server::*;

#[test]
fn a_newcomer_joins_the_inviters_organisation_whatever_the_form_says() {
    let server = Server::start();
    let mut form = invitation(" Founder@South.example ", "Member");
    form.push(("org", "South".into()));
    server
        .post(&cookie(JUNIOR_ADMIN), "/invite", &form)
        .assert_goes_to("/?done=invited");
    assert_eq!(
        ["org", "email", "name", "role"].map(|column| server.field(NEWCOMER, column)),
        ["North", "founder@south.example", "founder", "Member"]
    );
    assert_eq!(server.field(SOLE_OWNER, "role"), "Owner");
}

#[test]
fn an_invitation_never_changes_a_member() {
    let server = Server::start();
    for (actor, email) in [
        (SENIOR_ADMIN, "founder@north.example"),
        (SENIOR_ADMIN, " FOUNDER@North.Example"),
        (RECRUITER, "audit@north.example"),
        (SOLE_OWNER, "founder@south.example"),
    ] {
        let refusal = (409, "That address is already a member's.");
        server.assert_refuses(
            &cookie(actor),
            "/invite",
            &invitation(email, "Member"),
            refusal,
        );
    }
}

#[test]
fn a_role_that_the_menu_lacks_is_refused() {
    let server = Server::start();
    for (actor, role) in [
        (SENIOR_ADMIN, "Owner"),
        (SENIOR_ADMIN, "Admin"),
        (RECRUITER, "Admin"),
        (EDITOR, "Member"),
    ] {
        let form = invitation("new@north.example", role);
        server.assert_refuses(&cookie(actor), "/invite", &form, FORBIDDEN);
    }
}

#[test]
fn someone_who_may_not_invite_cannot_tell_members_from_strangers() {
    let server = Server::start();
    for email in ["founder@south.example", "new@south.example"] {
        let form = invitation(email, "Guest");
        server.assert_refuses(&cookie(SOUTH_MEMBER), "/invite", &form, FORBIDDEN);
    }
}

#[test]
fn an_address_must_be_one() {
    let server = Server::start();
    let long = format!("{}@north.example", "x".repeat(61));
    for email in [
        "",
        "north",
        "@north",
        "a@",
        "a@b@c",
        "a b@c",
        "a\u{200B}@b",
        &long,
    ] {
        let refusal = (400, "That is not an email address.");
        server.assert_refuses(
            &cookie(FOUNDER),
            "/invite",
            &invitation(email, "Guest"),
            refusal,
        );
    }
}
