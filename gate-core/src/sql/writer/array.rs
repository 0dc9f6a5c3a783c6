//! The role of a row that stores a collection, by the rules of `highest` and `only`.
//!
//! Each entry becomes a code, and a subquery merges them: into a role's code, into some other number for no role, or
//! into `NULL` if there are no entries.

use alloc::collections::BTreeSet;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::Writer;
use super::piece::Column;
use super::roles::text_of;
use crate::sql::dialect::Dialect;
use crate::sql::role_column::StoredValue;
use crate::user::RoleStorage;

/// The code of the highest role. It is more than the number of roles, so a sum of two codes is no role's.
const FIRST_CODE: usize = 1000;
const PAST_EVERY_CODE: usize = 2 * FIRST_CODE;

impl Writer<'_> {
    #[inline]
    pub(super) fn code_of_array(&mut self) {
        // A misspelled entry spoils the result, and any other that is no role leaves it alone.
        let (merge, misspelled, other) = match self.roles.field {
            RoleStorage::Only => ("SUM", PAST_EVERY_CODE, 0),
            _ => ("MIN", 0, PAST_EVERY_CODE),
        };
        let roles = self.roles;
        let is_text = roles.values.iter().any(|entry| text_of(&entry.0).is_some());
        let entry = match self.dialect {
            Dialect::Postgres if !is_text => "CAST(gate_entry.value AS BIGINT)",
            _ => "gate_entry.value",
        };

        self.sql(format!("(SELECT {merge}(CASE"));
        for &(value, index) in &roles.values {
            self.sql(" WHEN ");
            self.exactly_in(|writer| writer.sql(entry), &[value]);
            self.sql(format!(" THEN {}", FIRST_CODE + index));
        }
        if roles.named {
            self.sql(" WHEN ");
            self.resembles_a_name();
            self.sql(format!(" THEN {misspelled}"));
        }
        self.sql(format!(" ELSE {other} END) FROM "));
        let (before, after) = match self.dialect {
            // In its argument, a column called `id`, `type` or `value` would be that of `json_each` itself.
            Dialect::Sqlite => (
                "(SELECT ",
                " AS gate_array), json_each(gate_array) AS gate_entry)",
            ),
            Dialect::Postgres => (
                "jsonb_array_elements_text(to_jsonb(",
                ")) AS gate_entry (value))",
            ),
            Dialect::MySql => (
                "JSON_TABLE(",
                ", '$[*]' COLUMNS (value TEXT CHARACTER SET utf8mb4 PATH '$')) AS gate_entry)",
            ),
        };
        self.sql(before);
        self.column(Column::Role);
        self.sql(after);
    }

    /// The parenthesised codes of the roles that are stored as `values`.
    #[inline]
    pub(super) fn codes(&mut self, values: &[StoredValue]) {
        let entries = self.roles.values.iter();
        let codes: BTreeSet<_> = entries
            .filter(|(value, _)| values.contains(value))
            .map(|(_, index)| FIRST_CODE + index)
            .collect();
        self.sql("(");
        self.separated(codes, ", ", |writer, code| writer.sql(format!("{code}")));
        self.sql(")");
    }

    /// The entry is a name but for case and separators. `upper` may know only ASCII, so any other letters are looked
    /// for both in upper and in lower case.
    #[inline]
    fn resembles_a_name(&mut self) {
        let names = self
            .roles
            .values
            .iter()
            .filter_map(|entry| text_of(&entry.0));
        let mut folded = Vec::new();
        for name in names {
            let name: String = name.split(['-', '_', ' ']).collect();
            for spelling in [name.to_uppercase(), name.to_lowercase(), name] {
                folded.push(spelling.to_ascii_uppercase());
            }
        }
        self.exact(|writer| {
            writer.sql(
                "upper(replace(replace(replace(gate_entry.value, '-', ''), '_', ''), ' ', ''))",
            );
        });
        self.list(BTreeSet::from_iter(folded), Self::exact_text);
    }
}
