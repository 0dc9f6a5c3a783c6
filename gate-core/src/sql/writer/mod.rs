//! From a [`Plan`] to the pieces of one database's SQL. Values are bound; only columns and conditions are spliced.
//!
//! A database may compare text without regard to case, accents or trailing spaces. So text is tested twice: plainly,
//! which can use an index, and then exactly, which drops what the plain test let through.
//!
//! Its functions are `#[inline]` so that only a program that writes SQL spends time compiling them.

mod array;
mod entries;
mod keys;
mod labels;
mod nesting;
pub(crate) mod piece;
mod postgres_types;
mod roles;

use alloc::borrow::Cow;
use alloc::vec::Vec;

use self::piece::{Known, Piece};
use super::dialect::Dialect;
use super::plan::Plan;
use super::role_column::RoleColumn;
use super::table::{Column, Key};

pub(crate) struct Writer<'a> {
    dialect: Dialect,
    roles: &'a RoleColumn,
    id: Known,
    scope: Known,
    /// How many `All` and `Any` are open.
    level: usize,
    pieces: Vec<Piece>,
}

impl<'a> Writer<'a> {
    /// The plan as one parenthesised condition.
    #[inline]
    pub(crate) fn write(
        plan: &Plan,
        dialect: Dialect,
        roles: &'a RoleColumn,
        [id, scope]: [Known; 2],
    ) -> Vec<Piece> {
        let mut writer = Self {
            dialect,
            roles,
            id,
            scope,
            level: 0,
            pieces: Vec::new(),
        };
        writer.plan(plan, true);
        writer.pieces
    }

    /// Writes, in parentheses, a condition that is true where the plan is `wanted`.
    ///
    /// A comparison with `NULL` is unknown where the plan's test is false, so `NOT` is written around nothing but a
    /// given condition.
    #[inline]
    fn plan(&mut self, plan: &Plan, wanted: bool) {
        // A second pair of parentheses would only use up a parser's depth.
        let (before, after) = if matches!(plan, Plan::Not(_)) {
            ("", "")
        } else {
            ("(", ")")
        };
        let is_sqlite = self.dialect == Dialect::Sqlite;
        self.sql(before);
        match plan {
            Plan::Always(value) => self.sql(if *value == wanted { "1 = 1" } else { "1 = 0" }),
            Plan::Not(inner) => self.plan(inner, !wanted),
            Plan::All(items) | Plan::Any(items) => self.joined(plan, items, wanted),
            Plan::Given(index) => {
                self.sql(if wanted { "(" } else { "NOT (" });
                self.pieces.push(Piece::Given(*index));
                self.sql(")");
            }
            Plan::Flagged => {
                self.column(Column::Flag);
                self.sql(if wanted { " IS TRUE" } else { " IS NOT TRUE" });
            }
            Plan::RoleIsNull => {
                self.role();
                self.sql(if wanted { " IS NULL" } else { " IS NOT NULL" });
            }
            Plan::SameId if !wanted && is_sqlite => self.sqlite_other(Key::Id),
            Plan::SameScope if !wanted && is_sqlite => self.sqlite_other(Key::Scope),
            Plan::SameId if !wanted && self.id.is_text == Some(false) => self.other_id(),
            _ if !wanted => self.unestimated(false, |writer| writer.plan(plan, true)),
            Plan::SameId => self.same(Key::Id),
            Plan::SameScope => self.same(Key::Scope),
            Plan::RoleIn(values) => self.role_in(values),
            Plan::RoleNotIn(values) => self.role_not_in(values),
        }
        self.sql(after);
    }

    /// Whether `test` is true, or else whether it is not, in a form that planners take to keep nearly every row. Taken
    /// for a second equality, an exact test makes PostgreSQL expect too few, and sort a whole tenant for one page.
    fn unestimated(&mut self, wanted: bool, test: impl FnOnce(&mut Self)) {
        self.sql("CASE WHEN ");
        test(self);
        self.sql(if wanted {
            " THEN 1 ELSE 0 END <> 0"
        } else {
            " THEN 0 ELSE 1 END <> 0"
        });
    }

    /// The operand's text as a driver reads it, to be compared byte for byte. In SQLite, any column may hold a number
    /// or a blob; on PostgreSQL, a cast to `TEXT` would drop the padding of a `CHAR`; on MySQL, neither the column nor
    /// the connection need be in UTF-8.
    fn exact(&mut self, operand: impl FnOnce(&mut Self)) {
        let (before, after) = match self.dialect {
            Dialect::Sqlite => ("CAST(", " AS TEXT) COLLATE BINARY"),
            Dialect::Postgres => ("concat(", ") COLLATE \"C\""),
            Dialect::MySql => ("CAST(CONVERT(", " USING utf8mb4) AS BINARY)"),
        };
        self.sql(before);
        operand(self);
        self.sql(after);
    }

    fn separated<T>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        separator: &'static str,
        mut write: impl FnMut(&mut Self, T),
    ) {
        for (index, item) in items.into_iter().enumerate() {
            if index > 0 {
                self.sql(separator);
            }
            write(self, item);
        }
    }

    #[inline]
    fn column(&mut self, column: Column) {
        self.sql("(");
        self.pieces.push(Piece::Column(column));
        self.sql(")");
    }

    fn sql(&mut self, sql: impl Into<Cow<'static, str>>) {
        self.pieces.push(Piece::Sql(sql.into()));
    }
}
