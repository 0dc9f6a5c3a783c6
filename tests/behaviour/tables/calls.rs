//! Every call on a table, and the order in which its policy and its own rules speak.

use std::sync::Arc;

use gate_core::prelude_v2::*;
use gate_core::{Context, Decision, Reason};

#[derive(Debug, PartialEq)]
pub enum Refusal {
    Archived,
    Frozen,
}

policy! {
    pub roles Role { Owner, Admin, Member, Guest }
    pub abilities Ability { Ban }

    pub policy Team(Org) for User {
        superuser: Owner | flagged;
        forbid if facts.frozen => Refusal::Frozen, "the team is frozen";
    }

    pub policy Plain { }

    pub policy Passing for User {
        superuser: Owner | flagged;
        superuser -> others { _: pass }
    }

    pub policy Denying for User {
        superuser: Owner;
        superuser -> others { _: deny }
        forbid Guest => "guests have no documents";
    }
}

const FIRST_LINE: u32 = line!();
policy! {
    use roles Role { Owner, Admin, Member, Guest };
    pub abilities Doc { View, Create, Edit, Delete }

    #[gate(warrants = can_doc)]
    pub resource Documents(Team<'_>) for User -> Document {
        owner: target.author;
        scope: target.org;

        let shared = target.shared;
        Admin { _: * }
        Member { _: own }
        Member { View: * } if shared else "it is private";
        Guest { View: * except own } if shared && facts.guests;
        forbid * { Edit: * } if target.archived => Refusal::Archived, "it is archived";
        forbid superuser { Create: * except own };

        assert can Member { Edit | Delete: own };
        assert never Guest except superuser { Edit: * };
        assert never Member except superuser { View: * except own } if !shared;
    }

    #[gate(allow(scope))]
    pub resource Templates(Plain) for User -> Document {
        owner: target.author;
        * { View: *, Edit: own }
    }

    pub resource Passed(Passing) for User -> Document {
        scope: target.org;
        Owner | Member { View: * }
        let creates = action == Doc::Create;
        * { _: * } if creates;
    }

    pub resource Denied(Denying) for User -> Document {
        scope: target.org;
        * { _: * }
        forbid * { Delete: * } => "nothing is deleted";
    }
}

pub struct Org {
    frozen: bool,
    guests: bool,
}

