//! A [`Filter`] as an expression of sea-query 1, and so of SeaORM 2, for SQLite, PostgreSQL or MySQL.
//!
//! ```
//! use gate_core::{prelude::*, sea_query_1::Columns, sql::Dialect};
//! use sea_query::{Expr, Query};
//!
//! policy! {
//!     pub roles Role { Admin, Member }
//!     pub abilities Ability { Ban }
//!     pub policy Staff { Admin { Ban: below } }
//! }
//!
//! #[derive(PrimaryRole)]
//! #[gate(roles = Role)]
//! struct User { id: i64, role: String, #[gate(scope)] org: i64 }
//!
//! let columns = Columns::<User>::new(Expr::col("id"), Expr::col("role")).scope(Expr::col("org"));
//! let actor = User { id: 1, role: "admin".into(), org: 7 };
//! let bannable = columns.filter(&Staff.filter(&actor, Ability::Ban), Dialect::Postgres)?;
//! let query = Query::select().column("id").from("users").and_where(bannable).take();
//! # Ok::<(), gate_core::sql::Error>(())
//! ```

mod columns;
mod conditions;
mod stored;
mod values;

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

pub use columns::Columns;
pub use conditions::Conditions;
use sea_query::Expr;

use self::values::{KeyValue, ScopeValue, comparable, describe};
use crate::calls::judges::Judges;
use crate::filter::Filter;
use crate::sql::dialect::Dialect;
use crate::sql::error::Error;
use crate::sql::writer::Writer;
use crate::sql::writer::piece::{Column, Key, Piece};
use crate::user::PrimaryRole;

impl<U: PrimaryRole, S> Columns<U, S> {
    /// An expression that selects exactly the rows that the filter matches, for `and_where` or SeaORM's `filter`.
    /// `dialect` must be that of the database that runs it.
    ///
    /// # Errors
    /// If a rule on the ability reads `target`, or the columns do not fit the policy.
    pub fn filter<P, A>(&self, filter: &Filter<'_, P, A>, dialect: Dialect) -> Result<Expr, Error>
    where
        P: Judges<A, Role = U::Role>,
        A: PrimaryRole<Role = U::Role, Id = U::Id, Scope = U::Scope>,
        U::Id: KeyValue,
        S: ScopeValue<U::Scope>,
    {
        self.filter_with(filter, &Conditions::new(), dialect)
    }

    /// [`filter`](Self::filter), with expressions for the named conditions that read `target`.
    ///
    /// # Errors
    /// If a rule on the ability reads `target` outside those conditions, or they or the columns do not fit the policy.
    pub fn filter_with<P, A>(
        &self,
        filter: &Filter<'_, P, A>,
        conditions: &Conditions<P::__Base>,
        dialect: Dialect,
    ) -> Result<Expr, Error>
    where
        P: Judges<A, Role = U::Role>,
        A: PrimaryRole<Role = U::Role, Id = U::Id, Scope = U::Scope>,
        U::Id: KeyValue,
        S: ScopeValue<U::Scope>,
    {
        let plan = self.planner().plan::<U, P, A>(filter, &conditions.names)?;
        let parts = filter.candidates();
        let (id, scope) = (parts.id.map(KeyValue::value), S::value(parts.scope));
        let known = [
            describe(id.as_ref(), dialect)?,
            describe(scope.as_ref(), dialect)?,
        ];
        let value = |key| match key {
            Key::Id => id.as_ref(),
            Key::Scope => scope.as_ref(),
        };

        let (mut template, mut operands) = (String::new(), Vec::new());
        for piece in Writer::write(&plan, dialect, &self.roles, known) {
            operands.extend(match piece {
                Piece::Sql(sql) => {
                    template.push_str(&sql);
                    continue;
                }
                Piece::Column(column @ Column::Key(key)) => {
                    let column = self.expression(column).cloned();
                    column.map(|column| comparable(column, value(key)))
                }
                Piece::Column(column) => self.expression(column).cloned(),
                Piece::Key(key) => value(key).cloned().map(Expr::val),
                Piece::Text(text) => Some(Expr::val(String::from(text))),
                Piece::Integer(integer) => Some(Expr::val(integer)),
                Piece::Given(index) => conditions.sql.get(index).cloned(),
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
}
