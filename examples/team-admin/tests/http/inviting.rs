//! Invitations, of newcomers and of members.

use crate::server::*;

const ALREADY_MEMBER: Refusal = (
    403,
    "That address is already a member's, and you may not change their role.",
);

#[test]
fn a_newcomer_joins_the_inviters_organisation_whatever_the_form_says() {
    let server = Server::start();
    let mut form = invitation(" Founder@South.example ", "member");
    form.push(("org", "South".into()));
    server
        .post(&cookie(JUNIOR_ADMIN), "/invite", &form)
        .assert_goes_to("/?done=invited");
    assert_eq!(
        ["org", "email", "name", "role"].map(|column| server.field(NEWCOMER, column)),
        ["North", "founder@south.example", "founder", "member"]
    );
    assert_eq!(server.field(SOLE_OWNER, "role"), "owner");
}

#[test]
fn inviting_a_member_changes_their_role() {
    let server = Server::start();
    let form = invitation("AUDIT@north.example", "member");
    server
        .post(&cookie(JUNIOR_ADMIN), "/invite", &form)
        .assert_goes_to("/?done=reinvited");
    assert_eq!(server.ids("email LIKE 'audit@%'"), [GUEST]);
    assert_eq!(server.field(GUEST, "role"), "member");
}

#[test]
fn an_invitation_does_nothing_that_a_role_change_could_not() {
    let server = Server::start();
    for (actor, email, role, refusal) in [
        (
            SENIOR_ADMIN,
            "founder@north.example",
            "guest",
            ALREADY_MEMBER,
        ),
        (
            SENIOR_ADMIN,
            " FOUNDER@North.Example",
            "guest",
            ALREADY_MEMBER,
        ),
        (SENIOR_ADMIN, "it@north.example", "guest", ALREADY_MEMBER),
        (SENIOR_ADMIN, "office@north.example", "owner", FORBIDDEN),
        (SENIOR_ADMIN, "design@north.example", "admin", FORBIDDEN),
        (SENIOR_ADMIN, "new@north.example", "admin", FORBIDDEN),
        (SOLE_OWNER, "founder@south.example", "member", LAST_OWNER),
    ] {
        server.assert_refuses(&cookie(actor), "/invite", &invitation(email, role), refusal);
    }
}

#[test]
fn someone_who_may_not_invite_cannot_tell_members_from_strangers() {
    let server = Server::start();
    for email in ["founder@south.example", "new@south.example"] {
        let form = invitation(email, "guest");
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
            &invitation(email, "guest"),
            refusal,
        );
    }
}
