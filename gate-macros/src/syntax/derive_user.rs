//! The struct under `#[derive(PrimaryRole)]`.

use proc_macro2::{Ident, TokenStream};
use quote::quote_spanned;
use syn::spanned::Spanned;

use super::attrs::crate_path;
use super::derive_suspects::{Suspects, suspects};
use super::nesting::derive_input;
use super::{Attrs, plain};
use crate::errors::Errors;

pub(crate) struct UserInput {
    pub(crate) krate: TokenStream,
    pub(crate) name: Ident,
    pub(crate) generics: syn::Generics,
    /// `None` after an error.
    pub(crate) user: Option<User>,
    /// Whether the input asks for `HoldsPermissions`, or has an unreadable setting that may have.
    pub(crate) may_hold: bool,
}

pub(crate) struct User {
    pub(crate) id: FieldRef,
    pub(crate) scope: Option<FieldRef>,
    pub(crate) suspects: Suspects,
    pub(crate) flag: Option<Flag>,
    pub(crate) held: Option<Held>,
    pub(crate) role: RoleSource,
    /// The enum of roles, where it does not follow from the field's type.
    pub(crate) roles: Option<TokenStream>,
}

#[derive(Clone)]
pub(crate) struct FieldRef {
    pub(crate) member: syn::Member,
    pub(crate) ty: syn::Type,
}

pub(crate) enum Flag {
    Field(Box<FieldRef>),
    Function(TokenStream),
}

/// Where the held permissions come from.
pub(crate) enum Held {
    Field(Box<FieldRef>),
    Function {
        path: TokenStream,
        permissions: TokenStream,
    },
}

pub(crate) enum RoleSource {
    Field {
        field: Box<FieldRef>,
        strategy: Strategy,
        default: Option<TokenStream>,
    },
    Function(TokenStream),
}

#[derive(Clone, Copy)]
pub(crate) enum Strategy {
    One,
    Highest,
    Only,
}

pub(super) type Field = (FieldRef, Attrs);

pub(crate) fn parse_user(tokens: TokenStream, errors: &mut Errors) -> Option<UserInput> {
    let input = derive_input(tokens, errors)?;
    let mut attrs = Attrs::from_syn(&input.attrs, errors);
    attrs.keep(
        &[
            "roles",
            "role_with",
            "superuser_with",
            "permissions",
            "permissions_with",
            "unscoped",
            "allow",
            "crate",
        ],
        errors,
    );
    let krate = crate_path(attrs.path("crate", errors));
    let mut user: Option<User> = None;
    let mut may_hold = speaks_of_permissions(&attrs);
    if let syn::Data::Struct(data) = &input.data {
        let read = |(field, member): (&syn::Field, syn::Member)| -> Field {
            let mut attrs = Attrs::from_syn(&field.attrs, errors);
            attrs.keep(
                &[
                    "id",
                    "role",
                    "scope",
                    "superuser",
                    "permissions",
                    "highest",
                    "only",
                    "default",
                    "allow",
                ],
                errors,
            );
            (
                FieldRef {
                    member,
                    ty: field.ty.clone(),
                },
                attrs,
            )
        };
        let fields: Vec<Field> = data
            .fields
            .iter()
            .zip(data.fields.members())
            .map(read)
            .collect();
        may_hold |= fields.iter().any(|(_, attrs)| speaks_of_permissions(attrs));
        user = assemble(&input.ident, &attrs, &fields, errors);
    } else {
        errors.at(
            input.ident.span(),
            "`PrimaryRole` is derived for a struct; an enum of roles derives `Roles`\n\
             help: for an enum of kinds of user, implement `PrimaryRole` by hand, or keep the enum in a struct \
             and find its role with `#[gate(role_with = path)]`",
        );
    }
    Some(UserInput {
        krate,
        name: input.ident,
        generics: input.generics,
        user: user.filter(|_| errors.count() == 0),
        may_hold,
    })
}

fn speaks_of_permissions(attrs: &Attrs) -> bool {
    attrs.faulty
        || attrs
            .span("permissions")
            .or(attrs.span("permissions_with"))
            .is_some()
}

