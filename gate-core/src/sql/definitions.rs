//! The named conditions that were given SQL, behind every back end's `Conditions`.

use alloc::vec::Vec;
use core::fmt;

use super::error::Error;
use crate::filter::named::NamedCondition;

/// Named conditions of `P`, each with its SQL in a back end's form `S`. [`Plan::Given`](super::Plan::Given) counts them.
pub(crate) struct Definitions<P, S> {
    names: Vec<NamedCondition<P>>,
    pub(crate) sql: Vec<S>,
}

impl<P, S> Definitions<P, S> {
    pub(crate) fn new() -> Self {
        Self {
            names: Vec::new(),
            sql: Vec::new(),
        }
    }

    pub(crate) fn push(&mut self, name: NamedCondition<P>, sql: S) {
        self.names.push(name);
        self.sql.push(sql);
    }

    /// # Errors
    /// If one was given twice.
    pub(crate) fn names(&self) -> Result<&[NamedCondition<P>], Error> {
        for (index, name) in self.names.iter().enumerate() {
            let mut earlier = self.names.iter().take(index);
            if earlier.any(|other| other.index() == name.index()) {
                return Err(Error::GivenTwice(name.name()));
            }
        }
        Ok(&self.names)
    }
}

impl<P> Definitions<P, ()> {
    /// Those whose SQL the caller keeps.
    pub(super) fn of_names(names: impl IntoIterator<Item = NamedCondition<P>>) -> Self {
        let names: Vec<_> = names.into_iter().collect();
        Self {
            sql: alloc::vec![(); names.len()],
            names,
        }
    }
}

impl<P, S: Clone> Clone for Definitions<P, S> {
    fn clone(&self) -> Self {
        Self {
            names: self.names.clone(),
            sql: self.sql.clone(),
        }
    }
}

impl<P, S> fmt::Debug for Definitions<P, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Conditions").field(&self.names).finish()
    }
}
