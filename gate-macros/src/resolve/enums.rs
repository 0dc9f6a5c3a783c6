//! The enums of one `policy!`, and what must hold of them together.

use std::collections::BTreeMap;

use super::case;
use super::variants::{Enum, Variant, resolve};
use crate::errors::Errors;
use crate::model::{MAX_ACTIONS, MAX_ROLES};
use crate::syntax::{Input, Noun, plain};

pub(crate) struct Enums<'a> {
    pub(crate) all: Vec<Enum<'a>>,
    /// Whether policies can be read against these enums at all.
    pub(crate) usable: bool,
    /// Whether a name that is not among them is certainly a mistake of its own.
    pub(crate) complete: bool,
}

impl<'a> Enums<'a> {
    pub(crate) fn of(&self, noun: Noun) -> Option<&Enum<'a>> {
        self.all
            .iter()
            .find(|declared| declared.syntax.noun == noun)
    }

    pub(crate) fn variants(&self, noun: Noun) -> &[Variant<'a>] {
        self.of(noun).map_or(&[], |declared| &declared.variants)
    }
}

pub(crate) fn enums<'a>(input: &'a Input, errors: &mut Errors) -> Enums<'a> {
    let all: Vec<Enum<'a>> = input
        .enums
        .iter()
        .map(|declaration| resolve(declaration, errors))
        .collect();
    let complete = input.complete && input.enums.iter().all(|declaration| declaration.complete);
    let mut enums = Enums {
        all,
        usable: true,
        complete,
    };
    let before = errors.count();
    for (index, later) in input
        .enums
        .iter()
        .enumerate()
        .filter(|_| !input.policies.is_empty())
    {
        if let Some(first) = input.enums[..index]
            .iter()
            .find(|first| first.noun == later.noun)
        {
            let (noun, first): (&str, String) = (later.noun.keyword(), plain(&first.name));
            errors.at(
                later.name.span(),
                format_args!(
                    "the {noun} here are already `{first}`; declare these in another `policy!`"
                ),
            );
        }
    }
    if let Some(policy) = input.policies.first().filter(|_| input.complete) {
        let missing: Option<&str> = match (
            enums.of(Noun::Roles),
            enums.of(Noun::Abilities).or(enums
                .of(Noun::Permissions)
                .filter(|_| policy.table.is_none())),
        ) {
            (None, _) => Some("roles"),
            (_, None) => Some("abilities"),
            _ => None,
        };
        if let Some(noun) = missing {
            let fix = format!(
                "add `{noun} Name {{ .. }}` to this `policy!`, or adopt an enum with `use {noun} path {{ .. }};`"
            );
            errors.at(
                policy.name.span(),
                format_args!("`{}` has no {noun}; {fix}", policy.name),
            );
        }
    }
    refuse_mixed(input, errors);
    let (abilities, permissions) = (
        enums.variants(Noun::Abilities),
        enums.variants(Noun::Permissions),
    );
    // Without a policy there may be several enums of a kind, and the limit holds for each.
    let alone = enums
        .all
        .iter()
        .filter(|declared| declared.syntax.noun != Noun::Roles)
        .find_map(|declared| declared.variants.get(MAX_ACTIONS));
    if let Some(extra) = abilities
        .iter()
        .chain(permissions)
        .nth(MAX_ACTIONS)
        .or(alone)
    {
        errors.at(
            extra.syntax.ident.span(),
            "too many abilities and permissions: the limit is 1,024 together",
        );
    }
    let usable =
        errors.count() == before && (1..=MAX_ROLES).contains(&enums.variants(Noun::Roles).len());
    let complete = complete && !share_a_name(abilities, permissions, errors);
    (enums.usable, enums.complete) = (usable, complete);
    enums
}

/// A table and a policy in one `policy!` would have the same abilities.
fn refuse_mixed(input: &Input, errors: &mut Errors) {
    let first = |is_table: bool| {
        let mut all = input.policies.iter();
        all.find(|declaration| declaration.table.is_some() == is_table)
    };
    if let (Some(table), Some(policy)) = (first(true), first(false)) {
        errors.at(
            table.name.span(),
            format_args!(
                "the abilities here are those of `{}`, for users; move `{}` to a `policy!` of its own, with its own abilities and a `use roles` line",
                policy.name, table.name
            ),
        );
    }
}

fn share_a_name(
    abilities: &[Variant<'_>],
    permissions: &[Variant<'_>],
    errors: &mut Errors,
) -> bool {
    let spellings = |variant: &Variant<'_>| -> Vec<String> {
        [&variant.name]
            .into_iter()
            .chain(&variant.aliases)
            .map(|name| case::folded(name))
            .chain([format!(" {}", variant.ident)])
            .collect()
    };
    let mut taken: BTreeMap<String, usize> = BTreeMap::new();
    for (index, ability) in abilities.iter().enumerate() {
        for name in spellings(ability) {
            taken.insert(name, index);
        }
    }
    let before = errors.count();
    for permission in permissions {
        if let Some(ability) = spellings(permission)
            .iter()
            .find_map(|name| Some(&abilities[*taken.get(name)?].ident))
        {
            errors.at(
                permission.syntax.ident.span(),
                format_args!("the ability `{ability}` already has this name; rename one of them"),
            );
        }
    }
    errors.count() > before
}
