//! The login, and what each member is shown.

use crate::server::*;

#[test]
fn the_demo_login_sets_a_cookie() {
    let server = Server::start();
    assert!(server.get(&vec![], "/login").body.contains("Demo login"));
    let answer = server.post(&vec![], "/login", &selection(&[SENIOR_ADMIN]));
    assert_eq!(
        answer.headers["set-cookie"],
        "demo_member=3; HttpOnly; SameSite=Strict; Path=/"
    );
    server.get(&vec![], "/").assert_goes_to("/login");
    server.get(&cookie(99), "/").assert_goes_to("/login");
}

#[test]
fn the_list_is_what_the_filter_selects() {
    let server = Server::start();
    let sees = |member| ids(&server.get(&cookie(member), "/").body, "id=\"member-");
    assert_eq!(sees(SENIOR_ADMIN), server.ids("org = 'North'"));
    assert_eq!(
        sees(MEMBER),
        server.ids("org = 'North' AND role != 'Guest'")
    );
    assert_eq!(sees(GUEST), [GUEST]);
    assert_eq!(sees(SOUTH_ADMIN), [SOLE_OWNER, SOUTH_ADMIN, SOUTH_MEMBER]);
}

#[test]
fn only_usable_controls_are_shown() {
    let server = Server::start();
    let page = |member, path: &str| server.get(&cookie(member), path).body;
    let (edit, tick) = ("<td><a href=\"/members/", "name=\"id\" value=\"");
    let option = "<option value=\"";

    let senior = page(SENIOR_ADMIN, "/");
    assert_eq!(
        ids(&senior, edit),
        [SENIOR_ADMIN, MEMBER, GUEST, RECRUITER, EDITOR]
    );
    assert_eq!(
        ids(&senior, tick),
        [SENIOR_ADMIN, JUNIOR_ADMIN, MEMBER, GUEST, RECRUITER, EDITOR]
    );
    assert_eq!(
        between(&senior, option, "\""),
        ["", "Member", "Guest", "Observer", "Recruiter"]
    );
    assert_eq!(
        between(&page(RECRUITER, "/"), option, "\""),
        ["", "Member", "Recruiter"]
    );

    let junior = page(JUNIOR_ADMIN, "/");
    assert_eq!(
        ids(&junior, tick),
        [JUNIOR_ADMIN, MEMBER, GUEST, RECRUITER, EDITOR]
    );
    assert!(junior.contains("only admins who joined after you"));

    let member = page(MEMBER, "/");
    assert_eq!(ids(&member, edit), [MEMBER]);
    assert!(!member.contains("<button") && !member.contains("/policy"));
    assert!(!senior.contains("/roles") && page(FOUNDER, "/").contains("/roles"));
    assert!(!page(GUEST, "/documents").contains("/documents/new"));
    assert!(!page(GUEST, "/documents/1").contains("<form"));

    let form = page(SENIOR_ADMIN, "/members/5");
    assert_eq!(
        between(&form, option, "\""),
        ["Member", "Guest", "Observer", "Recruiter"]
    );
    assert!(page(SENIOR_ADMIN, "/members/11").contains("selected>Editor (Member)<"));
    assert_eq!(between(&form, "action=\"", "\""), ["/members/5"]);
    assert_eq!(
        between(&page(MEMBER, "/members/5"), "action=\"", "\""),
        ["/members/5", "/members/5/token", "/remove"]
    );
    let form = page(SOLE_OWNER, "/members/7");
    assert!(form.contains(LAST_OWNER.1) && !form.contains("<select") && !form.contains("/remove"));
}

#[test]
fn the_policy_page_says_once_what_binds_everything() {
    let server = Server::start();
    let page = server.get(&cookie(RECRUITER), "/policy").body;
    assert_eq!(
        between(&page, "class=\"requirement\">", "<"),
        ["Everything but “See policy” and “View” needs a login, and not a read-only token."]
    );
    let cells = between(&page, "<td", "</td>");
    for cell in [
        ">if senior",
        ">if not the last",
        ">if has Manage documents or shared",
    ] {
        assert!(cells.contains(&cell), "{cell}");
    }
    assert!(!cells.concat().contains("token"));
}

#[test]
fn a_page_without_a_link_is_still_guarded() {
    let server = Server::start();
    for (member, path, refusal) in [
        (MEMBER, "/policy", FORBIDDEN),
        (SENIOR_ADMIN, "/roles", FORBIDDEN),
        (SENIOR_ADMIN, "/roles/new", FORBIDDEN),
        (SENIOR_ADMIN, "/roles/1", FORBIDDEN),
        (SOLE_OWNER, "/roles/1", NO_ROLE),
        (GUEST, "/documents/new", FORBIDDEN),
        (MEMBER, "/members/1", FORBIDDEN),
        (MEMBER, "/members/6", NOT_FOUND),
        (FOUNDER, "/members/9", NOT_FOUND),
        (FOUNDER, "/members/99", NOT_FOUND),
    ] {
        let answer = server.get(&cookie(member), path);
        assert_eq!((answer.status, &*answer.body), refusal, "{member} {path}");
    }
}

#[test]
fn a_browser_gets_a_refusal_as_a_page_with_its_input_escaped() {
    let server = Server::start();
    let browser = [cookie(FOUNDER), vec![("accept", "text/html,*/*".into())]].concat();
    let answer = server.post(&browser, "/roles", &definition("Name", "<script>", &[]));
    assert_eq!(answer.status, 400);
    assert_eq!(answer.headers["content-type"], "text/html; charset=utf-8");
    assert!(answer.body.contains("Nothing was changed"));
    assert!(answer.body.contains("&#60;script&#62;") && !answer.body.contains("<script>"));
}

#[test]
fn a_stranger_or_another_site_can_post_nothing() {
    let server = Server::start();
    let other_site = [cookie(FOUNDER), vec![("origin", "null".into())]].concat();
    for (path, form) in every_form() {
        server.assert_refuses(&vec![], path, &form, (303, ""));
        server.assert_refuses(&cookie(99), path, &form, (303, ""));
        let refusal = (403, "This form came from another site.");
        server.assert_refuses(&other_site, path, &form, refusal);
    }
}
