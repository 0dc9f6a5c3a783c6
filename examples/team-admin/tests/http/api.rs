//! What each row of the API says that its caller may do.

use crate::server::*;

#[test]
fn each_member_comes_with_the_callers_abilities() {
    let server = Server::start();
    assert_eq!(
        server.api(&cookie(JUNIOR_ADMIN), "/api/members"),
        [
            "1: view",
            "2: view",
            "3: view",
            "4: view edit remove issue_token",
            "5: view edit remove change_role_from",
            "6: view edit remove change_role_from",
            "10: view edit remove change_role_from",
            // The editor holds a permission that an admin lacks.
            "11: view edit remove",
        ]
    );
    assert_eq!(
        server.api(&cookie(SOLE_OWNER), "/api/members")[0],
        "7: view edit issue_token"
    );
}

#[test]
fn each_document_comes_with_the_callers_abilities() {
    let server = Server::start();
    assert_eq!(
        server.api(&cookie(JUNIOR_ADMIN), "/api/documents"),
        ["1: view edit", "3: view edit", "5: view edit delete"]
    );
    assert_eq!(
        server.api(&cookie(GUEST), "/api/documents"),
        ["1: view", "3: view"]
    );
}

#[test]
fn a_token_lists_what_its_holder_does_and_may_only_view_it() {
    let server = Server::start();
    let token = server.token(EDITOR);
    assert_eq!(
        server.api(&token, "/api/documents"),
        ["1: view", "2: view", "3: view", "4: view", "5: view"]
    );
    assert_eq!(
        server.api(&token, "/api/members"),
        [
            "1: view", "2: view", "3: view", "4: view", "5: view", "10: view", "11: view"
        ]
    );
}
