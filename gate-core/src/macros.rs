//! The macros of `gate-macros`, documented here so that their examples run against this crate.

/// Declares roles, abilities, permissions and policies, and checks the policies while compiling.
///
/// ```
/// use gate_core::prelude_v2::*;
///
/// policy! {
///     /// Highest rank first.
///     pub roles Role { Owner, Admin, Member }
///     pub abilities Ability { View, Delete, ChangeRoleFrom, ChangeRoleTo }
///     pub permissions Permission { OpenDashboard }
///
///     #[gate(strict = 2)]
///     pub policy Staff(Org) for User {
///         // Grants: who { what: on whom }
///         * { View: * }
///         Admin { Delete | ChangeRoleFrom | ChangeRoleTo: below, OpenDashboard }
///
///         // A grant can have a condition, and say why it refuses.
///         let senior = actor.id < target.id;
///         Admin { Delete: equal except self } if senior else "ask a senior admin";
///
///         // Self overrides come before the grants.
///         * -> self { Delete: allow }
///
///         // Superusers come before both.
///         superuser: Owner;
///         superuser -> self { View | Delete: allow }
///         others -> superuser { View: pass }
///
///         // A forbid binds everyone.
///         forbid harmful if actor.read_only;
///
///         // So does a keep, whichever ability would take the last one away.
///         keep Owner by facts.owners => "the last owner stays";
///
///         // A proof is checked while compiling.
///         assert never Member { Delete: above };
///         assert never Admin { Delete: Admin except self } if !senior;
///     }
/// }
///
/// pub struct Org { owners: u32 }
///
/// #[derive(PrimaryRole)]
/// pub struct User { id: u64, role: Role, read_only: bool }
///
/// let owner = User { id: 1, role: Role::Owner, read_only: false };
/// assert!(Staff(&Org { owners: 2 }).allows(&owner, Ability::Delete, &owner));
/// assert!(!Staff(&Org { owners: 1 }).allows(&owner, Ability::Delete, &owner));
/// ```
///
/// A question goes down this list until a step settles it:
///
/// 1. Forbids and `keep` lines.
/// 2. Scope: only a flagged superuser reaches into another.
/// 3. The actor: one without a role is refused unless they are a superuser. So is one whose own record shows another
///    role or flag, unless the ability is harmless.
/// 4. The superuser context, if either user is a superuser. `pass` goes on.
/// 5. The most specific self override, if the actor is the target. `pass` goes on.
/// 6. Grants whose condition, if any, is true.
/// 7. What is left is denied.
///
/// | Attribute | On | Effect |
/// |---|---|---|
/// | `#[gate(rename = "..")]`, `#[gate(alias = "..")]` | a variant | Its stored name; another name that is read as it |
/// | `#[gate(rename_all = "..")]` | an enum | The case of its stored names, `snake_case` by default |
/// | `#[gate(serde)]`, `#[gate(sqlx)]`, `#[gate(diesel)]`, `#[gate(sea_orm)]` | an enum | That crate reads and writes it by its stored names and aliases |
/// | `#[gate(harmless)]`, `#[gate(confers)]`, `#[gate(takeover)]` | an ability | May reach higher ranks; hands out a role; becomes the target |
/// | `#[gate(removes)]`, `#[gate(plain)]` | an ability | Takes the target out of the scope; has none of the other kinds |
/// | `#[gate(ord)]` | an enum of roles | Implements `Ord` by rank, with the highest the greatest |
/// | `#[gate(strict)]` | a policy | Adds the checks `gain`, `kind`, `order`, `flag` and `scope` |
/// | `#[gate(strict = 2)]` | a policy | Adds those, `user`, `permissions` and `escape`, and asks for every ability's kind |
/// | `#[gate(changes(add = .., edit = .., remove = ..))]` | a policy | Names the abilities that judge a list of changes |
/// | `#[gate(allow(scope))]` | a table | Its resources are in every scope |
/// | `#[gate(warrants = can)]` | a policy or a table | Generates a module of values that only a successful check can make |
/// | `#[gate(allow(escalation, ..))]` | the place that the error names | Turns those checks off there |
/// | `#[gate(crate = path)]` | any declaration | Where this crate is, if it is renamed or re-exported |
///
/// `optional` and `with` lines are for permissions that a user holds as data: see [`Controls`](crate::controls::Controls)
/// for an example.
/// A `resource` table holds the same rules for things that are not users: see [`resources`](crate::resources).
///
/// Each policy becomes a struct that implements [`Policy`](crate::Policy). `docs/language.md` in the repository is the
/// full reference.
pub use gate_macros::policy;

