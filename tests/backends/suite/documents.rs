//! Tables of awkward documents, and of who they are shared with.

use fastrand::Rng;
use gate_core::sql::Dialect;

use crate::tables::one_of;

/// What the owner and the scope are.
#[derive(Clone, Copy, Debug)]
pub enum Keys {
    Texts,
    Numbers,
    Uuids,
}

#[derive(Clone, Copy, Debug)]
pub struct Table {
    pub keys: Keys,
    /// Of the owner and the scope.
    column_type: &'static str,
}

const ROWS: usize = 48;
pub const READERS: i32 = 4;

pub fn tables(dialect: Dialect) -> Vec<Table> {
    let (uuid, texts) = match dialect {
        Dialect::Postgres => (
            "UUID",
            &["TEXT", "VARCHAR(20) COLLATE loose", "CITEXT", "CHAR(6)"][..],
        ),
        Dialect::MySql => (
            "BINARY(16)",
            &[
                "VARCHAR(20) CHARACTER SET latin1",
                "CHAR(6) CHARACTER SET utf16",
            ][..],
        ),
        _ => ("BLOB", &["TEXT COLLATE NOCASE", "TEXT COLLATE RTRIM"][..]),
    };
    let texts = texts.iter().map(|&text| (Keys::Texts, text));
    let all = texts.chain([(Keys::Numbers, "BIGINT"), (Keys::Uuids, uuid)]);
    all.map(|(keys, column_type)| Table { keys, column_type })
        .collect()
}

impl Table {
    /// The statements that make `documents` and `shares`.
    pub fn create(&self, dialect: Dialect, random: &mut Rng) -> String {
        let [author, org] = match self.keys {
            Keys::Texts => [
                "'a'|'a'|'A'|'a '|'á'|''' --'|''|NULL".into(),
                "'café'|'café'|'café'|'CAFÉ'|'cafe'|'café '|''|NULL|NULL".into(),
            ],
            Keys::Numbers => ["0|1|2|NULL".into(), "0|1|NULL".into()],
            // As text, two differ only in case, and two are no UTF-8.
            Keys::Uuids => [&["61", "41", "ff", "fe"][..], &["ff", "fe"]].map(|bytes| {
                let prefix = if dialect == Dialect::Postgres {
                    ""
                } else {
                    "x"
                };
                let uuids = bytes
                    .iter()
                    .map(|byte| format!("{prefix}'{}'|", byte.repeat(16)));
                uuids.collect::<String>() + "NULL"
            }),
        };
        let documents: Vec<_> = (0..ROWS)
            .map(|key| {
                let row = [&author, &org, "TRUE|TRUE|FALSE|FALSE|NULL"]
                    .map(|values| one_of(random, values));
                format!("({key}, {})", row.join(", "))
            })
            .collect();
        let shares: Vec<_> = (0..2 * ROWS)
            .map(|_| format!("({}, {})", random.usize(..ROWS), random.i32(0..READERS)))
            .collect();
        let column_type = self.column_type;
        format!(
            "DROP TABLE IF EXISTS documents;
            DROP TABLE IF EXISTS shares;
            CREATE TABLE documents (k INTEGER, author {column_type}, org {column_type}, locked BOOLEAN);
            CREATE TABLE shares (document INTEGER, reader INTEGER);
            INSERT INTO documents VALUES {};
            INSERT INTO shares VALUES {}",
            documents.join(", "),
            shares.join(", ")
        )
    }
}
