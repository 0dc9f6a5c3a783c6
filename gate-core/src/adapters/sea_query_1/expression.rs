//! A plan as one of sea-query's expressions.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use sea_query::Expr;

use super::values::{KeyValue, ScopeValue, comparable, describe};
use crate::sql::dialect::Dialect;
use crate::sql::error::Error;
use crate::sql::planner::Planned;
use crate::sql::table::{Column, Key, Table};
use crate::sql::writer::Writer;
use crate::sql::writer::piece::Piece;

pub(super) fn expression<S: ScopeValue<Scope>, Id: KeyValue + ?Sized, Scope: ?Sized>(
    table: &Table<Expr>,
    planned: &Planned<'_, Id, Scope>,
    given: &[Expr],
    dialect: Dialect,
) -> Result<Expr, Error> {
    let (id, scope) = (planned.id.map(KeyValue::value), S::value(planned.scope));
    let known = [
        describe(id.as_ref(), dialect)?,
        describe(scope.as_ref(), dialect)?,
    ];
    let value = |key| match key {
        Key::Id => id.as_ref(),
        Key::Scope => scope.as_ref(),
    };

    let (mut template, mut operands) = (String::new(), Vec::new());
    for piece in Writer::write(&planned.plan, dialect, &table.roles, known) {
        operands.extend(match piece {
            Piece::Sql(sql) => {
                template.push_str(&sql);
                continue;
            }
            Piece::Column(column @ Column::Key(key)) => {
                let column = table.column(column).cloned();
                column.map(|column| comparable(column, value(key)))
            }
            Piece::Column(column) => table.column(column).cloned(),
            Piece::Key(key) => value(key).cloned().map(Expr::val),
            Piece::Text(text) => Some(Expr::val(String::from(text))),
            Piece::Integer(integer) => Some(Expr::val(integer)),
            Piece::Given(index) => given.get(index).cloned(),
        });
        template.push_str(&match dialect {
            Dialect::Postgres => format!("${}", operands.len()),
            Dialect::MySql | Dialect::Sqlite => "?".into(),
        });
    }
    // Built for SQLite by mistake, `$1` would be left in the text and read as some other value. This fails there.
    if dialect == Dialect::Postgres {
        template = format!("({template} AND TRUE::boolean)");
    }
    Ok(Expr::cust_with_exprs(template, operands))
}
