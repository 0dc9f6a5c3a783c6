//! A role array is read as the check reads it, whatever is in it.

use fastrand::Rng;
use gate_backends::Database;
use gate_core::prelude::*;
use gate_core::sql::{Columns, Dialect, compare};
use sqlx::{AssertSqlSafe, Connection, QueryBuilder};

use crate::Outcome;

policy! {
    roles Role {
        Owner,
        #[gate(alias = "first_assistant")] Admin,
        #[gate(rename = "größe", alias = "ΟΔΟΣ", alias = "a^[b]*?.ǆ")] Editor,
        Member,
    }
    abilities Ability { OnOwner, OnAdmin, OnEditor, OnMember, Repair }

    // One ability for each role, and one that also reaches users with none.
    #[gate(allow(escalation))]
    policy Each { Owner { OnOwner: Owner, OnAdmin: Admin, OnEditor: Editor, OnMember: Member } }
    policy Root { superuser: Owner; }
}

#[derive(Debug, PrimaryRole)]
#[gate(roles = Role)]
struct Highest {
    id: i64,
    #[gate(role, highest, default = Role::Member)]
    roles: Vec<String>,
}

#[derive(Debug, PrimaryRole)]
#[gate(roles = Role)]
struct Only {
    id: i64,
    #[gate(role, only)]
    roles: Vec<String>,
}

const NAMES: [&str; 8] = [
    "owner",
    "admin",
    "first_assistant",
    "größe",
    "ΟΔΟΣ",
    "a^[b]*?.ǆ",
    "member",
    "beta",
];
const SEPARATORS: &str = "-_ \t\n\r\u{b}\u{c}\u{85}\u{a0}\u{1680}\u{2003}\u{2028}\u{202f}\u{3000}";
const STRAYS: &str = "\0\u{1}\u{1c}\u{7f}\u{ad}\u{200b}\u{feff}\u{301}\u{2010}x%\\\"'😀";
/// Some of these are the same in upper case, and some only look it.
const SWAPS: [(&str, &str); 16] = [
    ("i", "ı"),
    ("i", "İ"),
    ("i", "I"),
    ("s", "ſ"),
    ("ss", "ß"),
    ("ß", "ss"),
    ("ß", "ẞ"),
    ("st", "ﬆ"),
    ("fi", "ﬁ"),
    ("Σ", "ς"),
    ("ö", "Ö"),
    ("ö", "o"),
    ("ǆ", "ǅ"),
    ("e", "é"),
    ("a", "а"),
    ("_", ""),
];

fn entry(random: &mut Rng, has_nul: bool) -> String {
    let mut entry = String::from(NAMES[random.usize(..NAMES.len())]);
    for _ in 0..random.u8(..4) {
        let mut letters: Vec<_> = entry.chars().collect();
        let at = random.usize(..=letters.len());
        let mut one_of = |text: &str| random.choice(Vec::from_iter(text.chars())).unwrap();
        let (separator, stray) = (one_of(SEPARATORS), one_of(&STRAYS[usize::from(!has_nul)..]));
        match random.u8(..8) {
            0 | 1 => letters.insert(at, separator),
            2 => letters.insert(at, stray),
            3 => letters = entry.to_uppercase().chars().collect(),
            4 => letters = entry.to_lowercase().chars().collect(),
            _ => {
                let swaps: Vec<_> = SWAPS.iter().filter(|swap| entry.contains(swap.0)).collect();
                if let Some((from, to)) = random.choice(swaps) {
                    letters = entry.replacen(from, to, 1).chars().collect();
                }
            }
        }
        entry = String::from_iter(letters);
    }
    entry
}

fn arrays(has_nul: bool) -> Vec<Vec<String>> {
    let known: [&[&str]; 8] = [
        &["OWNER"],
        &["owner"],
        &["Member"],
        &["member"],
        &["admin\n", "member"],
        &["Admin", "member"],
        &[],
        &["admin", "admin"],
    ];
    let mut arrays = known
        .map(|entries| Vec::from_iter(entries.iter().map(|&entry| entry.into())))
        .to_vec();
    arrays.push(vec![
        format!("admin{}x", " ".repeat(70_000)),
        "member".into(),
    ]);
    arrays.push(vec!["a ".repeat(35_000), "member".into()]);
    let random = &mut Rng::with_seed(3);
    for _ in 0..900 {
        // Beside a role, an entry shows whether it is taken for a misspelling.
        let mut entries = vec![entry(random, has_nul)];
        match random.u8(..4) {
            0 => {}
            1 => entries.push(entry(random, has_nul)),
            _ => entries.push("member".into()),
        }
        arrays.push(entries);
    }
    arrays
}