/// Implements [`PrimaryRole`](trait@crate::PrimaryRole) for a struct. Fields called `id` and `role` need no attribute.
///
/// ```
/// use gate_core::prelude_v2::*;
///
/// policy! { pub roles Role { Admin, Member } }
///
/// #[derive(PrimaryRole)]
/// #[gate(roles = Role)]
/// struct Claims {
///     #[gate(id)] subject: String,
///     #[gate(scope)] tenant: u32,
///     #[gate(role, highest)] groups: Vec<String>,
/// }
///
/// let groups = vec!["member".into(), "beta".into(), "admin".into()];
/// assert_eq!(Claims { subject: "u1".into(), tenant: 7, groups }.primary_role(), Some(Role::Admin));
/// ```
///
/// | On a field | Meaning |
/// |---|---|
/// | `id` | The identity: anything `PartialEq`. An `Option` that is `None` is never self. |
/// | `scope` | Which tenant the user belongs to, of any `PartialEq` type. |
/// | `superuser` | A `bool`, read by policies that say `superuser: flagged`. |
/// | `permissions` | A [`SetOf`](crate::SetOf) the permissions that the user holds, read by policies with `optional`. |
/// | `role` | `Role` or `Option<Role>`. |
/// | `role, highest` | A collection; its highest rank is the role. |
/// | `role, only` | A collection with exactly one role in it; none or several give no role. |
/// | `allow(scope)` | It is no tenant, though its name makes a strict policy think so. |
/// | `allow(user)` | It is neither the user's id nor a tenant, though its name makes `strict = 2` ask. |
/// | `default = Role::Member` | The role for `None` or an empty collection, never for an unrecognised value. |
///
/// | On the struct | Meaning |
/// |---|---|
/// | `roles = Role` | The roles, where the field holds strings, or integers or a wider enum with `TryFrom`. |
/// | `role_with = path` | A `fn(&Self)` that gives the role. Needs `roles` unless the enum is in scope as `Role`. |
/// | `superuser_with = path` | A `fn(&Self) -> bool` that gives the flag. |
/// | `permissions_with = path` | A `fn(&Self)` that gives the held `SetOf`. Needs `permissions = Path` unless the enum is in scope as `Permission`. |
/// | `unscoped` | The type has no tenant, whatever its fields are called. |
/// | `allow(user)` | `strict = 2` asks about none of its fields. |
/// | `crate = path` | Where this crate is, if it is renamed or re-exported. |
pub use gate_macros::PrimaryRole;

/// Makes an enum of your own a set of roles, which a policy adopts with `use roles`.
///
/// Rank follows the order of declaration, or `#[gate(priority = N)]` on every variant (higher wins). `rename`,
/// `rename_all`, `alias` and `ord` work as in [`policy!`](crate::policy!). The enum must be `Copy`. Only this crate's traits
/// are implemented, so the derive sits beside those of serde, strum and sqlx.
///
/// ```
/// use gate_core::prelude_v2::*;
///
/// #[derive(Clone, Copy, Roles)]
/// pub enum Role {
///     #[gate(priority = 1)] Member = 0,
///     #[gate(priority = 9, alias = "root")] Admin = 1,
/// }
///
/// policy! {
///     use roles Role { Admin, Member };
///     pub abilities Ability { Ban }
///     pub policy Staff { Admin { Ban: below } }
/// }
///
/// assert!(Role::from_stored("root")?.outranks(Role::Member));
/// # Ok::<(), gate_core::UnknownName>(())
/// ```
pub use gate_macros::Roles;
