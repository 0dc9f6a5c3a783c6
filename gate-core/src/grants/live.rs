use core::fmt;
use std::sync::{Arc, PoisonError, RwLock};

use super::Grants;
use crate::calls::policy::Policy;

/// A table of [`Grants`] that can be replaced while other threads are checking.
///
/// Take [`current`](Self::current) once for each request, so that all its checks see one table.
///
/// ```
/// # use gate_core::{prelude::*, Grants, LiveGrants};
/// # policy! {
/// #     pub roles Role { Admin, Member }
/// #     pub abilities Ability { Ban }
/// #     pub policy Staff { Admin { Ban: below } }
/// # }
/// # #[derive(PrimaryRole)] struct User { id: u64, role: Role }
/// # let admin = User { id: 1, role: Role::Admin };
/// let live = LiveGrants::new(Grants::<Staff>::compiled());
/// assert!(Staff.with(&live.current()).allows_any(&admin, Ability::Ban));
///
/// live.replace(Grants::none());
/// assert!(!Staff.with(&live.current()).allows_any(&admin, Ability::Ban));
/// ```
pub struct LiveGrants<P: Policy>(RwLock<Arc<Grants<P>>>);

impl<P: Policy> LiveGrants<P> {
    /// Starts with `grants` in force.
    #[must_use]
    pub fn new(grants: Grants<P>) -> Self {
        Self(RwLock::new(Arc::new(grants)))
    }

    /// The table in force. A later [`replace`](Self::replace) does not change it.
    #[must_use]
    pub fn current(&self) -> Arc<Grants<P>> {
        Arc::clone(&self.0.read().unwrap_or_else(PoisonError::into_inner))
    }

    /// Puts `grants` in force, all at once.
    pub fn replace(&self, grants: Grants<P>) {
        let grants = Arc::new(grants);
        *self.0.write().unwrap_or_else(PoisonError::into_inner) = grants;
    }
}

impl<P: Policy> fmt::Debug for LiveGrants<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("LiveGrants").field(&self.current()).finish()
    }
}
