//! Conditional grants and named conditions, through every call.

use std::cell::Cell;

use Ability::*;
use Role::*;
use gate_core::prelude::*;
use gate_core::{Action, Grants, Reason};

policy! {
    roles Role { Admin, Moderator, Member }
    abilities Ability { View, Create, Ban, Delete, ChangeRoleFrom, ChangeRoleTo }
    permissions Permission { Export }

    #[derive(documented::Documented)]
    policy Forum(Site) for Session -> Profile {
        Moderator { Ban: equal } if senior;
        Moderator { Ban: equal } if actor.trusted else "ask a trusted moderator";
        Moderator { Ban: Member, Create: Member } if verified;
        Moderator { Export } if facts.open;
        Moderator { View: * } if !senior || open;
        Admin { Ban | ChangeRoleFrom: below, ChangeRoleTo: Member }
        Admin { ChangeRoleTo: Moderator } if verified;
        * { Delete: self } if open;
        forbid if locked;

        let senior = actor.since < target.since;
        let verified = target.verified;
        let open = facts.open;
        let locked = facts.locked == Some(action);
    }
}

/// The line of the first rule.
const FIRST: u32 = line!() - 18;

#[derive(Clone, Copy)]
struct Site {
    open: bool,
    locked: Option<Action<Ability, Permission>>,
}

#[derive(Clone, Copy, PrimaryRole)]
struct Session {
    id: u8,
    role: Role,
    since: u8,
    trusted: bool,
}

#[derive(Clone, Copy, PrimaryRole)]
struct Profile {
    id: u8,
    role: Role,
    since: u8,
    verified: bool,
}

const OPEN: Forum<'_> = Forum(&Site {
    open: true,
    locked: None,
});
const CLOSED: Forum<'_> = Forum(&Site {
    open: false,
    locked: None,
});
const ME: Session = Session {
    id: 1,
    role: Moderator,
    since: 5,
    trusted: false,
};
const ADMIN: Session = Session { role: Admin, ..ME };
const MYSELF: Profile = Profile {
    id: 1,
    role: Moderator,
    since: 5,
    verified: false,
};
const ELDER: Profile = Profile {
    id: 2,
    since: 1,
    ..MYSELF
};
const JUNIOR: Profile = Profile {
    id: 3,
    since: 9,
    ..MYSELF
};
const STRANGER: Profile = Profile {
    role: Member,
    ..JUNIOR
};
const REGULAR: Profile = Profile {
    verified: true,
    ..STRANGER
};

fn why(decision: gate_core::Decision) -> (Reason, Option<u32>) {
    (
        decision.reason(),
        decision.rule().map(|rule| rule.line - FIRST),
    )
}

#[test]
fn grants_add_up_and_the_one_that_applies_is_named() {
    assert_eq!(
        why(OPEN.decide(&ME, Ban, &JUNIOR)),
        (Reason::Granted, Some(0))
    );
    assert_eq!(
        why(OPEN.decide(
            &Session {
                trusted: true,
                ..ME
            },
            Ban,
            &ELDER
        )),
        (Reason::Granted, Some(1))
    );
    assert_eq!(
        why(OPEN.decide(&ME, Delete, &ELDER)),
        (Reason::NoGrant, None)
    );
}

#[test]
fn the_first_unmet_grant_with_an_else_speaks_or_else_the_first() {
    let decision = OPEN.decide(&ME, Ban, &ELDER);
    assert_eq!(why(decision), (Reason::Unmet, Some(1)));
    assert_eq!(
        (decision.verdict(), decision.message()),
        (Some(false), Some("ask a trusted moderator"))
    );

    let denied = OPEN.authorize(&ME, Ban, &STRANGER).unwrap_err();
    assert_eq!(why(denied.decision()), (Reason::Unmet, Some(2)));
    assert_eq!(denied.public_message(), "forbidden");
    assert!(
        denied
            .to_string()
            .starts_with("Moderator may not Ban Member: a rule grants it only if `verified` (")
    );
    assert_eq!(
        OPEN.decide(
            &Session {
                trusted: true,
                ..ME
            },
            Ban,
            &ELDER
        )
        .message(),
        None
    );
}

