//! How a column stores a role.

use alloc::vec::Vec;

use super::error::Error;
use crate::names::variant::Variant;
use crate::names::{Named, Roles};
use crate::user::{PrimaryRole, RoleStorage};

/// One way in which a role is stored.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum StoredValue {
    /// A name or a label, to be compared byte for byte.
    Text(&'static str),
    /// A number.
    Integer(i64),
}

#[derive(Clone, Debug)]
pub(crate) struct RoleColumn {
    /// Each value, with the index of its role.
    pub(super) values: Vec<(StoredValue, usize)>,
    /// Whether the values are the stored names, which an entry of a collection can misspell.
    pub(super) named: bool,
    pub(super) variants: &'static [Variant],
    pub(super) field: RoleStorage,
    pub(crate) array: bool,
    pub(crate) postgres_enum: Option<&'static str>,
}

impl RoleColumn {
    /// For a table without one.
    pub(super) const NONE: Self = Self {
        values: Vec::new(),
        named: false,
        variants: &[],
        field: RoleStorage::Unknown,
        array: false,
        postgres_enum: None,
    };

    #[inline]
    pub(super) fn is_none(&self) -> bool {
        self.variants.is_empty()
    }

    pub(super) fn of<U: PrimaryRole>() -> Self {
        let mut column = Self {
            variants: U::Role::__VARIANTS,
            field: U::__STORAGE,
            ..Self::NONE
        };
        if U::__STORAGE == RoleStorage::Names {
            column.set_names::<U::Role>();
        }
        column
    }

    pub(crate) fn set_names<R: Roles>(&mut self) {
        let variants = R::__VARIANTS.iter().zip(R::ALL);
        let names =
            variants.flat_map(|(variant, &role)| variant.spellings().map(move |name| (name, role)));
        self.set_values(names, StoredValue::Text);
        self.named = true;
    }

    pub(crate) fn set_values<T, R: Roles>(
        &mut self,
        values: impl IntoIterator<Item = (T, R)>,
        stored: fn(T) -> StoredValue,
    ) {
        self.values = values
            .into_iter()
            .map(|(value, role)| (stored(value), role.__index()))
            .collect();
        self.named = false;
    }

    pub(crate) fn set_array<R: Roles>(&mut self) {
        if self.values.is_empty() {
            self.set_names::<R>();
        }
        self.array = true;
    }

    /// The stored names and aliases of the roles, whatever the column holds.
    #[inline]
    pub(super) fn names(&self) -> impl Iterator<Item = &'static str> + use<> {
        self.variants.iter().flat_map(Variant::spellings)
    }

    #[inline]
    pub(super) fn is_for_collection(&self) -> bool {
        matches!(self.field, RoleStorage::Highest | RoleStorage::Only) || self.collects_enum()
    }

    /// The entries are the enum itself, which another crate may decode from labels of its own.
    #[inline]
    pub(super) fn collects_enum(&self) -> bool {
        matches!(self.field, RoleStorage::HighestEnum | RoleStorage::OnlyEnum)
    }

    /// A role that the values leave out would be taken for "no role", which a superuser may act on.
    pub(super) fn check<R: Named>(&self) -> Result<(), Error> {
        match (self.values.is_empty(), self.is_for_collection()) {
            (true, true) => return Err(Error::RoleIsCollection),
            (true, false) => return Err(Error::NoRoleValues),
            (false, false) if self.array => return Err(Error::RoleIsNoCollection),
            (false, _) => {}
        }
        let mut sorted = self.values.clone();
        sorted.sort_unstable();
        let pairs = sorted.iter().zip(sorted.iter().skip(1));
        let ambiguous = pairs
            .filter(|(first, second)| first.0 == second.0 && first.1 != second.1)
            .map(|(first, _)| first.1)
            .min();
        for role in R::ALL {
            if self.values.iter().all(|entry| entry.1 != role.__index()) {
                return Err(Error::RoleWithoutValue(role.stored_name()));
            }
            if ambiguous == Some(role.__index()) {
                return Err(Error::AmbiguousValue(role.stored_name()));
            }
        }
        Ok(())
    }
}

/// The methods that every back end's `Columns<U, ..>` has, over its field `table`.
macro_rules! role_methods {
    () => {
        /// The role column holds this library's stored names or aliases, as text or as a PostgreSQL or MySQL enum.
        pub fn role_names(mut self) -> Self {
            self.table.roles.set_names::<U::Role>();
            self
        }

        /// The role column holds these labels instead of the stored names. List every role; one may have several labels.
        pub fn role_labels(
            mut self,
            labels: impl IntoIterator<Item = (&'static str, U::Role)>,
        ) -> Self {
            self.table
                .roles
                .set_values(labels, $crate::sql::role_column::StoredValue::Text);
            self
        }

        /// The role column holds these integers. List every role; one may have several values.
        pub fn role_integers(mut self, values: impl IntoIterator<Item = (i64, U::Role)>) -> Self {
            self.table
                .roles
                .set_values(values, $crate::sql::role_column::StoredValue::Integer);
            self
        }

        /// The role column is a PostgreSQL array or a JSON array, for a `highest` or `only` field. Its entries are
        /// stored names, unless `role_labels` or `role_integers` says otherwise.
        pub fn role_array(mut self) -> Self {
            self.table.roles.set_array::<U::Role>();
            self
        }

        /// On PostgreSQL, the role column has this enum type, which is written into the query as given.
        ///
        /// An enum column works without this, but its index is not used. With it, a name, alias or label that the type
        /// lacks fails the query.
        pub fn postgres_enum(mut self, type_name: &'static str) -> Self {
            self.table.roles.postgres_enum = Some(type_name);
            self
        }
    };
}

pub(crate) use role_methods;