#[derive(Clone, Copy, PrimaryRole)]
pub struct User {
    id: Option<u64>,
    role: Option<Role>,
    #[gate(scope)]
    org: u32,
    #[gate(superuser)]
    staff: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Document {
    author: Option<u64>,
    org: u32,
    shared: bool,
    archived: bool,
}

const DOCS: Documents = Documents(Team(&Org {
    frozen: false,
    guests: true,
}));
const FROZEN: Documents = Documents(Team(&Org {
    frozen: true,
    guests: true,
}));
const MINE: Document = Document {
    author: Some(1),
    org: 1,
    shared: false,
    archived: false,
};
const THEIRS: Document = Document {
    author: Some(2),
    ..MINE
};
const SHARED: Document = Document {
    shared: true,
    ..THEIRS
};
const ARCHIVED: Document = Document {
    archived: true,
    ..MINE
};
const FOREIGN: Document = Document { org: 2, ..MINE };

const fn user(role: Role) -> User {
    User {
        id: Some(1),
        role: Some(role),
        org: 1,
        staff: false,
    }
}

const MEMBER: User = user(Role::Member);
const NO_ROLE: User = User {
    role: None,
    ..MEMBER
};
const STAFF: User = User {
    staff: true,
    ..NO_ROLE
};

fn sentence(decision: Decision) -> String {
    let text = decision.to_string();
    let place = decision.rule().map(|rule| format!(" ({rule})"));
    text.strip_suffix(&place.unwrap_or_default())
        .unwrap()
        .into()
}

fn answer(decision: Decision) -> (bool, Reason) {
    (decision.is_allowed(), decision.reason())
}

#[test]
fn grants_go_by_role_and_by_owner() {
    use Doc::{Create, Delete, Edit, View};
    let abilities = |role, document| DOCS.abilities(&user(role), &document);
    assert_eq!(abilities(Role::Admin, THEIRS), !SetOf::new());
    assert_eq!(abilities(Role::Member, MINE), !SetOf::new());
    assert_eq!(
        abilities(Role::Member, ARCHIVED),
        [View, Create, Delete].into()
    );
    assert_eq!(abilities(Role::Member, THEIRS), SetOf::new());
    assert_eq!(abilities(Role::Member, SHARED), [View].into());
    assert_eq!(abilities(Role::Guest, SHARED), [View].into());
    assert_eq!(
        abilities(
            Role::Guest,
            Document {
                shared: true,
                ..MINE
            }
        ),
        SetOf::new()
    );
    assert_eq!(abilities(Role::Owner, THEIRS), [View, Edit, Delete].into());

    let closed = Org {
        frozen: false,
        guests: false,
    };
    assert!(!Documents(Team(&closed)).allows(&user(Role::Guest), View, &SHARED));
}

#[test]
fn none_owns_nothing_and_is_owned_by_nobody() {
    let (job, orphan) = (
        User { id: None, ..MEMBER },
        Document {
            author: None,
            ..MINE
        },
    );
    assert!(!DOCS.allows(&job, Doc::Edit, &orphan));
    assert!(!DOCS.allows(&job, Doc::Edit, &MINE));
    assert!(!DOCS.allows(&MEMBER, Doc::Edit, &orphan));
    assert!(DOCS.filter(&job, Doc::Edit).is_empty());
}

#[test]
fn each_step_comes_before_the_next() {
    let foreign_archived = Document { org: 2, ..ARCHIVED };
    let first = FROZEN.decide(&NO_ROLE, Doc::Edit, &foreign_archived);
    assert_eq!(first.refusal_code(), Some(&Refusal::Frozen));
    let second = DOCS.decide(&NO_ROLE, Doc::Edit, &foreign_archived);
    assert_eq!(second.refusal_code(), Some(&Refusal::Archived));
    assert_eq!(
        answer(DOCS.decide(&NO_ROLE, Doc::Edit, &FOREIGN)),
        (false, Reason::OtherScope)
    );
    assert_eq!(
        answer(DOCS.decide(&NO_ROLE, Doc::Edit, &MINE)),
        (false, Reason::NoRole)
    );
    assert_eq!(
        answer(DOCS.decide(&user(Role::Owner), Doc::Edit, &MINE)),
        (true, Reason::Superuser)
    );
    assert_eq!(
        answer(DOCS.decide(&MEMBER, Doc::Edit, &MINE)),
        (true, Reason::Granted)
    );
    assert_eq!(
        answer(DOCS.decide(&MEMBER, Doc::View, &THEIRS)),
        (false, Reason::Unmet)
    );
    assert_eq!(DOCS.decide(&MEMBER, Doc::Edit, &THEIRS).verdict(), None);
}

#[test]
fn only_a_flagged_superuser_reaches_another_scope_where_nothing_is_their_own() {
    assert!(!DOCS.allows(&user(Role::Owner), Doc::View, &FOREIGN));
    assert!(DOCS.allows(&STAFF, Doc::View, &FOREIGN));
    assert!(DOCS.allows(&STAFF, Doc::Create, &MINE));
    assert_eq!(
        answer(DOCS.decide(&STAFF, Doc::Create, &FOREIGN)),
        (false, Reason::Forbidden)
    );
}

#[test]
fn forbids_bind_superusers() {
    for superuser in [user(Role::Owner), STAFF] {
        assert!(!DOCS.allows(&superuser, Doc::Edit, &ARCHIVED));
        assert!(!DOCS.allows(&superuser, Doc::Create, &THEIRS));
        assert!(!FROZEN.allows(&superuser, Doc::View, &MINE));
    }
    assert!(DOCS.allows(&user(Role::Admin), Doc::Create, &THEIRS));
}

#[test]
fn a_superuser_who_passes_has_the_grants_of_their_role() {
    let (table, staff_member) = (
        Passed(Passing),
        User {
            staff: true,
            ..MEMBER
        },
    );
    assert_eq!(
        table.abilities(&user(Role::Owner), &MINE),
        [Doc::View, Doc::Create].into()
    );
    assert_eq!(
        table.abilities(&staff_member, &FOREIGN),
        [Doc::View, Doc::Create].into()
    );
    assert_eq!(table.abilities(&STAFF, &MINE), SetOf::new());
    assert_eq!(
        sentence(table.decide(&staff_member, Doc::Edit, &MINE)),
        "a flagged Member may not Edit this Document: a rule grants it only if `creates`"
    );
}

#[test]
fn a_policy_that_denies_outweighs_the_grants() {
    let table = Denied(Denying);
    assert!(table.allows(&MEMBER, Doc::View, &MINE));
    for (role, reason) in [
        (Role::Owner, Reason::Superuser),
        (Role::Guest, Reason::Forbidden),
    ] {
        assert!(!table.allows(&user(role), Doc::View, &MINE));
        assert_eq!(
            answer(table.decide(&user(role), Doc::View, &MINE)),
            (false, reason)
        );
        assert!(table.filter(&user(role), Doc::View).is_empty());
    }
    let message = |role| table.decide(&user(role), Doc::Delete, &MINE).message();
    assert_eq!(message(Role::Guest), Some("guests have no documents"));
    assert_eq!(message(Role::Owner), Some("nothing is deleted"));
}

#[test]
fn a_table_in_every_scope_compares_ids_alone() {
    assert_eq!(
        Templates(Plain).abilities(&MEMBER, &FOREIGN),
        [Doc::View, Doc::Edit].into()
    );
    assert_eq!(
        Templates(Plain).abilities(&MEMBER, &THEIRS),
        [Doc::View].into()
    );
    assert!(Templates(Plain).allows_save(&MEMBER, Doc::Edit, &MINE, &FOREIGN));
}

#[test]
fn a_decision_has_the_line_and_the_words_of_the_rule_that_answered() {
    let line = |decision: Decision| {
        decision
            .rule()
            .map(|rule| rule.line.wrapping_sub(FIRST_LINE))
    };
    let archived = DOCS.decide(&MEMBER, Doc::Edit, &ARCHIVED);
    assert_eq!(
        sentence(archived),
        "Member may not Edit their own Document: it is archived"
    );
    assert_eq!(
        (line(archived), archived.context()),
        (Some(15), Context::ToOthers)
    );
    assert_eq!(
        line(DOCS.decide(&user(Role::Admin), Doc::Create, &MINE)),
        Some(11)
    );
    assert_eq!(line(DOCS.decide(&MEMBER, Doc::Create, &MINE)), Some(12));
    assert_eq!(line(DOCS.decide(&MEMBER, Doc::View, &THEIRS)), Some(13));
    assert_eq!(line(DOCS.decide(&MEMBER, Doc::Edit, &THEIRS)), None);

    let by_superuser = DOCS.decide(&user(Role::Owner), Doc::Delete, &MINE);
    assert_eq!(
        sentence(by_superuser),
        "Owner may Delete their own Document: `superuser -> others` allows it"
    );
    assert!(by_superuser.rule().unwrap().line < FIRST_LINE);
    assert_eq!(
        sentence(DOCS.decide(&user(Role::Owner), Doc::Create, &THEIRS)),
        "Owner may not Create this Document: a rule forbids it"
    );
    assert_ne!(
        FROZEN.decide(&MEMBER, Doc::View, &MINE),
        FROZEN.decide(&MEMBER, Doc::Edit, &MINE)
    );

    assert_eq!(DOCS.authorize(&MEMBER, Doc::Edit, &MINE), Ok(()));
    let denied = DOCS.authorize(&MEMBER, Doc::View, &THEIRS).unwrap_err();
    assert_eq!(denied.public_message(), "it is private");
}

#[test]
fn a_save_is_allowed_on_both_and_moves_nothing() {
    let admin = user(Role::Admin);
    let shared = Document {
        shared: true,
        ..MINE
    };
    assert_eq!(
        DOCS.authorize_save(&MEMBER, Doc::Edit, &MINE, &shared),
        Ok(())
    );
    for (before, after) in [(MINE, ARCHIVED), (ARCHIVED, MINE)] {
        let decision = DOCS.decide_save(&MEMBER, Doc::Edit, &before, &after);
        assert_eq!(decision.message(), Some("it is archived"));
        let denied = DOCS.authorize_save(&MEMBER, Doc::Edit, &before, &after);
        assert_eq!(denied.unwrap_err().public_message(), "it is archived");
    }
    let orphan = Document {
        author: None,
        ..MINE
    };
    assert!(DOCS.allows_save(&admin, Doc::Edit, &orphan, &orphan));
    for (after, what) in [
        (MINE, "owner"),
        (orphan, "owner"),
        (Document { org: 2, ..THEIRS }, "scope"),
    ] {
        assert!(!DOCS.allows_save(&STAFF, Doc::Edit, &THEIRS, &after));
        let decision = DOCS.decide_save(&admin, Doc::Edit, &THEIRS, &after);
        assert_eq!(
            (decision.reason(), decision.rule()),
            (Reason::Altered, None)
        );
        assert_eq!(
            decision.to_string(),
            format!("Admin may not Edit this Document: the save changes the {what}")
        );
    }
}

#[test]
fn a_filter_matches_what_a_check_allows() {
    let all = [MINE, THEIRS, SHARED, ARCHIVED, FOREIGN];
    let listed = |actor: User, ability| -> Vec<Document> {
        let filter = DOCS.filter(&actor, ability);
        all.into_iter().filter(|it| filter.matches(it)).collect()
    };
    assert_eq!(listed(MEMBER, Doc::View), [MINE, SHARED, ARCHIVED]);
    assert_eq!(listed(MEMBER, Doc::Edit), [MINE]);
    assert_eq!(listed(STAFF, Doc::Edit), [MINE, THEIRS, SHARED, FOREIGN]);

    let (guest, closed) = (
        user(Role::Guest),
        Org {
            frozen: false,
            guests: false,
        },
    );
    assert!(!DOCS.filter(&guest, Doc::View).is_empty());
    assert!(
        Documents(Team(&closed))
            .filter(&guest, Doc::View)
            .is_empty()
    );
    assert!(DOCS.filter(&guest, Doc::Edit).is_empty());
    assert!(FROZEN.filter(&STAFF, Doc::View).is_empty());
    assert_eq!(Documents::CONDITIONS.shared.name(), "shared");
}

#[test]
fn a_warrant_holds_an_owned_or_a_borrowed_resource() {
    let owned: can_doc::Edit<Document> = can_doc::Edit::authorize(DOCS, &MEMBER, MINE).unwrap();
    assert_eq!(owned.into_inner(), MINE);
    let borrowed: can_doc::View<&Document> =
        can_doc::View::authorize(DOCS, &MEMBER, &SHARED).unwrap();
    assert!(borrowed.shared);
    assert!(can_doc::Create::authorize(DOCS, &Arc::new(MEMBER), Box::new(MINE)).is_ok());
    let denied = can_doc::Edit::authorize(DOCS, &MEMBER, &SHARED).unwrap_err();
    assert_eq!(denied.decision(), DOCS.decide(&MEMBER, Doc::Edit, &SHARED));
}

#[test]
fn the_matrix_has_the_policys_say_too() {
    let listing = DOCS.matrix().listing();
    let lines = listing
        .lines()
        .filter(|line| !line.contains("flagged") && !line.contains("Admin"));
    assert_eq!(
        lines.collect::<Vec<_>>(),
        [
            "Everything needs !facts.frozen",
            "Guest may View (not own) if shared && facts.guests",
            "Member may Create (own)",
            "Member may Delete (own)",
            "Member may Edit (own) if !target.archived",
            "Member may View (not own) if shared",
            "Member may View (own)",
            "Owner may Create (own)",
            "Owner may Delete (not own)",
            "Owner may Delete (own)",
            "Owner may Edit (not own) if !target.archived",
            "Owner may Edit (own) if !target.archived",
            "Owner may View (not own)",
            "Owner may View (own)",
        ]
    );
    assert!(Denied(Denying).matrix().to_string().starts_with(
        "\
Ability  Actor       (any)
View     Owner (su)  -
View     Admin       yes
View     Member      yes
View     Guest       -
"
    ));
}

#[test]
fn no_call_allocates() {
    let counted = allocation_counter::measure(|| {
        assert!(DOCS.allows(&MEMBER, Doc::View, &SHARED));
        assert!(DOCS.authorize(&MEMBER, Doc::Edit, &ARCHIVED).is_err());
        assert!(DOCS.allows_save(&MEMBER, Doc::Edit, &MINE, &MINE));
        assert_eq!(DOCS.abilities(&MEMBER, &SHARED).len(), 1);
        assert!(DOCS.filter(&MEMBER, Doc::View).matches(&SHARED));
    });
    assert_eq!(counted.count_total, 0);
}
