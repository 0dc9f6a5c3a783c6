//! Tables of awkward rows, in the column types that compare most loosely.

use fastrand::Rng;
use gate_core::sql::Dialect;

#[derive(Clone, Copy, Debug)]
pub enum User {
    Texts,
    Numbers,
    Labels,
    /// `Labels`, with the name of PostgreSQL's enum type given.
    NamedEnum,
    Highest,
    Only,
}

#[derive(Clone, Copy, Debug)]
pub struct Table {
    pub user: User,
    /// Of the id, the role and the scope.
    types: [&'static str; 3],
    /// What each connection runs first.
    pub session: &'static str,
}

const ROWS: usize = 48;

pub const POSTGRES_TYPES: &str = "
    CREATE EXTENSION IF NOT EXISTS citext;
    CREATE COLLATION IF NOT EXISTS loose (provider = icu, locale = 'und-u-ks-level1', deterministic = false);
    DROP TYPE IF EXISTS label CASCADE;
    CREATE TYPE label AS ENUM ('O', 'A', 'E', 'M', 'retired')";

pub fn tables(dialect: Dialect) -> Vec<Table> {
    let table = |user, types| Table {
        user,
        types,
        session: "SELECT 1",
    };
    let texts = |text| table(User::Texts, [text; 3]);
    let array = |user, role| table(user, ["BIGINT", role, "INTEGER"]);
    let mut tables = vec![table(User::Numbers, ["BIGINT", "INTEGER", "BIGINT"])];
    match dialect {
        Dialect::Postgres => tables.extend([
            texts("TEXT"),
            texts("VARCHAR(20) COLLATE loose"),
            texts("CITEXT"),
            texts("CHAR(6)"),
            table(User::Labels, ["BYTEA", "label", "INTEGER"]),
            table(User::NamedEnum, ["BYTEA", "label", "INTEGER"]),
            array(User::Highest, "TEXT[]"),
            array(User::Only, "JSONB"),
        ]),
        Dialect::MySql => tables.extend([
            texts("VARCHAR(20) CHARACTER SET latin1"),
            texts("CHAR(6) CHARACTER SET utf16"),
            Table {
                session: "SET NAMES latin1",
                ..texts("VARCHAR(20) CHARACTER SET utf8mb4")
            },
            table(
                User::Labels,
                [
                    "VARBINARY(4)",
                    "ENUM('O', 'A', 'E', 'M', 'retired')",
                    "INTEGER",
                ],
            ),
            array(User::Highest, "JSON"),
            array(User::Only, "JSON"),
        ]),
        _ => tables.extend([
            texts("TEXT COLLATE NOCASE"),
            texts("TEXT COLLATE RTRIM"),
            table(User::Labels, ["BLOB", "TEXT", "INTEGER"]),
            array(User::Highest, "TEXT"),
            array(User::Only, "TEXT"),
        ]),
    }
    tables
}

/// One of the values, which stand between bars.
pub fn one_of(random: &mut Rng, values: &str) -> String {
    let values: Vec<_> = values.split('|').collect();
    values[random.usize(..values.len())].to_owned()
}

impl Table {
    /// The statements that make `people`.
    pub fn create(&self, dialect: Dialect, random: &mut Rng) -> String {
        let [id, role, org] = self.types;
        let rows: Vec<_> = (0..ROWS)
            .map(|key| format!("({key}, {})", self.row(dialect, random).join(", ")))
            .collect();
        format!(
            "DROP TABLE IF EXISTS people;
            CREATE TABLE people (
                k INTEGER, id {id}, role {role}, org {org}, root BOOLEAN, since INTEGER, locked BOOLEAN
            );
            INSERT INTO people VALUES {}",
            rows.join(", ")
        )
    }

    /// The query that reads every row as the driver decodes it.
    pub fn select(&self, dialect: Dialect) -> String {
        let role = match (self.user, dialect) {
            (User::Labels | User::NamedEnum, Dialect::Postgres) => "CAST(role AS TEXT)",
            (User::Highest | User::Only, Dialect::Postgres) => {
                "COALESCE(CAST(to_jsonb(role) AS TEXT), '')"
            }
            (User::Highest | User::Only, Dialect::MySql) => "CAST(COALESCE(role, '') AS CHAR)",
            (User::Highest | User::Only, _) => "COALESCE(role, '')",
            _ => "role",
        };
        format!(
            "SELECT k, id, {role} AS role, org, COALESCE(root, FALSE) AS root, since, locked FROM people ORDER BY k"
        )
    }

    fn row(&self, dialect: Dialect, random: &mut Rng) -> [String; 6] {
        let array = self.array(random);
        let [id, role, org] = match self.user {
            User::Texts => [
                "'a'|'A'|'a '|'á'|''' --'|''|NULL",
                "'owner'|'admin'|'root'|'réd''s'|'member'|'member'|NULL|'Admin'|'OWNER'|'owner '|'red''s'|''",
                "'café'|'café'|'café'|'CAFÉ'|'cafe'|'café '|''|NULL|NULL",
            ],
            User::Numbers => ["1|2|3|4", "0|1|2|3|-7|4|NULL", "1|2|NULL"],
            User::Labels | User::NamedEnum => [
                match dialect {
                    Dialect::Postgres => r"'\xff00'|'\xfe00'|'\x61'|'\x41'",
                    _ => "x'ff00'|x'fe00'|x'61'|x'41'",
                },
                "'O'|'A'|'E'|'M'|'retired'|NULL",
                "1|2",
            ],
            User::Highest | User::Only => ["1|2|3|4", &array, "1|2"],
        };
        let (root, locked) = ("TRUE|FALSE|FALSE|FALSE|NULL", "TRUE|TRUE|FALSE|FALSE|NULL");
        [id, role, org, root, "1|2|3", locked].map(|values| one_of(random, values))
    }

    fn array(&self, random: &mut Rng) -> String {
        let entries: Vec<_> =
            r#""owner" "admin" "root" "réd''s" "member" "member" "beta" "beta" "Ad-min" "RÉD''S" null"#
                .split(' ')
                .collect();
        let chosen: Vec<_> = (0..random.usize(..4))
            .map(|_| entries[random.usize(..entries.len())])
            .collect();
        match self.types[1] {
            _ if random.u8(..12) == 0 => "NULL".into(),
            "TEXT[]" => format!("'{{{}}}'", chosen.join(",")),
            _ => format!("'[{}]'", chosen.join(",")),
        }
    }
}