#[test]
fn a_part_that_reads_the_target_is_unknown_on_a_role() {
    assert!(!OPEN.allows_any(&ME, Ban));
    assert_eq!(OPEN.decide(&ME, Ban, Member).reason(), Reason::Unmet);
    // `!unknown` is unknown, and `unknown || true` is true.
    assert!(!CLOSED.allows(&ME, View, Member) && CLOSED.allows(&ME, View, &ELDER));
    assert!(
        OPEN.target_roles(&ME, View)
            .iter()
            .eq([Admin, Moderator, Member])
    );
}

#[test]
fn a_grant_reads_the_draft_of_a_new_user() {
    assert!(OPEN.allows(&ME, Create, &REGULAR));
    assert!(!OPEN.allows(&ME, Create, &STRANGER) && !OPEN.allows(&ME, Create, Member));
}

#[test]
fn both_halves_of_a_role_change_read_the_user_who_is_changed() {
    assert!(
        OPEN.assignable_roles(&ADMIN, &REGULAR)
            .iter()
            .eq([Moderator, Member])
    );
    assert!(OPEN.assignable_roles(&ADMIN, &STRANGER).iter().eq([Member]));
    assert!(OPEN.allows_role_change(&ADMIN, &REGULAR, Moderator));
    assert_eq!(
        why(OPEN.decide_role_change(&ADMIN, &STRANGER, Moderator)),
        (Reason::Unmet, Some(6))
    );
}

#[test]
fn self_is_a_target() {
    assert!(OPEN.allows(&ME, Delete, &MYSELF));
    assert_eq!(
        why(CLOSED.decide(&ME, Delete, &MYSELF)),
        (Reason::Unmet, Some(7))
    );
    assert!(!OPEN.allows(&ME, Delete, Moderator));
}

#[test]
fn a_permission_takes_a_condition() {
    assert!(OPEN.permits(&ME, Permission::Export));
    assert_eq!(
        why(CLOSED.decide_permission(&ME, Permission::Export)),
        (Reason::Unmet, Some(3))
    );
}

struct Post;

impl gate_core::Resource for Post {
    type Actor = Session;
    type Ability = ();

    fn rule(&self, _: &Session, (): ()) -> bool {
        true
    }
}

#[test]
fn action_is_what_each_question_asks() {
    let actions = [
        Action::Ability(Ban),
        Action::Ability(ChangeRoleFrom),
        Action::Ability(ChangeRoleTo),
        Action::Permission(Permission::Export),
        Action::Resource,
    ];
    let answers = actions.map(|action| {
        let site = Site {
            open: true,
            locked: Some(action),
        };
        let forum = Forum(&site);
        [
            forum.allows(&ADMIN, Ban, &REGULAR),
            forum.allows_role_change(&ADMIN, &REGULAR, Member),
            forum.permits(&ME, Permission::Export),
            forum.allows_resource(&ME, (), &Post),
        ]
        .iter()
        .position(|allowed| !allowed)
    });
    assert_eq!(answers, [0, 1, 1, 2, 3].map(Some));
}

