//! The role of a row that stores a collection, by the rules of `highest` and `only`.
//!
//! Each entry becomes a code, and a subquery merges them into the row's code:
//!
//! | Code | The row |
//! |---|---|
//! | `NULL` | Has no entries: it is `NULL`, JSON's `null`, or an empty array |
//! | A role's | Has that role |
//! | Negative | Is *unreadable*: SQL cannot tell what the application makes of it, so it passes no test of the role |
//! | Any other | Has no role |

use alloc::collections::BTreeSet;
use alloc::format;
use alloc::string::ToString;
use alloc::vec::Vec;

use super::Writer;
use super::entries::ENTRY;
use crate::sql::dialect::Dialect;
use crate::sql::role_column::StoredValue;
use crate::sql::spellings::Spellings;
use crate::sql::table::Column;
use crate::user::RoleStorage;

/// The code of the highest role. It is more than the number of roles, so a sum of two codes is no role's.
const FIRST_CODE: usize = 1000;
const PAST_EVERY_CODE: usize = 2 * FIRST_CODE;
/// So low that a sum with it is negative too.
const UNREADABLE: &str = "-1000000000000";

impl Writer<'_> {
    /// The row stores one of `values`.
    #[inline]
    pub(super) fn array_in(&mut self, values: &[StoredValue]) {
        self.code_of_array();
        self.sql(" IN (");
        self.codes(values);
        self.sql(")");
    }

    /// The row has entries, is readable, and stores none of `values`.
    #[inline]
    pub(super) fn array_not_in(&mut self, values: &[StoredValue]) {
        self.sql(match self.dialect {
            Dialect::Sqlite => "max(",
            Dialect::Postgres | Dialect::MySql => "GREATEST(",
        });
        self.code_of_array();
        self.sql(", -1) NOT IN (-1, ");
        self.codes(values);
        self.sql(")");
    }

    /// Only an array reaches the function that unpacks it, which anything else could make fail the whole query.
    #[inline]
    pub(super) fn code_of_array(&mut self) {
        self.sql("CASE ");
        self.json_type();
        self.sql(" WHEN 'array' THEN ");
        self.merged_entries();
        self.sql(" WHEN 'null' THEN NULL ELSE CASE WHEN ");
        self.column(Column::Role);
        self.sql(format!(" IS NOT NULL THEN {UNREADABLE} END END"));
    }

    #[inline]
    fn merged_entries(&mut self) {
        // A misspelled entry spoils the result, and any other that is no role leaves it alone.
        let roles = self.roles;
        let (merge, misspelled, other) =
            if matches!(roles.field, RoleStorage::Only | RoleStorage::OnlyEnum) {
                ("SUM", PAST_EVERY_CODE, 0)
            } else {
                ("MIN", 0, PAST_EVERY_CODE)
            };
        self.sql(format!("(SELECT {merge}(CASE"));
        if self.dialect == Dialect::Sqlite {
            // Their values would be 1 and 0.
            self.sql(format!(
                " WHEN gate_entry.type IN ('true', 'false') THEN {other}"
            ));
        }
        for &(value, index) in &roles.values {
            self.sql(" WHEN ");
            self.exact(|writer| writer.sql(ENTRY));
            self.sql(" = ");
            // A number too is compared as text: a cast of `"beta"` fails the query, or gives 0.
            match value {
                StoredValue::Text(text) => self.exact_text(text),
                StoredValue::Integer(integer) => self.exact_text(integer.to_string()),
            }
            self.sql(format!(" THEN {}", FIRST_CODE + index));
        }
        self.sql(" WHEN ");
        if roles.collects_enum() {
            self.may_be_a_label(|writer| writer.sql(ENTRY));
        } else {
            self.resembles(&Spellings::of_each(roles.names()));
        }
        // Beside labels or integers, the field may still read a name as a role.
        if roles.named && !roles.collects_enum() {
            self.sql(format!(" THEN {misspelled}"));
        } else {
            self.sql(format!(" THEN {UNREADABLE}"));
        }
        self.sql(format!(" ELSE {other} END) FROM "));
        self.entries();
        self.sql(")");
    }

    /// The table `gate_entry`.
    #[inline]
    fn entries(&mut self) {
        let (before, after) = match self.dialect {
            // In its argument, a column called `id`, `type` or `value` would be that of `json_each` itself.
            Dialect::Sqlite => (
                "(SELECT ",
                " AS gate_array), json_each(gate_array) AS gate_entry",
            ),
            Dialect::Postgres => (
                "json_array_elements_text(CAST(",
                " AS JSON)) AS gate_entry (value)",
            ),
            // MariaDB reuses a subquery's answer for the next row that its collation takes for equal, which `["OWNER"]`
            // and `["owner"]` are. It reuses none that calls `RAND`.
            Dialect::MySql => (
                "JSON_TABLE(",
                ", '$[*]' COLUMNS (value LONGTEXT CHARACTER SET utf8mb4 PATH '$')) AS gate_entry WHERE RAND() >= 0",
            ),
        };
        // SQLite ends a string at a NUL, and PostgreSQL fails on one. Another control character is as far from a name.
        self.sql(before);
        self.sql("replace(");
        self.json();
        self.arguments(r"\u0000".into(), r"\u0001".into());
        self.sql(")");
        self.sql(after);
    }

    /// JSON's name for the type of the column's value, in lower case, or `NULL` if it is no JSON.
    #[inline]
    fn json_type(&mut self) {
        match self.dialect {
            Dialect::Sqlite => {
                self.sql("json_type(");
                self.json();
                self.sql(")");
            }
            Dialect::Postgres => self.around_role(&["json_typeof(to_json", ")"]),
            Dialect::MySql => {
                self.sql("CASE WHEN JSON_VALID(");
                self.json();
                self.sql(") THEN lower(JSON_TYPE(");
                self.json();
                self.sql(")) END");
            }
        }
    }

    /// The column as the text of JSON.
    #[inline]
    fn json(&mut self) {
        self.around_role(match self.dialect {
            // A blob holds text too, or else binary JSON, whose first byte ends in B for an array and is 0 for `null`.
            Dialect::Sqlite => &[
                "CASE WHEN json_valid(CAST(",
                " AS TEXT)) THEN CAST(",
                " AS TEXT) WHEN typeof",
                " = 'blob' AND (hex",
                " GLOB '[0-F]B*' OR hex",
                " = '00') THEN json",
                " END",
            ],
            Dialect::Postgres => &["CAST(to_json", " AS TEXT)"],
            Dialect::MySql => &["CONVERT(", " USING utf8mb4)"],
        });
    }

    /// Writes the role's column between each two of `texts`.
    #[inline]
    fn around_role(&mut self, texts: &[&'static str]) {
        for (index, &text) in texts.iter().enumerate() {
            if index > 0 {
                self.column(Column::Role);
            }
            self.sql(text);
        }
    }

    /// The codes of the roles that are stored as `values`.
    #[inline]
    fn codes(&mut self, values: &[StoredValue]) {
        let entries = self.roles.values.iter();
        let codes: BTreeSet<_> = entries
            .filter(|(value, _)| values.contains(value))
            .map(|(_, index)| FIRST_CODE + index)
            .collect();
        let codes: Vec<_> = codes.iter().map(ToString::to_string).collect();
        self.sql(codes.join(", "));
    }
}