/// Every other row escapes all but ASCII.
fn json(id: usize, entries: &[String]) -> String {
    let escaped = |character: char| match character {
        '"' | '\\' => format!("\\{character}"),
        _ if character < ' ' || id.is_multiple_of(2) && !character.is_ascii() => {
            let units = character.encode_utf16(&mut [0; 2]).to_vec();
            units.iter().map(|unit| format!("\\u{unit:04x}")).collect()
        }
        _ => character.into(),
    };
    let quoted = |entry: &String| format!("\"{}\"", String::from_iter(entry.chars().map(escaped)));
    format!("[{}]", Vec::from_iter(entries.iter().map(quoted)).join(","))
}

const NO_ARRAYS: [&str; 7] = [
    r#""owner""#,
    r#""member""#,
    r#"{"role":"member"}"#,
    "{}",
    "3",
    "true",
    r#""[\"member\"]""#,
];
const NO_JSON: [&str; 4] = ["", "member", r#"["member""#, "{member}"];

/// Gives a connection to a table `arrays`, whose ids count the `rows`.
macro_rules! table {
    ($database:ident, $db:ty, $type:expr, $cast:expr, $rows:expr) => {{
        let mut connection = <$db as sqlx::Database>::Connection::connect(&$database.url()).await?;
        let create = format!("CREATE TEMPORARY TABLE arrays (id BIGINT, roles {})", $type);
        sqlx::raw_sql(AssertSqlSafe(create))
            .execute(&mut connection)
            .await?;
        let (before, after) = $cast.split_once('?').unwrap();
        let mut insert = QueryBuilder::<$db>::new("INSERT INTO arrays ");
        insert.push_values((0_i64..).zip($rows), |mut row, (id, json)| {
            row.push_bind(id)
                .push(before)
                .push_bind_unseparated(json)
                .push_unseparated(after);
        });
        insert.build().execute(&mut connection).await?;
        connection
    }};
}

macro_rules! listed {
    ($connection:ident, $columns:expr, $filter:expr) => {{
        let mut query = QueryBuilder::new("SELECT id FROM arrays WHERE ");
        $columns.push_filter(&mut query, &$filter)?;
        query
            .push(" ORDER BY id")
            .build_query_scalar::<i64>()
            .fetch_all(&mut $connection)
            .await?
    }};
}

macro_rules! lists_equal_checks {
    ($name:ident, $dialect:expr, $db:ty, $type:literal, $cast:literal, nul: $has_nul:literal, odd: $odd:expr) => {
        #[tokio::test]
        async fn $name() -> Outcome {
            let mut arrays = arrays($has_nul);
            arrays.retain(|entries| !$type.contains("255") || entries.concat().len() < 1000);
            let mut rows: Vec<_> = arrays
                .iter()
                .enumerate()
                .map(|(id, entries)| Some(json(id, entries)))
                .collect();
            rows.extend([None, Some("null".into())]);
            arrays.extend([Vec::new(), Vec::new()]);
            // No user is made of these, so to list one is to disagree.
            rows.extend($odd.iter().map(|&text: &&str| Some(text.into())));
            let database = Database::new($dialect, stringify!($name));
            let mut connection = table!(database, $db, $type, $cast, rows);

            macro_rules! agrees {
                ($user:ident) => {
                    let user = |(id, roles)| $user { id, roles };
                    let everyone: Vec<_> = (0..).zip(arrays.clone()).map(user).collect();
                    let (actor, columns) = (
                        user((-1, vec!["owner".into()])),
                        Columns::<$user>::new("id", "roles").role_array(),
                    );
                    for &ability in &Ability::ALL[..4] {
                        let filter = Each.filter(&actor, ability);
                        let allowed = compare(
                            &filter,
                            &everyone,
                            |user| user.id,
                            listed!(connection, columns, filter),
                        );
                        assert!(allowed? > 10, "{ability}");
                    }
                    let filter = Root.filter(&actor, Ability::Repair);
                    assert!(
                        compare(
                            &filter,
                            &everyone,
                            |user| user.id,
                            listed!(connection, columns, filter)
                        )? > 500
                    );
                };
            }
            agrees!(Highest);
            agrees!(Only);
            Ok(())
        }
    };
}

fn anything() -> Vec<&'static str> {
    [&NO_ARRAYS[..], &NO_JSON].concat()
}