#[test]
fn an_authority_withdraws_a_conditional_grant_and_cannot_lift_its_condition() {
    let mut grants = Grants::<Forum<'_>>::compiled();
    assert!(
        grants
            .rows()
            .any(|row| row == ("moderator", "ban", Some("moderator")))
    );
    assert!(
        OPEN.with(&grants).allows(&ME, Ban, &JUNIOR)
            && OPEN.with(&grants).permits(&ME, Permission::Export)
    );
    assert_eq!(
        OPEN.with(&grants).decide(&ME, Ban, &ELDER).reason(),
        Reason::Unmet
    );

    grants.withdraw(Moderator, Ban, Moderator);
    for target in [JUNIOR, ELDER] {
        let decision = OPEN.with(&grants).decide(&ME, Ban, &target);
        assert_eq!(
            (why(decision), decision.message()),
            ((Reason::Withdrawn, Some(0)), None)
        );
        assert!(!OPEN.with(&grants).allows(&ME, Ban, &target));
        assert!(!OPEN.with(&grants).filter(&ME, Ban).matches(&target));
    }
    assert!(OPEN.with(&grants).filter(&ME, Ban).matches(&REGULAR));
    assert_eq!(
        why(OPEN
            .with(&Grants::<Forum<'_>>::none())
            .decide(&ADMIN, Ban, &ELDER)),
        (Reason::Withdrawn, Some(5))
    );
}

#[test]
fn an_authority_has_no_say_over_a_grant_on_self() {
    let none = Grants::<Forum<'_>>::none();
    assert!(OPEN.with(&none).allows(&ME, Delete, &MYSELF));
    assert_eq!(
        CLOSED.with(&none).decide(&ME, Delete, &MYSELF).reason(),
        Reason::Unmet
    );
    assert!(
        Grants::<Forum<'_>>::compiled()
            .rows()
            .all(|(_, ability, _)| ability != "delete")
    );
}

#[test]
fn a_filter_is_empty_only_if_no_target_could_match() {
    assert!(!OPEN.filter(&ME, Ban).is_empty());
    assert!(OPEN.filter(&Session { role: Member, ..ME }, Ban).is_empty());
    assert!(!OPEN.filter(&ME, Delete).is_empty() && CLOSED.filter(&ME, Delete).is_empty());
    assert!(
        Forum(&Site {
            open: true,
            locked: Some(Action::Ability(Ban))
        })
        .filter(&ME, Ban)
        .is_empty()
    );
    assert!(
        OPEN.with(&Grants::<Forum<'_>>::none())
            .filter(&ME, Ban)
            .is_empty()
    );
    assert_eq!(
        [JUNIOR, ELDER, REGULAR, STRANGER].map(|user| OPEN.filter(&ME, Ban).matches(&user)),
        [true, false, true, false]
    );
}

#[test]
fn a_filter_weighs_the_parts_that_read_the_target_together() {
    policy! {
        use roles Role { Admin, Moderator, Member };
        abilities Ability { Never, Once, Hard }
        policy Puzzle for Profile {
            let a = target.verified;
            let b = target.since > 1;
            let c = target.since > 2;
            * { Never: equal } if a && b;
            forbid * { Never: * } if a;
            * { Once: equal } if a && !b && c;
            * { Hard: equal } if a && target.id > 1 && target.id > 2 && target.id > 3 && target.id > 4 && target.id > 5 && target.id > 6
                && target.id > 7 && target.id > 8 && target.id > 9 && target.id > 10 && target.id > 11 && target.id > 12;
        }
    }
    assert_eq!(
        [Ability::Never, Ability::Once, Ability::Hard]
            .map(|ability| Puzzle.filter(&ELDER, ability).is_empty()),
        [true, false, false]
    );
}

#[test]
fn an_actor_without_an_id_has_no_own_record_to_match() {
    policy! {
        use roles Role { Admin, Moderator, Member };
        abilities Ability { Leave }
        policy Door { * { Leave: self } }
    }
    #[derive(PrimaryRole)]
    struct Key {
        id: Option<u8>,
        role: Role,
    }
    assert_eq!(
        [None, Some(1)].map(|id| Door
            .filter(&Key { id, role: Member }, Ability::Leave)
            .is_empty()),
        [true, false]
    );
}

#[test]
fn the_parts_of_a_filter_need_the_target_whoever_asks() {
    for actor in [ME, ADMIN] {
        let error = OPEN.filter(&actor, Ban).parts().unwrap_err();
        assert!(
            error
                .to_string()
                .starts_with("a grant on `Ban` reads `target`"),
            "{error}"
        );
    }
    assert!(
        OPEN.filter(&ME, Delete)
            .parts()
            .unwrap()
            .own
            .roles
            .iter()
            .eq([Moderator])
    );
}

#[test]
fn the_matrix_and_the_rustdoc_name_conditions() {
    let markdown = OPEN.matrix().markdown();
    let row = markdown
        .lines()
        .find(|row| row.contains("actor.trusted"))
        .unwrap();
    let cells: Vec<_> = row.split(" | ").map(str::trim).skip(1).take(4).collect();
    assert_eq!(
        cells,
        [
            "Moderator",
            "-",
            r"if (actor.trusted \|\| senior) && !locked",
            "if verified && !locked"
        ]
    );
    assert!(<Forum<'_> as documented::Documented>::DOCS.ends_with(markdown.trim_end()));
}

#[test]
fn a_condition_is_written_with_the_parentheses_that_it_needs() {
    policy! {
        use roles Role { Admin, Moderator, Member };
        abilities Ability { A, B, C, D, E }
        policy Texts for Session {
            let old = actor.since < 2;
            let safe = actor.trusted;
            Admin { A: Member } if (old || safe) && !(old && safe);
            Admin { B: Member } if old || safe && actor.id > 1;
            Admin { C | D | E: Member }
            forbid * { C: * } if !old;
            forbid * { D: * } if actor.id > 1;
            forbid * { E: * } if actor.trusted;
        }
    }
    let matrix = Texts.matrix().to_string();
    let cells = matrix
        .split(['\n'])
        .flat_map(|row| row.split("  "))
        .map(str::trim);
    assert_eq!(
        cells
            .filter(|cell| cell.starts_with("if "))
            .collect::<Vec<_>>(),
        [
            "if (old || safe) && !(old && safe)",
            "if old || safe && (actor.id > 1)",
            "if old",
            "if !(actor.id > 1)",
            "if !actor.trusted"
        ]
    );
}

#[test]
fn the_matrix_gives_the_condition_of_a_grant_without_a_let() {
    policy! {
        use roles Role { Admin, Moderator, Member };
        abilities Ability { Ban }
        policy Unnamed for Session { Admin { Ban: Member } if actor.trusted; }
    }
    assert!(Unnamed.matrix().to_string().contains("if actor.trusted"));
}

#[test]
fn a_name_that_is_built_on_an_unknown_one_is_unknown() {
    policy! {
        use roles Role { Admin, Moderator, Member };
        abilities Deed { Ban }
        policy Layered for Session -> Profile {
            let verified = target.verified;
            let vetted = verified && actor.trusted;
            forbid * { Ban: Member } if verified && actor.since == 0;
            forbid * { Ban: Member } if vetted;
            Admin { Ban: Member } if !vetted;
        }
    }
    for trusted in [false, true] {
        let actor = Session {
            id: 1,
            role: Admin,
            since: 5,
            trusted,
        };
        assert_eq!(Layered.allows(&actor, Deed::Ban, Member), !trusted);
    }
}

#[test]
fn a_user_with_no_role_is_below_nobody() {
    policy! {
        use roles Role { Admin, Moderator, Member };
        abilities Deed { Ban }
        policy Ranked(bool) { Admin { Ban: below } if *facts; }
    }
    #[derive(PrimaryRole)]
    struct User(#[gate(id)] u8, #[gate(role)] Option<Role>);

    for role in [None, Some(Member)] {
        let allowed = Ranked(&true).allows(&User(1, Some(Admin)), Deed::Ban, &User(2, role));
        assert_eq!(allowed, role.is_some());
    }
}

#[test]
fn a_name_that_is_built_on_a_known_one_runs_once() {
    policy! {
        use roles Role { Admin, Moderator, Member };
        abilities Deed { Ban }
        policy Counted(Cell<u8>) for Session {
            let trusted = actor.trusted;
            let barred = trusted && facts.replace(facts.get() + 1) > 9;
            forbid if trusted && actor.since == 0;
            forbid if barred;
            Admin { Ban: below } if !barred;
        }
    }
    let actor = Session {
        id: 1,
        role: Admin,
        since: 5,
        trusted: true,
    };
    let runs = Cell::new(0);
    assert!(Counted(&runs).allows(&actor, Deed::Ban, Member));
    assert_eq!(runs.get(), 1);
}
