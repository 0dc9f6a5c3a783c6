//! The back end that needs no other crate: text, and the values to bind.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::convert::Infallible;
use core::fmt;

use super::columns::{Columns, Fits};
use super::definitions::Definitions;
use super::dialect::Dialect;
use super::error::Error;
use super::planner::Planned;
use super::resource_columns::{Binds, IsTable, ResourceColumns};
use super::table::{Key, Table};
use super::writer::Writer;
use super::writer::piece::{Known, Piece};
use crate::calls::judges::Judges;
use crate::filter::Filter;
use crate::filter::named::NamedCondition;
use crate::resources::ResourceFilter;
use crate::user::PrimaryRole;

/// A condition for a query of yours, made by [`Columns::to_sql`] or [`ResourceColumns::to_sql`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[must_use]
pub struct Sql<Id, Scope, Given = Infallible> {
    /// The condition, in parentheses. Its placeholders are `$1` for PostgreSQL, `?1` for SQLite and `?` for MySQL.
    pub text: String,
    /// The values to bind, in order.
    pub binds: Vec<Bind<Id, Scope, Given>>,
    /// The number for the first placeholder after these.
    pub next_placeholder: usize,
}

/// A value to bind. A `match` needs no arm for `Scope` without a scope column, or for `Given` without [`Conditions`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Bind<Id, Scope, Given = Infallible> {
    /// The actor's id.
    Id(Id),
    /// The actor's scope.
    Scope(Scope),
    /// A role's name or label.
    Text(String),
    /// A role's number.
    Integer(i64),
    /// One of the values in [`Conditions`].
    Given(Given),
}

/// The SQL for named conditions of the policy or resource table `P`, with values of type `V`, for [`Columns::to_sql_with`].
#[must_use]
pub struct Conditions<P, V> {
    given: Definitions<P, Template<V>>,
}

/// `values` go between the `texts`.
struct Template<V> {
    texts: Vec<String>,
    values: Vec<V>,
}

impl<P, V> Conditions<P, V> {
    /// None yet.
    pub fn new() -> Self {
        Self {
            given: Definitions::new(),
        }
    }

    /// Says that `sql` is true of the rows for which `condition` is.
    ///
    /// In every dialect, each `?` stands for the next of `values`, and `??` for a question mark.
    pub fn define(
        mut self,
        condition: NamedCondition<P>,
        sql: &'static str,
        values: impl IntoIterator<Item = V>,
    ) -> Self {
        let (mut texts, mut text) = (Vec::new(), String::new());
        let mut characters = sql.chars().peekable();
        while let Some(character) = characters.next() {
            if character != '?' || characters.next_if_eq(&'?').is_some() {
                text.push(character);
            } else {
                texts.push(core::mem::take(&mut text));
            }
        }
        texts.push(text);
        let values = values.into_iter().collect();
        self.given.push(condition, Template { texts, values });
        self
    }
}

impl<P, V> Default for Conditions<P, V> {
    fn default() -> Self {
        Self::new()
    }
}

impl<P, V> fmt::Debug for Conditions<P, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.given.fmt(f)
    }
}

impl<U: PrimaryRole, S: Fits<U::Scope>> Columns<U, S> {
    /// A condition that selects exactly the rows that the filter matches, with placeholders that count from
    /// `first_placeholder`.
    ///
    /// # Errors
    /// If a rule on the ability reads `target`, or the columns do not fit the policy.
    pub fn to_sql<'a, P, A>(
        &self,
        filter: &Filter<'a, P, A>,
        dialect: Dialect,
        first_placeholder: usize,
    ) -> Result<Sql<&'a U::Id, S::Scope<'a>>, Error>
    where
        P: Judges<A, Role = U::Role>,
        A: PrimaryRole<Role = U::Role, Id = U::Id, Scope = U::Scope>,
    {
        self.to_sql_with(filter, &Conditions::new(), dialect, first_placeholder)
    }

    /// [`to_sql`](Self::to_sql), with SQL for the named conditions that read `target`.
    ///
    /// # Errors
    /// If a rule on the ability reads `target` outside those conditions, or they or the columns do not fit the policy.
    pub fn to_sql_with<'a, P, A, V: Clone>(
        &self,
        filter: &Filter<'a, P, A>,
        conditions: &Conditions<P::__Base, V>,
        dialect: Dialect,
        first_placeholder: usize,
    ) -> Result<Sql<&'a U::Id, S::Scope<'a>, V>, Error>
    where
        P: Judges<A, Role = U::Role>,
        A: PrimaryRole<Role = U::Role, Id = U::Id, Scope = U::Scope>,
    {
        let planned = self
            .table
            .planner()
            .plan::<U, P, A>(filter, &conditions.given)?;
        self.table
            .to_sql::<S, _, _, _, _>(&planned, conditions, dialect, first_placeholder)
    }
}

/// `S` marks the columns, and `A` is the actor's type.
type ResourceSql<'a, S, A, V> = Sql<
    &'a <A as PrimaryRole>::Id,
    <S as Fits<<S as Binds<<A as PrimaryRole>::Scope>>::Value>>::Scope<'a>,
    V,
>;

