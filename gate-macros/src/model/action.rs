//! Abilities and permissions, and the names that mean something to the library.

use super::allowed::Allowed;

/// The one warrant for both halves of a role change.
pub(crate) const ROLE_CHANGE_WARRANT: &str = "ChangeRole";

/// The warrant for a list of changes.
pub(crate) const CHANGES_WARRANT: &str = "Apply";

/// The abilities that remove by their names.
pub(crate) const REMOVING: [&str; 3] = ["Remove", "Delete", "Ban"];

/// The abilities, then the permissions, then one action for all resources.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Debug)]
pub(crate) struct ActionId(pub(crate) usize);

pub(crate) struct Action {
    pub(crate) name: String,
    pub(crate) kind: ActionKind,
    pub(crate) harmless: bool,
    /// Whether it takes its target out of the scope. Only `keep`, `changes` and `strict = 2` read it.
    pub(crate) removes: bool,
    /// Whether it is marked as having none of the other kinds.
    pub(crate) plain: bool,
    pub(crate) allowed: Allowed,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Debug)]
pub(crate) enum ActionKind {
    Plain,
    Confers,
    Takeover,
    /// Has no target.
    Permission,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Special {
    View,
    Create,
    Invite,
    Impersonate,
    ChangeRoleFrom,
    ChangeRoleTo,
}

impl Special {
    pub(crate) const ALL: [Self; 6] = [
        Self::View,
        Self::Create,
        Self::Invite,
        Self::Impersonate,
        Self::ChangeRoleFrom,
        Self::ChangeRoleTo,
    ];

    /// The ability's name, and the mark that the name stands for.
    fn entry(self) -> (&'static str, Option<&'static str>) {
        match self {
            Self::View => ("View", Some("harmless")),
            Self::Create => ("Create", Some("confers")),
            Self::Invite => ("Invite", Some("confers")),
            Self::Impersonate => ("Impersonate", Some("takeover")),
            Self::ChangeRoleFrom => ("ChangeRoleFrom", None),
            Self::ChangeRoleTo => ("ChangeRoleTo", Some("confers")),
        }
    }

    pub(crate) fn name(self) -> &'static str {
        self.entry().0
    }

    pub(crate) fn mark(self) -> Option<&'static str> {
        self.entry().1
    }

    pub(crate) fn called(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|special| special.name() == name)
    }
}