fn assemble(name: &Ident, attrs: &Attrs, fields: &[Field], errors: &mut Errors) -> Option<User> {
    // A misspelled attribute may be the very one that seems missing.
    let sure = errors.count() == 0;
    let id = marked(fields, "id", errors).or_else(|| called(fields, "id"));
    if id.is_none() && sure {
        errors.at(
            name.span(),
            format_args!("`{name}` has no id; call a field `id`, or mark one `#[gate(id)]`"),
        );
    }
    let scope = marked(fields, "scope", errors).map(|(field, _)| field.clone());

    let suspects = suspects(attrs, fields, errors);

    let flag_field = marked(fields, "superuser", errors);
    refuse_both(attrs, "superuser_with", flag_field, "superuser", errors);
    let flag_function = attrs.path("superuser_with", errors).map(Flag::Function);
    let flag =
        flag_function.or_else(|| flag_field.map(|(field, _)| Flag::Field(Box::new(field.clone()))));

    let held = held(attrs, fields, sure, errors);

    let mut roles = attrs.path("roles", errors);
    let mut role_field = marked(fields, "role", errors);
    refuse_both(attrs, "role_with", role_field, "role", errors);
    let role = if let Some(span) = attrs.span("role_with") {
        // A derive cannot see what a function returns.
        roles.get_or_insert_with(|| quote_spanned!(span=> Role));
        attrs.path("role_with", errors).map(RoleSource::Function)
    } else {
        role_field = role_field.or_else(|| called(fields, "role"));
        role_field.map(|field| role_source(field, attrs.span("roles").is_some() || !sure, errors))
    };
    let strays = fields
        .iter()
        .filter(|field| !role_field.is_some_and(|role| std::ptr::eq(role, *field)));
    let stray = strays
        .flat_map(|(_, attrs)| {
            ["highest", "only", "default"].map(|key| Some((key, attrs.span(key)?)))
        })
        .flatten()
        .next();
    match stray {
        Some((key, span)) if sure => errors.at(span, format_args!("`{key}` is for the role field, marked `#[gate(role)]`")),
        None if sure && role_field.is_none() && attrs.span("role_with").is_none() => errors.at(
            name.span(),
            format_args!("`{name}` has no role; call a field `role`, mark one `#[gate(role)]`, or add `#[gate(role_with = path)]`"),
        ),
        _ => {}
    }
    Some(User {
        id: id?.0.clone(),
        scope,
        suspects,
        flag,
        held,
        role: role?,
        roles,
    })
}

fn held(attrs: &Attrs, fields: &[Field], sure: bool, errors: &mut Errors) -> Option<Held> {
    let field = marked(fields, "permissions", errors);
    refuse_both(attrs, "permissions_with", field, "permissions", errors);
    if let Some((_, attrs)) = field
        && let Some(span) = attrs.span("permissions")
        && attrs.path("permissions", errors).is_some()
    {
        errors.at(
            span,
            "the field's type names the enum; write `#[gate(permissions)]`",
        );
    }
    match (attrs.span("permissions_with"), attrs.span("permissions")) {
        (Some(_), Some(named)) if attrs.tokens("permissions").is_empty() => {
            errors.at(
                named,
                "on the struct, write it as `#[gate(permissions = Permission)]`",
            );
            None
        }
        (Some(function), named) => Some(Held::Function {
            path: attrs.path("permissions_with", errors)?,
            // A derive cannot see what a function returns.
            permissions: match named {
                Some(_) => attrs.path("permissions", errors)?,
                None => quote_spanned!(function=> Permission),
            },
        }),
        (None, Some(named)) if sure => {
            errors.at(
                named,
                "on the struct, `permissions = Path` names the enum for `permissions_with = path`; \
                 a `SetOf` field needs only `#[gate(permissions)]` on the field",
            );
            None
        }
        (None, _) => field.map(|(field, _)| Held::Field(Box::new(field.clone()))),
    }
}

