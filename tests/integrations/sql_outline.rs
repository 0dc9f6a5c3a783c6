//! Outline's collections, listed in SQL. A membership, with its level, is a row in another table.

use Role::*;
use gate_core::prelude_v2::*;
use gate_core::sql::compare;
use gate_core::sqlx_0_9::{Conditions, ResourceColumns};
use sqlx::{Database, Encode, QueryBuilder, Type};

use crate::sql_databases::on_each_database;

const READ: i32 = 1;
const WRITE: i32 = 2;
const MANAGE: i32 = 3;

policy! {
    roles Role { Admin, Member, Viewer, Guest }
    abilities Ability { View }
    policy Team(Settings) for User { * except Guest { View: * } }
}

policy! {
    use roles Role { Admin, Member, Viewer, Guest };
    abilities Can { #[gate(harmless)] Read, Write, Manage, Create }

    resource Collections(Team<'_>) for User -> Collection {
        scope: target.team;
        let private = target.private;
        let archived = target.archived;
        let reader = target.level >= Some(READ);
        let writer = target.level >= Some(WRITE);
        let manager = target.level >= Some(MANAGE);

        Admin { _: * }
        * except Guest { Read: * } if !private;
        * { Read: * } if reader;
        * { Write: * } if writer;
        * { Manage: * } if manager;
        Member { Create: * } if facts.members_create_collections;

        forbid * { Write: * } if archived => "the collection is archived";
    }
}

struct Settings {
    members_create_collections: bool,
}

#[derive(PrimaryRole)]
struct User {
    id: i64,
    role: Role,
    #[gate(scope)]
    team: i64,
}

/// A collection, joined with the actor's membership.
#[derive(sqlx::FromRow)]
struct Collection {
    id: i32,
    team: i64,
    private: bool,
    archived: bool,
    level: Option<i32>,
}

/// Collection 1 is open and 2 to 6 are private. User 1 has no membership of 2, reads 3, writes 4 and manages 5 and 6,
/// which is archived. 7 is another team's.
const SETUP: &str = "
    CREATE TEMPORARY TABLE collections (id INTEGER, team BIGINT, private BOOLEAN, archived BOOLEAN);
    CREATE TEMPORARY TABLE memberships (collection INTEGER, person BIGINT, level INTEGER);
    INSERT INTO collections VALUES (1, 1, FALSE, FALSE), (2, 1, TRUE, FALSE), (3, 1, TRUE, FALSE), (4, 1, TRUE, FALSE),
        (5, 1, TRUE, FALSE), (6, 1, TRUE, TRUE), (7, 2, FALSE, FALSE);
    INSERT INTO memberships VALUES (2, 2, 3), (3, 1, 1), (4, 1, 2), (5, 1, 3), (6, 1, 3), (7, 1, 3)";

fn conditions<DB: Database>(actor: &User) -> Conditions<'static, Collections, DB>
where
    i64: for<'q> Encode<'q, DB> + Type<DB>,
{
    let (names, person) = (Collections::CONDITIONS, actor.id);
    let mut conditions = Conditions::new()
        .define(names.private, |query| query.push("c.private"))
        .define(names.archived, |query| query.push("c.archived"));
    for (name, level) in [
        (names.reader, READ),
        (names.writer, WRITE),
        (names.manager, MANAGE),
    ] {
        conditions = conditions.define(name, move |query| {
            query.push("EXISTS (SELECT 1 FROM memberships m WHERE m.collection = c.id");
            query.push(" AND m.person = ").push_bind(person);
            query.push(" AND m.level >= ").push(level).push(")")
        });
    }
    conditions
}

on_each_database!(lists_as_the_product_does, |connection| {
    sqlx::raw_sql(SETUP).execute(&mut connection).await?;
    let joined = "SELECT c.*, level FROM collections c LEFT JOIN memberships ON collection = id AND person = 1";
    let all: Vec<Collection> = sqlx::query_as(joined).fetch_all(&mut connection).await?;
    let columns = ResourceColumns::<Collections>::new().scope("c.team");

    for (role, members_create_collections, ability, expected) in [
        (Admin, false, Can::Read, &[1, 2, 3, 4, 5, 6][..]),
        (Admin, false, Can::Write, &[1, 2, 3, 4, 5]),
        (Admin, false, Can::Manage, &[1, 2, 3, 4, 5, 6]),
        (Member, false, Can::Read, &[1, 3, 4, 5, 6]),
        (Member, false, Can::Write, &[4, 5]),
        (Member, false, Can::Manage, &[5, 6]),
        (Member, false, Can::Create, &[]),
        (Member, true, Can::Create, &[1, 2, 3, 4, 5, 6]),
        (Viewer, true, Can::Read, &[1, 3, 4, 5, 6]),
        (Viewer, true, Can::Create, &[]),
        (Guest, true, Can::Read, &[3, 4, 5, 6]),
        (Guest, true, Can::Write, &[4, 5]),
    ] {
        let (actor, settings) = (
            User {
                id: 1,
                role,
                team: 1,
            },
            Settings {
                members_create_collections,
            },
        );
        let filter = Collections(Team(&settings)).filter(&actor, ability);
        let mut query = QueryBuilder::new("SELECT id FROM collections c WHERE ");
        columns.push_filter_with(&mut query, &filter, &conditions(&actor))?;
        let query = query.push(" ORDER BY id").build_query_scalar();
        let listed: Vec<i32> = query.fetch_all(&mut connection).await?;
        assert_eq!(listed, expected, "{role} {ability}");
        compare(&filter, &all, |collection| collection.id, listed)?;
    }
});
