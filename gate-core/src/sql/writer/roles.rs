//! Tests of the role.

use alloc::borrow::Cow;
use alloc::vec::Vec;

use super::Writer;
use super::piece::Piece;
use super::postgres_types::PostgresType;
use crate::sql::dialect::Dialect;
use crate::sql::role_column::StoredValue;
use crate::sql::table::Column;

impl Writer<'_> {
    /// What the row stores, which is `NULL` if it stores no role.
    #[inline]
    pub(super) fn role(&mut self) {
        if self.roles.array {
            self.code_of_array();
        } else {
            self.column(Column::Role);
        }
    }

    #[inline]
    pub(super) fn role_in(&mut self, values: &[StoredValue]) {
        if self.roles.array {
            return self.array_in(values);
        }
        let role = |writer: &mut Self| writer.column(Column::Role);
        let texts: Vec<_> = values.iter().filter_map(text_of).collect();
        match (self.dialect, self.roles.postgres_enum) {
            (Dialect::Postgres, Some(type_name)) if !texts.is_empty() => {
                role(self);
                self.list(texts, |writer, text| {
                    writer.sql("CAST(CAST(");
                    writer.text(text);
                    writer.sql(" AS TEXT) AS ");
                    writer.sql(type_name);
                    writer.sql(")");
                });
            }
            // The cast lets an enum be compared with text, and costs a text column nothing.
            (Dialect::Postgres, None) if !texts.is_empty() => {
                let unpadded = texts.iter().map(|text| text.trim_end_matches(' '));
                let unpadded = unpadded.filter(|text| !texts.contains(text));
                self.sql("CAST(");
                role(self);
                self.sql(" AS TEXT)");
                self.list(texts.iter().copied().chain(unpadded), Self::text);
                self.sql(" AND ");
                self.postgres_exactly_in(&texts);
            }
            // A plain test fails the query if the column's character set cannot hold a value.
            (Dialect::MySql, _)
                if !texts.is_empty() && texts.iter().all(|text| text.is_ascii()) =>
            {
                role(self);
                self.list(texts.iter().copied(), Self::text);
                // Most character sets store ASCII as it is, and are spared the conversion.
                self.sql(" AND (CAST(");
                role(self);
                self.sql(" AS BINARY)");
                self.list(texts, Self::text);
                self.sql(" OR ");
                self.exactly_in(role, values);
                self.sql(")");
            }
            // This is exact, unless a column of numeric affinity reads a label as a number.
            (Dialect::Sqlite, _) if !texts.is_empty() => {
                role(self);
                self.sql(" COLLATE BINARY");
                self.list(texts.iter().copied(), Self::text);
                if texts
                    .iter()
                    .any(|text| !text.starts_with(char::is_alphabetic))
                {
                    self.sql(" AND ");
                    self.exactly_in(role, values);
                }
            }
            _ => self.exactly_in(role, values),
        }
    }

    /// The plain test was already exact for `text` or `varchar` in the default collation. PostgreSQL finds that out once
    /// for the query, because the subquery folds to one that reads no row. Like [`unestimated`](Self::unestimated), the
    /// test is taken to keep nearly every row.
    #[inline]
    fn postgres_exactly_in(&mut self, texts: &[&'static str]) {
        self.sql("CASE WHEN (SELECT CAST(pg_typeof(CASE WHEN FALSE THEN ");
        self.column(Column::Role);
        self.sql(" END) AS OID)");
        self.type_in(&[PostgresType::Text, PostgresType::Varchar]);
        self.sql(" AND pg_collation_for(CASE WHEN FALSE THEN CAST(");
        self.column(Column::Role);
        self.sql(" AS TEXT) END) = pg_collation_for(CAST(NULL AS TEXT))) THEN 1 ELSE CASE ");
        self.exact(|writer| writer.column(Column::Role));
        for &text in texts {
            self.sql(" WHEN ");
            self.text(text);
            self.sql(" THEN 1");
        }
        self.sql(" END END IS NOT NULL");
    }

    #[inline]
    pub(super) fn role_not_in(&mut self, values: &[StoredValue]) {
        if self.roles.array {
            return self.array_not_in(values);
        }
        self.role();
        self.sql(" IS NOT NULL AND NOT (");
        // A driver may read a role out of a value of another storage class, which must then not pass for no role.
        match (self.dialect, values.first()) {
            (Dialect::Sqlite, Some(StoredValue::Text(_))) => {
                self.exactly_in(|writer| writer.column(Column::Role), values)
            }
            (Dialect::Sqlite, _) => {
                let as_integer = |writer: &mut Self| {
                    writer.sql("CAST(");
                    writer.column(Column::Role);
                    writer.sql(" AS INTEGER)");
                };
                self.exactly_in(as_integer, values);
            }
            _ => self.role_in(values),
        }
        self.sql(")");
        // An array that was described as one name would otherwise pass for a user with no role.
        if self.roles.is_for_collection() {
            let first = |writer: &mut Self| {
                let is_postgres = writer.dialect == Dialect::Postgres;
                writer.sql(if is_postgres {
                    "substr(concat"
                } else {
                    "substr("
                });
                writer.column(Column::Role);
                writer.sql(", 1, 1)");
            };
            self.sql(" AND NOT (");
            self.exactly_in(first, &["{", "["].map(StoredValue::Text));
            self.sql(")");
        }
        if self.roles.collects_enum() {
            let listed: Vec<_> = self.roles.values.iter().map(|entry| entry.0).collect();
            self.sql(" AND (");
            self.exactly_in(|writer| writer.column(Column::Role), &listed);
            self.sql(" OR NOT (");
            self.may_be_a_label(|writer| writer.column(Column::Role));
            self.sql("))");
        }
    }

    /// `values` are all text, or all integers.
    fn exactly_in(&mut self, operand: impl FnOnce(&mut Self), values: &[StoredValue]) {
        if values.iter().any(|value| text_of(value).is_some()) {
            self.exact(operand);
        } else {
            operand(self);
        }
        self.list(values, |writer, value| match *value {
            StoredValue::Text(text) => writer.exact_text(text),
            StoredValue::Integer(integer) => writer.integer(integer),
        });
    }

    fn list<T>(&mut self, items: impl IntoIterator<Item = T>, write: impl FnMut(&mut Self, T)) {
        self.sql(" IN (");
        self.separated(items, ", ", write);
        self.sql(")");
    }

    /// A value to compare with an [exact](Self::exact) operand.
    pub(super) fn exact_text(&mut self, text: impl Into<Cow<'static, str>>) {
        if self.dialect == Dialect::MySql {
            self.exact(|writer| writer.text(text));
        } else {
            self.text(text);
        }
    }

    pub(super) fn text(&mut self, text: impl Into<Cow<'static, str>>) {
        self.pieces.push(Piece::Text(text.into()));
    }

    /// The cast is for the drivers that let PostgreSQL infer a narrower type from the column.
    #[inline]
    fn integer(&mut self, integer: i64) {
        let (before, after) = match self.dialect {
            Dialect::Postgres => ("CAST(", " AS BIGINT)"),
            Dialect::MySql | Dialect::Sqlite => ("", ""),
        };
        self.sql(before);
        self.pieces.push(Piece::Integer(integer));
        self.sql(after);
    }
}

#[inline]
pub(super) fn text_of(value: &StoredValue) -> Option<&'static str> {
    match *value {
        StoredValue::Text(text) => Some(text),
        StoredValue::Integer(_) => None,
    }
}
