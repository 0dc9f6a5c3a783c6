//! Tests of one entry of a collection, other than for an exact value.

use alloc::collections::BTreeSet;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::Writer;
use crate::sql::dialect::Dialect;
use crate::sql::spellings::{Spellings, regex_class, regex_of_separators, regex_of_too_long};

/// An entry as text, whose collation is the column's.
pub(super) const ENTRY: &str = "gate_entry.value";

impl Writer<'_> {
    /// The entry is one of `names`, but for case and separators.
    #[inline]
    pub(super) fn resembles(&mut self, names: &[Spellings]) {
        let dialect = self.dialect;
        let (collation, globally, operator) = match dialect {
            Dialect::Sqlite => return self.separated(names, " OR ", Self::resembles_by_glob),
            Dialect::Postgres => (" COLLATE \"C\"", ", 'g')", " ~ "),
            Dialect::MySql => (" COLLATE utf8mb4_bin", ")", " REGEXP "),
        };
        let expansions: BTreeSet<_> = names.iter().flat_map(|name| &name.expansions).collect();
        let replacements: Vec<_> = (expansions.into_iter())
            .map(|(character, letters)| (regex_class([*character], dialect), letters.clone()))
            .chain([(regex_of_separators(dialect), String::new())])
            .collect();

        // MariaDB reads the whole text again for each replacement.
        if dialect == Dialect::MySql {
            self.sql(ENTRY);
            self.sql(collation);
            self.sql(" NOT REGEXP ");
            self.text(regex_of_too_long(names));
            self.sql(" AND ");
        }
        self.sql("regexp_replace(".repeat(replacements.len()));
        self.sql(ENTRY);
        self.sql(collation);
        for (pattern, replacement) in replacements {
            self.arguments(pattern, replacement);
            self.sql(globally);
        }
        self.sql(operator);
        let patterns: Vec<_> = names.iter().map(|name| name.regex(dialect)).collect();
        self.text(format!("^(?:{})$", patterns.join("|")));
    }

    #[inline]
    fn resembles_by_glob(&mut self, name: &Spellings) {
        let (in_order, too_long) = name.globs();
        for (operator, pattern, after) in
            [(" GLOB ", in_order, " AND "), (" NOT GLOB ", too_long, "")]
        {
            self.sql("replace(".repeat(name.expansions.len()));
            self.sql(ENTRY);
            for (character, letters) in &name.expansions {
                self.arguments(String::from(*character), letters.clone());
                self.sql(")");
            }
            self.sql(operator);
            self.text(pattern);
            self.sql(after);
        }
    }

    /// The second and third arguments of a function that replaces.
    #[inline]
    pub(super) fn arguments(&mut self, from: String, to: String) {
        for argument in [from, to] {
            self.sql(", ");
            self.text(argument);
        }
    }
}
