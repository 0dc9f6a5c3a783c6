//! Tests of the id and the scope.

use super::Writer;
use super::piece::{Column, Key, Piece};
use crate::sql::dialect::Dialect;

impl Writer<'_> {
    /// The column has the actor's value.
    #[inline]
    pub(super) fn same(&mut self, key: Key) {
        let (column, is_text, is_null) = match key {
            Key::Id => (Column::Key(key), self.id.is_text, Some(false)),
            Key::Scope => (Column::Key(key), self.scope.is_text, self.scope.is_null),
        };
        if is_null == Some(true) {
            self.column(column);
            return self.sql(" IS NULL");
        }
        let may_be_text = is_text != Some(false);
        let equals = match (self.dialect, is_null) {
            (Dialect::Sqlite, None) => " IS ",
            (Dialect::MySql, None) => " <=> ",
            _ => " = ",
        };
        if self.dialect == Dialect::Postgres {
            self.postgres_plain(key, may_be_text, is_null.is_none());
        } else {
            self.column(column);
            self.sql(equals);
            self.key(key);
        }
        if !may_be_text {
            return;
        }

        self.sql(" AND ");
        self.unestimated(true, |writer| {
            if is_text.is_none() {
                writer.is_no_text_or(key);
            }
            writer.exact(|writer| writer.column(column));
            writer.sql(equals);
            writer.exact(|writer| writer.key(key));
        });
    }

    /// The id, which is no text, is not the actor's.
    #[inline]
    pub(super) fn other_id(&mut self) {
        self.column(Column::Key(Key::Id));
        self.sql(" <> ");
        self.key(Key::Id);
        self.sql(" OR ");
        self.column(Column::Key(Key::Id));
        self.sql(" IS NULL");
    }

    /// "The column holds numbers or bytes, or": those need no exact test, and may not survive one.
    #[inline]
    fn is_no_text_or(&mut self, key: Key) {
        let (before, after) = match self.dialect {
            // There it is the value that has a type.
            Dialect::Sqlite => {
                self.sql("typeof(");
                self.key(key);
                return self.sql(") <> 'text' OR ");
            }
            // `bytea`, the integers, `numeric` and `uuid`.
            Dialect::Postgres => (
                "CAST(pg_typeof",
                " AS OID) IN (17, 20, 21, 23, 1700, 2950) OR ",
            ),
            Dialect::MySql => ("CHARSET", " = 'binary' OR "),
        };
        self.sql(before);
        self.column(Column::Key(key));
        self.sql(after);
    }

    /// `IS NOT DISTINCT FROM` would use no index. The `CASE` folds to the value, in the column's own type, without
    /// which a padded value would not find its `CHAR` column.
    #[inline]
    fn postgres_plain(&mut self, key: Key, may_be_text: bool, may_be_null: bool) {
        let column = Column::Key(key);
        self.sql("(");
        self.column(column);
        self.sql(" = ");
        if may_be_text {
            self.sql("CASE WHEN TRUE THEN ");
            self.key(key);
            self.sql(" ELSE ");
            self.column(column);
            self.sql(" END");
        } else {
            self.key(key);
        }
        if may_be_null {
            self.sql(" OR (");
            self.column(column);
            self.sql(" IS NULL AND ");
            self.key(key);
            self.sql(" IS NULL)");
        }
        self.sql(")");
    }

    #[inline]
    fn key(&mut self, key: Key) {
        self.pieces.push(Piece::Key(key));
    }
}
