//! Rows returned = users allowed, on real databases.
//!
//! SQLite is embedded. The other two are `#[ignore]`d and read their address from `GATE_POSTGRES_URL` and
//! `GATE_MYSQL_URL`; `.ci/run` starts both.

use fastrand::Rng;
use gate_core::Grants;
use gate_core::prelude::*;
use gate_core::sqlx_0_9::{Columns, SqlError};
use sqlx::{Connection, FromRow, QueryBuilder, Sqlite, SqliteConnection};

policy! {
    roles Role { Owner, #[gate(alias = "administrator")] Admin, #[gate(rename = "rédacteur's")] Editor, Member }
    abilities Ability { View, Create, Update, Delete, Ban, ChangeRoleTo }

    // Everything is granted, so that a random authority yields every set of roles.
    #[gate(allow(escalation))]
    policy Flagged {
        * { _: * }
        * -> self { View | Update: allow, Delete: deny }
        superuser: Owner | flagged;
        superuser -> self { Update: allow, Ban: pass }
        superuser -> superuser { View: allow, Ban: pass }
        others -> superuser { View: pass, Ban: allow }
        superuser -> others { Delete: pass }
        forbid Editor { Ban: Member | self };
    }

    #[gate(allow(escalation))]
    policy Plain {
        * { _: * }
        Member -> self { _: deny }
        superuser: Owner;
    }

    policy Guarded for Texts {
        * { View | Ban: below }
        forbid * { Ban: * } if target.key % 2 == 0;
        forbid if actor.key % 5 == 0;
    }
}

const CODES: [(i64, Role); 5] = [
    (0, Role::Owner),
    (1, Role::Admin),
    (3, Role::Editor),
    (2, Role::Member),
    (-7, Role::Member),
];

impl TryFrom<i32> for Role {
    type Error = ();

    fn try_from(code: i32) -> Result<Self, ()> {
        CODES
            .iter()
            .find(|(known, _)| *known == i64::from(code))
            .map(|&(_, role)| role)
            .ok_or(())
    }
}

/// Text everywhere, in columns that compare without regard to case, with a default role.
#[derive(Debug, FromRow, PrimaryRole)]
#[gate(roles = Role)]
struct Texts {
    #[sqlx(rename = "k")]
    key: i32,
    id: Option<String>,
    #[gate(role, default = Role::Member)]
    role: Option<String>,
    #[gate(scope)]
    org: Option<String>,
    #[gate(superuser)]
    root: bool,
}

#[derive(Debug, FromRow, PrimaryRole)]
#[gate(roles = Role)]
struct Numbers {
    #[sqlx(rename = "k")]
    key: i32,
    id: i64,
    role: Option<i32>,
    #[gate(superuser)]
    root: bool,
}

/// The database's own enum type, with labels of its own.
#[derive(Debug, FromRow, PrimaryRole)]
#[gate(roles = Role, role_with = Labels::role)]
struct Labels {
    #[sqlx(rename = "k")]
    key: i32,
    id: i64,
    label: Option<String>,
    #[gate(scope)]
    org: i32,
    #[gate(superuser)]
    root: bool,
}

const LABELS: [(&str, Role); 4] = [
    ("O", Role::Owner),
    ("A", Role::Admin),
    ("E", Role::Editor),
    ("M", Role::Member),
];

impl Labels {
    fn role(&self) -> Option<Role> {
        LABELS
            .iter()
            .find(|(label, _)| Some(*label) == self.label.as_deref())
            .map(|&(_, role)| role)
    }
}

fn random_grants<P: Policy<Role = Role, Ability = Ability>>(random: &mut Rng) -> Grants<P> {
    Grants::from_rows(Grants::<P>::compiled().rows().filter(|_| random.bool())).unwrap()
}

/// An `INSERT` of 60 rows, with a random one of each column's values.
fn random_rows(table: &str, columns: &[&[&str]], random: &mut Rng) -> String {
    let row = |key| {
        format!(
            "({key}, {})",
            columns
                .iter()
                .map(|values| *random.choice(*values).unwrap())
                .collect::<Vec<_>>()
                .join(", ")
        )
    };
    format!(
        "INSERT INTO {table} VALUES {}",
        (0..60).map(row).collect::<Vec<_>>().join(", ")
    )
}

/// Every row as the actor, with every ability: the query's keys are those that `allows` accepts.
macro_rules! compare {
    ($db:ty, $connection:ident, $random:ident, $policy:ident, $row:ty, $select:expr, $columns:expr) => {{
        let select = |rest: &str| QueryBuilder::<$db>::new(format!("{} {rest}", $select));
        let everyone: Vec<$row> = select("ORDER BY k")
            .build_query_as()
            .fetch_all(&mut $connection)
            .await
            .unwrap();
        let mut selected = 0;
        for actor in &everyone {
            let grants = random_grants::<$policy>(&mut $random);
            for &ability in Ability::ALL {
                let policy = $policy.with(&grants);
                let mut query = select("WHERE ");
                $columns
                    .push_filter(&mut query, &policy.filter(actor, ability))
                    .unwrap();
                let rows: Vec<$row> = query
                    .push(" ORDER BY k")
                    .build_query_as()
                    .fetch_all(&mut $connection)
                    .await
                    .unwrap();
                let allowed: Vec<_> = everyone
                    .iter()
                    .filter(|user| policy.allows(actor, ability, *user))
                    .map(|user| user.key)
                    .collect();
                assert_eq!(
                    rows.iter().map(|row| row.key).collect::<Vec<_>>(),
                    allowed,
                    "{actor:?} {ability}: {}",
                    query.sql().as_str()
                );
                selected += rows.len();
            }
        }
        assert!(
            selected > 200,
            "the test data allows too little: {selected}"
        );
        everyone
    }};
}

macro_rules! rows_returned_are_users_allowed {
    ($(#[$ignore:meta])? $name:ident, $db:ty, $url:expr, setup: $setup:expr, text: $text:expr, label: $label:expr, as_text: $as_text:expr) => {
        #[tokio::test]
        $(#[$ignore])?
        async fn $name() {
            for seed in 0..3 {
                let mut connection = <$db as sqlx::Database>::Connection::connect(&$url).await.unwrap();
                let mut random = Rng::with_seed(seed);
                let (text, flags) = ($text, &["TRUE", "FALSE", "FALSE", "FALSE", "NULL"][..]);
                let roles = ["'owner'", "'admin'", "'administrator'", "'rédacteur''s'", "'member'", "NULL", "'Admin'", "'OWNER'", "'owner '", "'redacteur''s'", "''", "'x'"];
                let statements = [
                    format!("CREATE TEMPORARY TABLE texts (k INTEGER, id {text}, role {text}, org {text}, root BOOLEAN)"),
                    "CREATE TEMPORARY TABLE numbers (k INTEGER, id BIGINT, role INTEGER, root BOOLEAN)".into(),
                    format!("CREATE TEMPORARY TABLE labels (k INTEGER, id BIGINT, role {}, org INTEGER, root BOOLEAN)", $label),
                    random_rows("texts", &[&["'a'", "'A'", "'a '", "''' OR 1=1 --'", "NULL"], &roles, &["'acme'", "'acme'", "'ACME'", "NULL"], flags], &mut random),
                    random_rows("numbers", &[&["1", "2", "3", "4"], &["0", "1", "2", "3", "-7", "4", "NULL"], flags], &mut random),
                    random_rows("labels", &[&["1", "2", "3"], &["'O'", "'A'", "'E'", "'M'", "'retired'", "NULL"], &["1", "2"], flags], &mut random),
                ];
                for statement in $setup.map(|statement: &str| statement.to_owned()).into_iter().chain(statements) {
                    sqlx::raw_sql(sqlx::AssertSqlSafe(statement)).execute(&mut connection).await.unwrap();
                }

                let select = format!("SELECT k, {}, {}, {}, COALESCE(root, FALSE) AS root FROM texts u", $as_text("id", "id"), $as_text("role", "role"), $as_text("org", "org"));
                let texts = Columns::<Texts>::new("u.id", "u.role").scope("u.org").superuser("u.root");
                compare!($db, connection, random, Flagged, Texts, select, texts);
                let everyone = compare!($db, connection, random, Plain, Texts, select, texts);
                for actor in &everyone {
                    let (query, filter) = (QueryBuilder::<$db>::new(format!("{select} WHERE ")), Guarded.filter(actor, Ability::Ban));
                    let rows = texts.fetch_all(query, &filter, |query| query.push("ORDER BY k LIMIT ").push_bind(60), &mut connection).await.unwrap();
                    let allowed = everyone.iter().filter(|user| Guarded.allows(actor, Ability::Ban, *user));
                    assert!(rows.iter().map(|row| row.key).eq(allowed.map(|user| user.key)));
                }

                let select = "SELECT k, id, role, COALESCE(root, FALSE) AS root FROM numbers";
                let numbers = Columns::<Numbers>::new("id", "role").superuser("root").role_integers(CODES);
                compare!($db, connection, random, Flagged, Numbers, select, numbers);

                let select = format!("SELECT k, id, {}, org, COALESCE(root, FALSE) AS root FROM labels u", $as_text("role", "label"));
                let labels = Columns::<Labels>::new("u.id", "u.role").scope("org").superuser("root").role_labels(LABELS);
                compare!($db, connection, random, Flagged, Labels, select, labels);
            }
        }
    };
}

fn plain(column: &str, name: &str) -> String {
    format!("{column} AS {name}")
}

rows_returned_are_users_allowed!(sqlite, Sqlite, "sqlite::memory:", setup: [], text: "TEXT COLLATE NOCASE", label: "TEXT", as_text: plain);

rows_returned_are_users_allowed!(
    #[ignore = "needs a server"]
    postgres,
    sqlx::Postgres,
    std::env::var("GATE_POSTGRES_URL").unwrap(),
    setup: [
        "CREATE TYPE pg_temp.label AS ENUM ('O', 'A', 'E', 'M', 'retired')",
        "CREATE COLLATION IF NOT EXISTS any_case (provider = icu, locale = 'und-u-ks-level1', deterministic = false)"
    ],
    text: "VARCHAR(40) COLLATE any_case",
    label: "pg_temp.label",
    as_text: |column, name| format!("CAST({column} AS TEXT) AS {name}")
);

rows_returned_are_users_allowed!(
    #[ignore = "needs a server"]
    mysql,
    sqlx::MySql,
    std::env::var("GATE_MYSQL_URL").unwrap(),
    setup: [],
    text: "VARCHAR(40) CHARACTER SET latin1 COLLATE latin1_swedish_ci",
    label: "ENUM('O', 'A', 'E', 'M', 'retired')",
    as_text: plain
);

const ADMIN: Numbers = Numbers {
    key: 1,
    id: 1,
    role: Some(1),
    root: false,
};

#[tokio::test]
async fn an_error_leaves_a_query_that_selects_nothing() {
    let actor = Texts {
        key: 1,
        id: None,
        role: Some("admin".into()),
        org: None,
        root: false,
    };
    let columns = Columns::<Texts>::new("id", "role").scope("org");
    let mut query = QueryBuilder::<Sqlite>::new("SELECT 1 WHERE ");
    let error = columns
        .push_filter(&mut query, &Guarded.filter(&actor, Ability::Ban))
        .unwrap_err();
    assert!(
        error.to_string().ends_with(
            "reads `target`, which a query cannot evaluate; use `Columns::fetch_all`, which checks each row"
        )
    );
    let mut connection = SqliteConnection::connect("sqlite::memory:").await.unwrap();
    assert!(
        query
            .build()
            .fetch_all(&mut connection)
            .await
            .unwrap()
            .is_empty()
    );
    assert!(
        columns
            .push_filter(
                &mut QueryBuilder::<Sqlite>::new(""),
                &Guarded.filter(&actor, Ability::View)
            )
            .is_ok()
    );
}

#[test]
fn columns_that_do_not_fit_are_refused() {
    let error = |columns: Columns<Numbers>| {
        let mut query = QueryBuilder::<Sqlite>::new("");
        let error = columns
            .push_filter(&mut query, &Flagged.filter(&ADMIN, Ability::View))
            .unwrap_err();
        assert_eq!(query.sql().as_str(), "(1 = 0)");
        error
    };
    let columns = || Columns::<Numbers>::new("id", "role").superuser("root");
    assert!(matches!(
        error(Columns::new("id", "role")),
        SqlError::NoFlagColumn
    ));
    assert!(matches!(error(columns()), SqlError::NoRoleValues));
    assert!(matches!(
        error(columns().role_integers(CODES.into_iter().skip(1))),
        SqlError::RoleWithoutValue("owner")
    ));
    assert!(matches!(
        error(columns().role_integers(CODES.into_iter().chain([(2, Role::Admin)]))),
        SqlError::AmbiguousValue("admin")
    ));
}

#[test]
fn values_are_bound_and_never_spliced() {
    let actor = Texts {
        key: 1,
        id: Some("an id".into()),
        role: Some("admin".into()),
        org: Some("an org".into()),
        root: false,
    };
    let mut query = QueryBuilder::<sqlx::Postgres>::new("");
    Columns::<Texts>::new("id", "role")
        .scope("org")
        .superuser("root")
        .push_filter(&mut query, &Flagged.filter(&actor, Ability::Delete))
        .unwrap();
    let sql = query.into_string();
    assert!(
        sql.contains("$9")
            && ["'", "an id", "an org", "admin"]
                .iter()
                .all(|value| !sql.contains(value)),
        "{sql}"
    );
}

#[tokio::test]
async fn an_enum_that_sqlx_decodes_is_never_assumed_to_use_stored_names() {
    policy! {
        #[derive(sqlx::Type)]
        roles Rank { Owner, Member }
        abilities Deed { Remove }
        policy Team { superuser: Owner; }
    }

    #[derive(FromRow, PrimaryRole)]
    struct Row {
        id: i64,
        role: Option<Rank>,
    }

    let mut connection = SqliteConnection::connect("sqlite::memory:").await.unwrap();
    let mut ids = async |columns: Columns<Row>| -> Result<Vec<i64>, SqlError> {
        let mut query = QueryBuilder::new(
            "WITH t (id, role) AS (VALUES (2, 'Owner'), (3, 'Member'), (4, NULL)) SELECT id FROM t WHERE ",
        );
        columns.push_filter(
            &mut query,
            &Team.filter(
                &Row {
                    id: 1,
                    role: Some(Rank::Owner),
                },
                Deed::Remove,
            ),
        )?;
        Ok(query
            .build_query_scalar()
            .fetch_all(&mut connection)
            .await?)
    };
    let columns = || Columns::new("id", "role");
    assert!(matches!(ids(columns()).await, Err(SqlError::NoRoleValues)));
    assert_eq!(
        ids(columns().role_labels([("Owner", Rank::Owner), ("Member", Rank::Member)]))
            .await
            .unwrap(),
        [3, 4]
    );
    assert_eq!(
        ids(columns().role_names()).await.unwrap(),
        [4],
        "the wrong names select fewer rows, never the other owner"
    );
}