fn role_source((field, attrs): &Field, roles_named: bool, errors: &mut Errors) -> RoleSource {
    let strategy: Strategy = match (attrs.span("highest"), attrs.span("only")) {
        (Some(_), Some(only)) => {
            errors.at(only, "choose one of `highest` and `only`");
            Strategy::Only
        }
        (Some(_), None) => Strategy::Highest,
        (None, Some(_)) => Strategy::Only,
        (None, None) => Strategy::One,
    };
    if !attrs.faulty {
        refuse_plain_misfits(&field.ty, strategy, roles_named, errors);
    }
    RoleSource::Field {
        field: Box::new(field.clone()),
        strategy,
        default: attrs.path("default", errors),
    }
}

/// Trait bounds would refuse these types too, but again at every use of the struct.
fn refuse_plain_misfits(
    ty: &syn::Type,
    strategy: Strategy,
    roles_named: bool,
    errors: &mut Errors,
) {
    const STORED: [&str; 12] = [
        "String", "str", "i8", "i16", "i32", "i64", "isize", "u8", "u16", "u32", "u64", "usize",
    ];
    const LISTS: [&str; 4] = ["Vec", "VecDeque", "HashSet", "BTreeSet"];
    let (mut inner, mut is_list) = (ty, false);
    let leaf: Option<&Ident> = loop {
        inner = match inner {
            syn::Type::Reference(syn::TypeReference { elem, .. })
            | syn::Type::Group(syn::TypeGroup { elem, .. }) => elem,
            syn::Type::Path(path) => {
                let Some(last) = path.path.segments.last() else {
                    break None;
                };
                let syn::PathArguments::AngleBracketed(arguments) = &last.arguments else {
                    break Some(&last.ident);
                };
                let list = LISTS.iter().any(|list| last.ident == list);
                is_list |= list;
                match arguments.args.first() {
                    Some(syn::GenericArgument::Type(argument))
                        if list || last.ident == "Option" =>
                    {
                        argument
                    }
                    _ => break None,
                }
            }
            _ => break None,
        };
    };
    let is_bytes = leaf.is_some_and(|leaf| leaf == "u8");
    if is_list && !is_bytes && matches!(strategy, Strategy::One) {
        errors.push(syn::Error::new_spanned(
            ty,
            "say which of these is the primary role: `#[gate(role, highest)]` or `#[gate(role, only)]`",
        ));
    } else if let Some(leaf) = leaf.filter(|&leaf| !roles_named && leaf == "bool") {
        errors.at(
            leaf.span(),
            "a `bool` is not a role\n\
             help: say which role it stands for in a function, and put `#[gate(role_with = path)]` on the struct; \
             or implement `PrimaryRole` by hand",
        );
    } else if let Some(leaf) =
        leaf.filter(|leaf| !roles_named && STORED.iter().any(|stored| leaf == stored))
    {
        errors.at(
            leaf.span(),
            format_args!(
                "to read a role from `{leaf}`, name the enum on the struct: `#[gate(roles = Role)]`"
            ),
        );
    }
}

fn marked<'a>(fields: &'a [Field], key: &str, errors: &mut Errors) -> Option<&'a Field> {
    let mut found = fields
        .iter()
        .filter_map(|field| Some((field, field.1.span(key)?)));
    let (first, _) = found.next()?;
    for (_, span) in found {
        let other = quote::ToTokens::to_token_stream(&first.0.member).to_string();
        errors.at(
            span,
            format_args!("only one field can be the `{key}`, and `{other}` already is"),
        );
    }
    Some(first)
}

fn called<'a>(fields: &'a [Field], name: &str) -> Option<&'a Field> {
    fields.iter().find(
        |(field, _)| matches!(&field.member, syn::Member::Named(ident) if plain(ident) == name),
    )
}

fn refuse_both(
    attrs: &Attrs,
    function: &str,
    field: Option<&Field>,
    key: &str,
    errors: &mut Errors,
) {
    if let (Some(_), Some((field, field_attrs))) = (attrs.span(function), field) {
        let span = field_attrs.span(key).unwrap_or_else(|| field.ty.span());
        errors.at(
            span,
            format_args!("the struct already has `{function}`; keep either that or this"),
        );
    }
}