impl<D, S> ResourceColumns<D, S> {
    /// A condition that selects exactly the rows that the filter matches, with placeholders that count from
    /// `first_placeholder`.
    ///
    /// # Errors
    /// If a rule on the ability reads `target`, or the columns do not fit the table.
    pub fn to_sql<'a, T: IsTable<D, A>, A: PrimaryRole>(
        &self,
        filter: &ResourceFilter<'a, T, A>,
        dialect: Dialect,
        first_placeholder: usize,
    ) -> Result<ResourceSql<'a, S, A, Infallible>, Error>
    where
        S: Binds<A::Scope> + Fits<<S as Binds<A::Scope>>::Value>,
    {
        self.to_sql_with(filter, &Conditions::new(), dialect, first_placeholder)
    }

    /// [`to_sql`](Self::to_sql), with SQL for the named conditions that read `target`.
    ///
    /// # Errors
    /// If a rule on the ability reads `target` outside those conditions, or they or the columns do not fit the table.
    pub fn to_sql_with<'a, T: IsTable<D, A>, A: PrimaryRole, V: Clone>(
        &self,
        filter: &ResourceFilter<'a, T, A>,
        conditions: &Conditions<D, V>,
        dialect: Dialect,
        first_placeholder: usize,
    ) -> Result<ResourceSql<'a, S, A, V>, Error>
    where
        S: Binds<A::Scope> + Fits<<S as Binds<A::Scope>>::Value>,
    {
        let planner = self.table.planner();
        let planned = planner
            .plan_resources(filter, &conditions.given)?
            .bound_by::<S>();
        self.table
            .to_sql::<S, _, _, _, _>(&planned, conditions, dialect, first_placeholder)
    }
}

impl Table<&'static str> {
    fn to_sql<'a, S: Fits<Scope>, Id: ?Sized, Scope: ?Sized, P, V: Clone>(
        &self,
        planned: &Planned<'a, Id, Scope>,
        Conditions { given }: &Conditions<P, V>,
        dialect: Dialect,
        first_placeholder: usize,
    ) -> Result<Sql<&'a Id, S::Scope<'a>, V>, Error> {
        for (name, template) in given.names()?.iter().zip(&given.sql) {
            // A digit would join the number that its placeholder is given.
            let mut after_values = template.texts.iter().skip(1);
            if template.texts.len() != template.values.len() + 1
                || after_values.any(|text| text.starts_with(|c: char| c.is_ascii_digit()))
            {
                return Err(Error::Placeholders(name.name()));
            }
        }
        let mut output = Output {
            dialect,
            keys: Vec::new(),
            sql: Sql {
                text: String::new(),
                binds: Vec::new(),
                next_placeholder: first_placeholder,
            },
        };
        let known = [Known::of_type::<Id>(), Known::of_type::<Scope>()];
        for piece in Writer::write(&planned.plan, dialect, &self.roles, known) {
            match piece {
                Piece::Sql(sql) => output.sql.text.push_str(&sql),
                Piece::Column(column) => output.sql.text.extend(self.column(column).copied()),
                Piece::Key(Key::Id) => output.key(Key::Id, planned.id.map(Bind::Id)),
                Piece::Key(Key::Scope) => {
                    output.key(Key::Scope, S::scope(planned.scope).map(Bind::Scope));
                }
                Piece::Text(text) => output.bind(Bind::Text(text.into())),
                Piece::Integer(integer) => output.bind(Bind::Integer(integer)),
                Piece::Given(index) => output.given(given.sql.get(index)),
            }
        }
        Ok(output.sql)
    }
}

struct Output<Id, Scope, V> {
    dialect: Dialect,
    /// The number of each key that has been bound.
    keys: Vec<(Key, usize)>,
    sql: Sql<Id, Scope, V>,
}

impl<Id, Scope, V: Clone> Output<Id, Scope, V> {
    /// A key keeps its number: PostgreSQL can infer its type only where it first stands.
    fn key(&mut self, key: Key, bind: Option<Bind<Id, Scope, V>>) {
        let earlier = self.keys.iter().find(|(other, _)| *other == key);
        match (earlier, bind) {
            (Some(&(_, number)), _) if self.dialect != Dialect::MySql => self.placeholder(number),
            (_, Some(bind)) => {
                self.keys.push((key, self.sql.next_placeholder));
                self.bind(bind);
            }
            (_, None) => {}
        }
    }

    fn given(&mut self, template: Option<&Template<V>>) {
        let Some(template) = template else { return };
        let mut values = template.values.iter().cloned();
        for text in &template.texts {
            self.sql.text.push_str(text);
            if let Some(value) = values.next() {
                self.bind(Bind::Given(value));
            }
        }
    }

    fn bind(&mut self, bind: Bind<Id, Scope, V>) {
        self.placeholder(self.sql.next_placeholder);
        self.sql.binds.push(bind);
        self.sql.next_placeholder = self.sql.next_placeholder.saturating_add(1);
    }

    fn placeholder(&mut self, number: usize) {
        self.sql.text.push_str(&match self.dialect {
            Dialect::Sqlite => format!("?{number}"),
            Dialect::Postgres => format!("${number}"),
            Dialect::MySql => "?".into(),
        });
    }
}
