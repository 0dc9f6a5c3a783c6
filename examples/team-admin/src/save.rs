//! A warrant for the edit form. Those in `can` cover one ability each, and a save may be a role change too.

use gate_core::{Denied, Saves};

use crate::policy::{Ability, Member, Session, Team};

/// A member as they may be written. The field is private, so only [`Save::authorize`] makes one.
pub struct Save(Member);

impl Save {
    pub fn authorize(
        team: Team<'_>,
        actor: &Session,
        before: &Member,
        after: Member,
    ) -> Result<Self, Denied> {
        team.authorize_save(actor, Ability::Edit, before, &after)?;
        Ok(Self(after))
    }

    pub fn into_inner(self) -> Member {
        self.0
    }
}
