//! Where a table stores resources, by the names of its columns.

use super::columns::{Scoped, Unscoped};
use super::definitions::Definitions;
use super::error::Error;
use super::plan::Plan;
use super::planner::Planned;
use crate::engine::compiled::Compiled;
use crate::filter::named::NamedCondition;
use crate::resources::{JudgesActor, ResourceFilter};
use crate::user::PrimaryRole;

/// Declares a back end's `ResourceColumns`, whose columns are all of one type.
macro_rules! resource_columns {
    ($(#[$attribute:meta])* $column:ty) => {
        $(#[$attribute])*
        #[derive(Clone)]
        #[must_use]
        pub struct ResourceColumns<D, S = $crate::sql::columns::Unscoped> {
            pub(crate) table: $crate::sql::table::Table<$column>,
            types: core::marker::PhantomData<fn() -> (D, S)>,
        }

        impl<D> ResourceColumns<D> {
            /// No columns yet, which is right for a table with neither `owner:` nor `scope:`.
            pub fn new() -> Self {
                Self {
                    table: $crate::sql::table::Table::new(),
                    types: core::marker::PhantomData,
                }
            }

            /// The column of the table's `scope:` line. `NULL` is the scope `None`.
            pub fn scope(mut self, column: $column) -> ResourceColumns<D, $crate::sql::columns::Scoped> {
                self.table.scope = Some(column);
                ResourceColumns {
                    table: self.table,
                    types: core::marker::PhantomData,
                }
            }
        }

        impl<D, S> ResourceColumns<D, S> {
            /// The column of the table's `owner:` line. A row with `NULL` in it is nobody's own.
            pub fn owner(mut self, column: $column) -> Self {
                self.table.id = Some(column);
                self
            }
        }

        impl<D> Default for ResourceColumns<D> {
            fn default() -> Self {
                Self::new()
            }
        }

        impl<D, S> core::fmt::Debug for ResourceColumns<D, S> {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                self.table.fmt_as_resources(f)
            }
        }
    };
}

#[cfg(feature = "sea-query-1")]
pub(crate) use resource_columns;

resource_columns! {
    /// The columns that store the resources of the [resource table](crate::resources) `D`.
    ///
    /// Name one for each of the table's lines `owner:` and `scope:`; one too few or too many is an error. A column is
    /// written into the query as given, so it can be qualified (`d.author`), quoted, or an expression. The actor's id
    /// and scope are bound as the driver encodes them, so their types must be those that the columns store.
    ///
    /// ```
    /// use gate_core::prelude_v2::*;
    /// use gate_core::sql::{Bind, Conditions, Dialect, ResourceColumns};
    ///
    /// # policy! { pub roles Role { Member } pub abilities Ability { Ban } pub policy Team {} }
    /// policy! {
    ///     use roles Role { Member };
    ///     pub abilities DocAbility { View, Edit }
    ///
    ///     pub resource Documents(Team) for User -> Document {
    ///         owner: target.author;
    ///         scope: target.org;
    ///         let shared = target.readers.contains(&actor.id);
    ///
    ///         Member { _: own }
    ///         Member { View: * } if shared;
    ///     }
    /// }
    ///
    /// #[derive(PrimaryRole)]
    /// pub struct User { id: i64, role: Role, #[gate(scope)] org: i64 }
    /// pub struct Document { author: i64, org: i64, readers: Vec<i64> }
    ///
    /// let actor = User { id: 1, role: Role::Member, org: 7 };
    /// let columns = ResourceColumns::<Documents>::new().owner("d.author").scope("d.org");
    ///
    /// let editable = columns.to_sql(&Documents(Team).filter(&actor, DocAbility::Edit), Dialect::Postgres, 1)?;
    /// let query = format!("SELECT * FROM documents d WHERE {} ORDER BY id", editable.text);
    /// assert_eq!(editable.binds, [Bind::Scope(&7), Bind::Id(&1)]);
    ///
    /// let shared = "EXISTS (SELECT 1 FROM shares s WHERE s.document = d.id AND s.reader = ?)";
    /// let conditions = Conditions::new().define(Documents::CONDITIONS.shared, shared, [actor.id]);
    /// let filter = Documents(Team).filter(&actor, DocAbility::View);
    /// let visible = columns.to_sql_with(&filter, &conditions, Dialect::Postgres, 1)?;
    /// assert_eq!(visible.binds, [Bind::Scope(&7), Bind::Id(&1), Bind::Given(1)]);
    /// # Ok::<(), gate_core::sql::Error>(())
    /// ```
    &'static str
}

/// The resource table `D`, around its policy with or without an authority, for actors of type `A`.
#[diagnostic::on_unimplemented(
    message = "these are the columns of `{D}`, but the filter comes from `{Self}`",
    label = "expected a filter of `{D}`",
    note = "each resource table has `ResourceColumns` and `Conditions` of its own"
)]
#[allow(
    unreachable_pub,
    reason = "public bounds use it, but no user can name it"
)]
pub trait IsTable<D, A>: JudgesActor<A, __Own: Compiled<__Base = D>> {}

#[diagnostic::do_not_recommend]
impl<T: JudgesActor<A, __Own: Compiled<__Base = D>>, D, A> IsTable<D, A> for T {}

/// What columns bind of the actor's scope `V`. Without a scope column it is `()`, since a table that every scope shares
/// has none, whatever the user type has.
#[allow(
    unreachable_pub,
    reason = "public bounds use it, but no user can name it"
)]
pub trait Binds<V: ?Sized> {
    type Value: ?Sized;

    fn bound(scope: &V) -> &Self::Value;
}

impl<V: ?Sized> Binds<V> for Unscoped {
    type Value = ();

    fn bound(_: &V) -> &() {
        &()
    }
}

impl<V: ?Sized> Binds<V> for Scoped {
    type Value = V;

    fn bound(scope: &V) -> &V {
        scope
    }
}

impl<'a, Id: ?Sized, Scope: ?Sized> Planned<'a, Id, Scope> {
    pub(crate) fn bound_by<S: Binds<Scope>>(self) -> Planned<'a, Id, S::Value> {
        Planned {
            plan: self.plan,
            id: self.id,
            scope: S::bound(self.scope),
        }
    }
}

impl<D, S> ResourceColumns<D, S> {
    /// The filter as data, for a query language that has no back end here. `given` are the named conditions that you
    /// can translate, and [`Plan::Given`] counts them in that order. [`Plan::SameId`] tests the owner, and nothing tests
    /// a role or a flag.
    ///
    /// # Errors
    /// If a rule on the ability reads `target` outside those conditions, or the columns do not fit the table.
    pub fn plan<T: IsTable<D, A>, A: PrimaryRole>(
        &self,
        filter: &ResourceFilter<'_, T, A>,
        given: impl IntoIterator<Item = NamedCondition<D>>,
    ) -> Result<Plan, Error> {
        let given = Definitions::of_names(given);
        Ok(self.table.planner().plan_resources(filter, &given)?.plan)
    }
}
