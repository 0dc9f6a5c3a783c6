//! The plan of a resource table, and its errors. `tests/backends` runs random tables through every driver.

use gate_core::prelude_v2::*;
use gate_core::sql::Plan::{All, Always, Any, Given, SameId, SameScope};
use gate_core::sql::{Bind, Dialect, Error, Plan, compare};
use gate_core::sqlx_0_9::{Conditions, ResourceColumns, Scoped, SqlError};
use sqlx::{QueryBuilder, Sqlite};

policy! {
    roles Role { Admin, Member }
    abilities Ability { Ban }
    policy Team for User {
        superuser: flagged;
        superuser -> others { _: pass }
        forbid harmful if actor.read_only;
    }
}

policy! {
    use roles Role { Admin, Member };
    abilities Can { View, Edit, Delete, Review }

    resource Documents(Team) for User -> Document {
        owner: target.author;
        scope: target.org;
        let shared = target.shared;
        let archived = target.archived;

        Admin { _: * }
        Member { _ except Review: own, Review: * except own }
        Member { View | Edit: * } if shared;
        forbid * { Edit: * } if archived;
    }

    #[gate(allow(scope))]
    resource Drafts(Team) for User -> Document {
        owner: target.author;
        * { _: own }
    }

    resource Notices(Team) for User -> Document {
        scope: target.org;
        * { View: * }
    }
}

#[derive(Clone, Copy, PrimaryRole)]
struct User {
    id: Option<i64>,
    role: Role,
    #[gate(scope)]
    org: i64,
    #[gate(superuser)]
    staff: bool,
    read_only: bool,
}

struct Document {
    author: i64,
    org: i64,
    shared: bool,
    archived: bool,
}

const MEMBER: User = User {
    id: Some(1),
    role: Role::Member,
    org: 7,
    staff: false,
    read_only: false,
};
const ADMIN: User = User {
    role: Role::Admin,
    ..MEMBER
};
const JOB: User = User { id: None, ..MEMBER };
const TOKEN: User = User {
    read_only: true,
    ..MEMBER
};
const STAFF: User = User {
    staff: true,
    ..MEMBER
};

fn columns() -> ResourceColumns<Documents, Scoped> {
    ResourceColumns::new().owner("author").scope("org")
}

fn not(plan: Plan) -> Plan {
    Plan::Not(Box::new(plan))
}

#[test]
fn the_plan_is_what_one_would_write_by_hand() {
    let given = [Documents::CONDITIONS.shared, Documents::CONDITIONS.archived];
    let own_or_shared = || Any(vec![SameId, Given(0)]);
    for (actor, ability, expected) in [
        (ADMIN, Can::View, SameScope),
        (ADMIN, Can::Edit, All(vec![SameScope, not(Given(1))])),
        (MEMBER, Can::Delete, All(vec![SameScope, SameId])),
        (MEMBER, Can::Review, All(vec![SameScope, not(SameId)])),
        (MEMBER, Can::View, All(vec![SameScope, own_or_shared()])),
        (
            MEMBER,
            Can::Edit,
            All(vec![SameScope, own_or_shared(), not(Given(1))]),
        ),
        (JOB, Can::View, All(vec![SameScope, Given(0)])),
        (JOB, Can::Delete, Always(false)),
        (TOKEN, Can::View, All(vec![SameScope, own_or_shared()])),
        (TOKEN, Can::Delete, Always(false)),
        (
            STAFF,
            Can::View,
            Any(vec![All(vec![SameScope, SameId]), Given(0)]),
        ),
    ] {
        let filter = Documents(Team).filter(&actor, ability);
        assert_eq!(columns().plan(&filter, given), Ok(expected), "{filter:?}");
    }
}

