//! Removing several members at once.

use std::sync::Barrier;

use crate::server::*;

const JUNIOR: Refusal = (403, "You can remove only admins who joined after you.");

#[test]
fn all_of_an_allowed_selection_go() {
    let server = Server::start();
    let form = selection(&[GUEST, JUNIOR_ADMIN, GUEST]);
    server
        .post(&cookie(SENIOR_ADMIN), "/remove", &form)
        .assert_goes_to("/?done=removed");
    assert_eq!(
        server.ids("org = 'North'"),
        [FOUNDER, DIRECTOR, SENIOR_ADMIN, MEMBER, RECRUITER, EDITOR]
    );

    server
        .post(&cookie(FOUNDER), "/remove", &selection(&[FOUNDER, MEMBER]))
        .assert_goes_to("/?done=removed");
    assert_eq!(
        server.ids("org = 'North'"),
        [DIRECTOR, SENIOR_ADMIN, RECRUITER, EDITOR]
    );
    server.get(&cookie(FOUNDER), "/").assert_goes_to("/login");
}

#[test]
fn one_refusal_keeps_the_whole_selection() {
    let server = Server::start();
    for (actor, ids, refusal) in [
        (FOUNDER, &[FOUNDER, DIRECTOR][..], LAST_OWNER),
        (DIRECTOR, &[GUEST, DIRECTOR, FOUNDER], LAST_OWNER),
        (SOLE_OWNER, &[SOUTH_MEMBER, SOLE_OWNER], LAST_OWNER),
        (SENIOR_ADMIN, &[GUEST, FOUNDER], FORBIDDEN),
        (JUNIOR_ADMIN, &[GUEST, SENIOR_ADMIN], JUNIOR),
        (MEMBER, &[MEMBER, JUNIOR_ADMIN], FORBIDDEN),
        (MEMBER, &[MEMBER, GUEST], NOT_FOUND),
        (FOUNDER, &[GUEST, SOUTH_MEMBER], NOT_FOUND),
        (FOUNDER, &[GUEST, SOLE_OWNER], NOT_FOUND),
        (FOUNDER, &[GUEST, 99], NOT_FOUND),
        (FOUNDER, &[], (400, "Select at least one member to remove.")),
    ] {
        server.assert_refuses(&cookie(actor), "/remove", &selection(ids), refusal);
    }
}

#[test]
fn of_two_owners_who_leave_at_once_one_remains() {
    let server = Server::start();
    let mut owners = [FOUNDER, DIRECTOR];
    for newcomer in NEWCOMER..NEWCOMER + 30 {
        let barrier = Barrier::new(2);
        let leave = |owner: i64| {
            barrier.wait();
            server
                .post(&cookie(owner), "/remove", &selection(&[owner]))
                .status
        };
        let statuses = std::thread::scope(|scope| {
            owners
                .map(|owner| scope.spawn(move || leave(owner)))
                .map(|thread| thread.join().unwrap())
        });
        assert!(matches!(statuses, [303, 409] | [409, 303]), "{statuses:?}");
        let kept = owners[usize::from(statuses[1] == 409)];
        assert_eq!(server.ids("org = 'North' AND role = 'Owner'"), [kept]);

        let form = invitation(&format!("owner-{newcomer}@north.example"), "Owner");
        server
            .post(&cookie(kept), "/invite", &form)
            .assert_goes_to("/?done=invited");
        owners = [kept, newcomer];
    }
}
