//! Values that may be another crate's label for a role.
//!
//! Where a collection holds the enum itself, the crate that decodes it may read `"OWNER"`, `"role_owner"`, `"O"` or `0`
//! as a role that the table's description does not list. Taken for no role, it would expose a protected user. So an
//! unlisted value is no role only if it looks like a retired one: a word in lower case that has nothing of a role's name
//! in it, or a number among numbers.

use alloc::collections::BTreeSet;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::Writer;
use super::roles::text_of;
use crate::sql::dialect::Dialect;

impl Writer<'_> {
    /// `operand` has some other character, contains a role's name, or is a part of one.
    #[inline]
    pub(super) fn may_be_a_label(&mut self, operand: fn(&mut Self)) {
        let (before, after, matches, any, find) = match self.dialect {
            Dialect::Sqlite => ("", "", " GLOB ", "*", "instr("),
            Dialect::Postgres => ("CAST(", " AS TEXT) COLLATE \"C\"", " ~ ", "", "strpos("),
            Dialect::MySql => (
                "CONVERT(",
                " USING utf8mb4) COLLATE utf8mb4_bin",
                " REGEXP ",
                "",
                "instr(",
            ),
        };
        let word = |writer: &mut Self| {
            writer.sql("replace(");
            writer.sql(before);
            operand(writer);
            writer.sql(after);
            writer.sql(", '_', '')");
        };
        let roles = self.roles;
        let labels: Vec<_> = roles
            .values
            .iter()
            .filter_map(|entry| text_of(&entry.0))
            .collect();
        let usual = if labels.is_empty() { "0-9-" } else { "a-z" };
        word(self);
        self.sql(matches);
        self.text(format!("{any}[^{usual}]{any}"));
        if labels.is_empty() {
            return;
        }

        let idents = roles.variants.iter().map(|variant| variant.ident);
        let names: BTreeSet<_> = (idents.chain(roles.names()).chain(labels))
            .map(|name| {
                name.to_lowercase()
                    .replace(|c: char| !c.is_alphanumeric(), "")
            })
            .filter(|name| !name.is_empty())
            .collect();
        self.sql(" OR ");
        self.sql(find);
        self.text(String::from_iter(names.iter().flat_map(|name| [name, " "])));
        self.sql(", ");
        word(self);
        self.sql(") > 0");
        for name in names {
            self.sql(" OR ");
            self.sql(find);
            word(self);
            self.sql(", ");
            self.text(name);
            self.sql(") > 0");
        }
    }
}
