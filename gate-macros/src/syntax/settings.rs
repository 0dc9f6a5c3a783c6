//! Every setting that `#[gate(..)]` knows.

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Shape {
    Bare,
    Assigned,
    List,
    BareOrAssigned,
}

/// The settings that store an enum by its names, each with the feature of gate-core that it needs.
pub(crate) const STORES: [(&str, &str); 4] = [
    ("serde", "serde"),
    ("sqlx", "sqlx-0_9"),
    ("diesel", "diesel-2"),
    ("sea_orm", "sea-query-1"),
];

/// Each setting, its shape, an example, and where it belongs.
pub(super) const SETTINGS: [(&str, Shape, &str, &str); 32] = [
    (
        "crate",
        Shape::Assigned,
        "crate = path",
        "a declaration, or the type under a derive",
    ),
    (
        "allow",
        Shape::List,
        "allow(escalation)",
        "a line, a block or a policy",
    ),
    ("strict", Shape::BareOrAssigned, "strict = 2", "a policy"),
    ("warrants", Shape::Assigned, "warrants = can", "a policy"),
    (
        "ord",
        Shape::Bare,
        "ord",
        "an enum of roles, where it is declared",
    ),
    (
        "rename_all",
        Shape::Assigned,
        "rename_all = \"kebab-case\"",
        "an enum, where it is declared",
    ),
    (
        "serde",
        Shape::Bare,
        "serde",
        "an enum, where it is declared",
    ),
    (
        "sqlx",
        Shape::BareOrAssigned,
        "sqlx",
        "an enum, where it is declared",
    ),
    (
        "diesel",
        Shape::BareOrAssigned,
        "diesel",
        "an enum, where it is declared",
    ),
    (
        "sea_orm",
        Shape::BareOrAssigned,
        "sea_orm",
        "an enum, where it is declared",
    ),
    (
        "rename",
        Shape::Assigned,
        "rename = \"name\"",
        "a variant, where it is declared",
    ),
    (
        "alias",
        Shape::Assigned,
        "alias = \"name\"",
        "a variant, where it is declared",
    ),
    (
        "priority",
        Shape::Assigned,
        "priority = 10",
        "a variant under `#[derive(Roles)]`; in `policy!`, order gives the rank",
    ),
    (
        "harmless",
        Shape::Bare,
        "harmless",
        "an ability or a permission",
    ),
    ("plain", Shape::Bare, "plain", "an ability or a permission"),
    ("removes", Shape::Bare, "removes", "an ability"),
    (
        "changes",
        Shape::List,
        "changes(add = Invite, edit = Edit, remove = Remove)",
        "a policy",
    ),
    ("confers", Shape::Bare, "confers", "an ability"),
    ("takeover", Shape::Bare, "takeover", "an ability"),
    ("id", Shape::Bare, "id", "a field of the user type"),
    ("scope", Shape::Bare, "scope", "a field of the user type"),
    (
        "superuser",
        Shape::Bare,
        "superuser",
        "a `bool` field of the user type",
    ),
    ("role", Shape::Bare, "role", "a field of the user type"),
    (
        "highest",
        Shape::Bare,
        "role, highest",
        "the role field of the user type",
    ),
    (
        "only",
        Shape::Bare,
        "role, only",
        "the role field of the user type",
    ),
    (
        "default",
        Shape::Assigned,
        "default = Role::Member",
        "the role field of the user type",
    ),
    (
        "permissions",
        Shape::BareOrAssigned,
        "permissions",
        "a `SetOf` field of the user type",
    ),
    (
        "permissions_with",
        Shape::Assigned,
        "permissions_with = path",
        "the user struct",
    ),
    ("unscoped", Shape::Bare, "unscoped", "the user struct"),
    ("roles", Shape::Assigned, "roles = Role", "the user struct"),
    (
        "role_with",
        Shape::Assigned,
        "role_with = path",
        "the user struct",
    ),
    (
        "superuser_with",
        Shape::Assigned,
        "superuser_with = path",
        "the user struct",
    ),
];

impl Shape {
    pub(super) fn accepts(self, written: Self) -> bool {
        self == written || (self == Self::BareOrAssigned && written != Self::List)
    }
}