lists_equal_checks!(sqlite, Dialect::Sqlite, sqlx::Sqlite, "TEXT COLLATE NOCASE", "?", nul: true, odd: anything());
lists_equal_checks!(sqlite_blob, Dialect::Sqlite, sqlx::Sqlite, "BLOB", "CAST(? AS BLOB)", nul: true, odd: NO_ARRAYS);
lists_equal_checks!(postgres_json, Dialect::Postgres, sqlx::Postgres, "JSON", "CAST(? AS JSON)", nul: true, odd: NO_ARRAYS);
lists_equal_checks!(postgres_jsonb, Dialect::Postgres, sqlx::Postgres, "JSONB", "CAST(? AS JSONB)", nul: false, odd: NO_ARRAYS);
lists_equal_checks!(
    postgres_turkish, Dialect::Postgres, sqlx::Postgres, r#"TEXT[] COLLATE "tr-x-icu""#,
    "(SELECT ARRAY(SELECT json_array_elements_text(CAST(j AS JSON))) FROM NULLIF(?, 'null') AS j WHERE j IS NOT NULL)",
    nul: false, odd: []
);
lists_equal_checks!(mysql_json, Dialect::MySql, sqlx::MySql, "JSON", "?", nul: true, odd: NO_ARRAYS);
lists_equal_checks!(mysql_varchar, Dialect::MySql, sqlx::MySql, "VARCHAR(255) CHARACTER SET utf8mb4", "?", nul: true, odd: anything());

macro_rules! integers_are_not_cast {
    ($name:ident, $dialect:expr, $db:ty, $type:literal, $cast:literal) => {
        #[tokio::test]
        async fn $name() -> Outcome {
            let rows = [
                "[0]",
                "[1, 3]",
                r#"["beta"]"#,
                "[false]",
                "[0.4]",
                "[1e30]",
                "[null]",
                r#"["owner", 0]"#,
                "[9, 0]",
            ];
            let database = Database::new($dialect, stringify!($name));
            let mut connection = table!(database, $db, $type, $cast, rows);
            let codes = [
                (0, Role::Member),
                (1, Role::Editor),
                (2, Role::Admin),
                (3, Role::Owner),
            ];
            let columns = Columns::<Highest>::new("id", "roles")
                .role_array()
                .role_integers(codes);
            let actor = Highest {
                id: -1,
                roles: vec!["owner".into()],
            };
            assert_eq!(
                listed!(connection, columns, Each.filter(&actor, Ability::OnMember)),
                [0, 8]
            );
            assert_eq!(
                listed!(connection, columns, Each.filter(&actor, Ability::OnOwner)),
                [1]
            );
            Ok(())
        }
    };
}

integers_are_not_cast!(sqlite_integers, Dialect::Sqlite, sqlx::Sqlite, "TEXT", "?");
integers_are_not_cast!(
    postgres_integers,
    Dialect::Postgres,
    sqlx::Postgres,
    "JSONB",
    "CAST(? AS JSONB)"
);
integers_are_not_cast!(mysql_integers, Dialect::MySql, sqlx::MySql, "JSON", "?");

/// The other crate's derive decodes the entries.
#[derive(PrimaryRole)]
struct Decoded {
    id: i64,
    #[gate(role, highest)]
    roles: Vec<Role>,
}

macro_rules! other_labels_fail_closed {
    ($name:ident, $dialect:expr, $db:ty, $type:literal, $cast:literal) => {
        #[tokio::test]
        async fn $name() -> Outcome {
            let rows = [
                r#"["member"]"#,
                r#"["retired_x"]"#,
                r#"["OWNER"]"#,
                r#"["Owner"]"#,
                r#"["member", "Owner"]"#,
                r#"["ROLE_OWNER"]"#,
                r#"["role_owner"]"#,
                r#"["O"]"#,
                r#"["own"]"#,
                r#"["editor"]"#,
                "[0]",
                r#"["owner"]"#,
            ];
            let database = Database::new($dialect, stringify!($name));
            let mut connection = table!(database, $db, $type, $cast, rows);
            let actor = Decoded {
                id: -1,
                roles: vec![Role::Owner],
            };
            let filter = Root.filter(&actor, Ability::Repair);
            assert_eq!(
                listed!(
                    connection,
                    Columns::<Decoded>::new("id", "roles").role_array(),
                    filter
                ),
                [0, 1]
            );

            let codes = [
                (1, Role::Owner),
                (2, Role::Admin),
                (3, Role::Editor),
                (4, Role::Member),
            ];
            let integers = Columns::<Decoded>::new("id", "roles")
                .role_array()
                .role_integers(codes);
            assert_eq!(listed!(connection, integers, filter), [10]);

            let single = Columns::<Decoded>::new(
                "id",
                "CASE id WHEN 0 THEN 'member' WHEN 1 THEN 'x' ELSE 'OWNER' END",
            );
            let single = single.role_names();
            assert_eq!(listed!(connection, single, filter), [0, 1]);
            Ok(())
        }
    };
}

other_labels_fail_closed!(sqlite_labels, Dialect::Sqlite, sqlx::Sqlite, "TEXT", "?");
other_labels_fail_closed!(
    postgres_labels,
    Dialect::Postgres,
    sqlx::Postgres,
    "JSONB",
    "CAST(? AS JSONB)"
);
other_labels_fail_closed!(mysql_labels, Dialect::MySql, sqlx::MySql, "JSON", "?");