#[test]
fn a_table_binds_only_what_it_has_a_line_for() {
    let drafts = ResourceColumns::new().owner("author");
    let sql = drafts
        .to_sql(
            &Drafts(Team).filter(&MEMBER, Can::View),
            Dialect::Postgres,
            3,
        )
        .unwrap();
    assert_eq!(
        (sql.binds, sql.next_placeholder),
        (vec![Bind::Id(&Some(1))], 4)
    );

    let notices = ResourceColumns::new().scope("org");
    let sql = notices
        .to_sql(&Notices(Team).filter(&MEMBER, Can::View), Dialect::MySql, 1)
        .unwrap();
    assert_eq!(
        (&*sql.text, sql.binds),
        ("((org) = ?)", vec![Bind::Scope(&7)])
    );
}

/// The error of a push, which must have selected nothing.
fn refusal(push: impl FnOnce(&mut QueryBuilder<Sqlite>) -> Result<(), SqlError>) -> String {
    let mut query = QueryBuilder::new("");
    let error = push(&mut query).unwrap_err();
    assert_eq!(query.sql().as_str(), "(1 = 0)");
    error.to_string()
}

#[test]
fn a_column_too_few_or_too_many_is_an_error_whoever_the_actor_is() {
    for actor in [MEMBER, ADMIN, JOB, TOKEN, STAFF] {
        let filter = Documents(Team).filter(&actor, Can::Delete);
        let columns = ResourceColumns::new().owner("author");
        assert_eq!(
            refusal(|query| columns.push_filter(query, &filter)),
            "the table has a `scope:` line; name its column with `ResourceColumns::scope`"
        );
        let columns = ResourceColumns::new().scope("org");
        assert_eq!(
            refusal(|query| columns.push_filter(query, &filter)),
            "the table has an `owner:` line; name its column with `ResourceColumns::owner`"
        );

        let filter = Drafts(Team).filter(&actor, Can::View);
        let both = ResourceColumns::new().owner("author").scope("org");
        assert_eq!(
            refusal(|query| both.push_filter(query, &filter)),
            "the table has no `scope:` line, so that column would limit nothing; add the line, or leave out \
             `ResourceColumns::scope`"
        );
        let both = ResourceColumns::new().owner("author").scope("org");
        assert_eq!(
            both.plan(&Notices(Team).filter(&actor, Can::View), []),
            Err(Error::UnusedColumn("owner"))
        );
    }
}

#[test]
fn a_condition_without_sql_is_an_error_whoever_the_actor_is() {
    let shared =
        Conditions::new().define(Documents::CONDITIONS.shared, |query| query.push("shared"));
    let advice = "which a query cannot evaluate; name the condition with `let`, and give its SQL in `Conditions`";
    for actor in [MEMBER, ADMIN, TOKEN] {
        let [view, edit] =
            [Can::View, Can::Edit].map(|ability| Documents(Team).filter(&actor, ability));
        assert_eq!(
            refusal(|query| columns().push_filter(query, &view)),
            format!("a grant on `View` reads `target`, {advice}")
        );
        assert_eq!(
            refusal(|query| columns().push_filter_with(query, &edit, &shared)),
            format!("a `forbid` on `Edit` reads `target`, {advice}")
        );
    }
}

#[test]
fn compare_names_the_resources_on_which_a_query_is_wrong() {
    let rows = [(1, false), (2, true), (3, false)].map(|(author, shared)| Document {
        author,
        org: 7,
        shared,
        archived: false,
    });
    let filter = Documents(Team).filter(&MEMBER, Can::View);
    assert_eq!(compare(&filter, &rows, |row| row.author, [2, 1]), Ok(2));
    let wrong = compare(&filter, &rows, |row| row.author, [1, 3]).unwrap_err();
    assert_eq!((wrong.extra, wrong.missing), (vec![3], vec![2]));
}

#[test]
fn compare_takes_a_filter_behind_a_pointer() {
    let filter = Box::new(Team.filter(&MEMBER, Ability::Ban));
    assert_eq!(compare(&filter, &[MEMBER], |user| user.id, []), Ok(0));
}
