//! The fields of a user type whose names make a strict policy ask what they are.
//!
//! The names here are released: a longer list would refuse programs that compile.

use proc_macro2::Ident;

use super::derive_user::Field;
use super::{Attrs, plain};
use crate::errors::Errors;
use crate::model::Check;

const TENANTS: [&str; 6] = [
    "tenant",
    "org",
    "organization",
    "organisation",
    "workspace",
    "company",
];
const LEVEL_2_TENANTS: [&str; 3] = ["team", "project", "realm"];
const KEY_SUFFIXES: [&str; 3] = ["_id", "_uuid", "_slug"];
/// The settings that say what a field is.
const MARKS: [&str; 5] = ["id", "scope", "role", "superuser", "permissions"];

pub(crate) struct Suspects {
    /// `scope`: the first field that looks like a tenant, if the type leaves its scope open.
    pub(crate) tenant: Option<Ident>,
    /// `user`.
    pub(crate) unclear: Option<Unclear>,
}

/// A type with unmarked fields that could be its id or its scope.
pub(crate) struct Unclear {
    /// At least one.
    pub(crate) fields: Vec<Ident>,
    pub(crate) open: Open,
}

/// What the type does not say.
#[derive(Clone, Copy)]
pub(crate) enum Open {
    Id,
    Scope,
    Both,
}

pub(super) fn suspects(attrs: &Attrs, fields: &[Field], errors: &mut Errors) -> Suspects {
    let mark = |key: &str| fields.iter().find_map(|(_, attrs)| attrs.span(key));
    if let (Some(unscoped), Some(_)) = (attrs.span("unscoped"), mark("scope")) {
        errors.at(
            unscoped,
            "a field is marked `#[gate(scope)]`; keep either that or `unscoped`",
        );
    }
    let says_scope = mark("scope").or(attrs.span("unscoped")).is_some();
    let (mut tenant, mut unmarked): (Option<Ident>, Vec<Ident>) = (None, Vec::new());
    for (field, attrs) in fields {
        let allowed = attrs.allowed(&[Check::Scope, Check::User], errors);
        let syn::Member::Named(ident) = &field.member else {
            continue;
        };
        let name = plain(ident);
        if is_tenant(&name) && !says_scope && !allowed.has(Check::Scope) {
            tenant.get_or_insert_with(|| ident.clone());
        }
        let is_marked = MARKS.iter().any(|key| attrs.span(key).is_some());
        if may_be_a_key(&name) && !is_marked && !allowed.has(Check::User) {
            unmarked.push(ident.clone());
        }
    }
    let open = match (mark("id").is_some(), says_scope) {
        (true, true) => None,
        (false, true) => Some(Open::Id),
        (true, false) => Some(Open::Scope),
        (false, false) => Some(Open::Both),
    };
    let is_allowed = attrs.allowed(&[Check::User], errors).has(Check::User);
    let unclear = open
        .filter(|_| !is_allowed && !unmarked.is_empty())
        .map(|open| Unclear {
            fields: unmarked,
            open,
        });
    Suspects { tenant, unclear }
}

fn is_tenant(name: &str) -> bool {
    let stem = name.strip_suffix("_id").or(name.strip_suffix("_uuid"));
    TENANTS.contains(&stem.unwrap_or(name))
}

fn may_be_a_key(name: &str) -> bool {
    TENANTS.contains(&name)
        || LEVEL_2_TENANTS.contains(&name)
        || KEY_SUFFIXES.iter().any(|suffix| name.ends_with(suffix))
}
