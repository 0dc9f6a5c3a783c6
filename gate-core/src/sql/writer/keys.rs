//! Tests of the id and the scope.

use super::Writer;
use super::piece::Piece;
use super::postgres_types::PostgresType;
use crate::sql::dialect::Dialect;
use crate::sql::table::{Column, Key};

impl Writer<'_> {
    /// The column has the actor's value.
    #[inline]
    pub(super) fn same(&mut self, key: Key) {
        let (known, is_null) = match key {
            Key::Id => (self.id, Some(false)),
            Key::Scope => (self.scope, self.scope.is_null),
        };
        let (column, is_text) = (Column::Key(key), known.is_text);
        if is_null == Some(true) {
            self.column(column);
            return self.sql(" IS NULL");
        }
        let may_be_text = is_text != Some(false);
        let is_users_id = key == Key::Id && !self.roles.is_none();
        let equals = match (self.dialect, is_null) {
            (Dialect::Sqlite, None) => " IS ",
            (Dialect::MySql, None) => " <=> ",
            _ => " = ",
        };
        if self.dialect == Dialect::Postgres {
            self.postgres_plain(key, may_be_text, is_null.is_none());
        } else if (self.dialect, is_text) == (Dialect::Sqlite, Some(true)) && is_users_id {
            self.sqlite_plain_id();
        } else {
            self.column(column);
            self.sql(equals);
            self.key(key);
        }
        if !may_be_text {
            return;
        }

        // PostgreSQL would convert the value again for each row.
        let is_exact =
            self.dialect == Dialect::Postgres && known.is_sent_as_text && is_null == Some(false);
        self.sql(" AND ");
        self.unestimated(true, |writer| {
            if is_text.is_none() {
                writer.is_no_text_or(key);
            }
            writer.exact(|writer| writer.column(column));
            writer.sql(equals);
            if is_exact {
                writer.key(key);
            } else {
                writer.exact(|writer| writer.key(key));
            }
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
        match self.dialect {
            // There it is the value that has a type.
            Dialect::Sqlite => {
                self.sql("typeof(");
                self.key(key);
                self.sql(") <> 'text'");
            }
            Dialect::Postgres => {
                self.sql("CAST(pg_typeof");
                self.column(Column::Key(key));
                self.sql(" AS OID)");
                self.type_in(PostgresType::NO_TEXT);
            }
            Dialect::MySql => {
                self.sql("CHARSET");
                self.column(Column::Key(key));
                self.sql(" = 'binary'");
            }
        }
        self.sql(" OR ");
    }

    /// The column, read as a driver reads it into the actor's type, is not the actor's value. SQLite's own `<>` is
    /// true of the text `7`, the number and the blob, which would make the actor's own row someone else's.
    #[inline]
    pub(super) fn sqlite_other(&mut self, key: Key) {
        self.sql("CASE typeof(");
        self.key(key);
        self.sql(") WHEN 'integer' THEN CAST(");
        self.column(Column::Key(key));
        self.sql(" AS INTEGER) IS NOT ");
        self.key(key);
        self.sql(" ELSE ");
        self.exact(|writer| writer.column(Column::Key(key)));
        self.sql(" IS NOT ");
        self.exact(|writer| writer.key(key));
        self.sql(" END");
    }

    /// The id is the actor's text, in any storage class. An owner is not tested so: it has many rows, and with three
    /// values to find, SQLite would not read them in the order of their index.
    #[inline]
    fn sqlite_plain_id(&mut self) {
        self.column(Column::Key(Key::Id));
        for sql in [" IN (", ", CAST(", " AS BLOB), CAST("] {
            self.sql(sql);
            self.key(Key::Id);
        }
        self.sql(" AS NUMERIC))");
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
