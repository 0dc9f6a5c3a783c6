//! The enum under `#[derive(Roles)]`.

use proc_macro2::TokenStream;
use syn::spanned::Spanned;

use super::attrs::crate_path;
use super::nesting::derive_input;
use super::{Attrs, EnumDecl, Noun, VariantDecl};
use crate::errors::Errors;
use crate::model::Allowed;

pub(crate) struct RolesInput {
    pub(crate) krate: TokenStream,
    pub(crate) declaration: EnumDecl,
}

pub(crate) fn parse_roles(tokens: TokenStream, errors: &mut Errors) -> Option<RolesInput> {
    let input = derive_input(tokens, errors)?;
    let syn::Data::Enum(data) = input.data else {
        errors.at(
            input.ident.span(),
            "`Roles` is for an enum of roles; a user type derives `PrimaryRole`",
        );
        return None;
    };
    if let Some(parameter) = input.generics.params.first() {
        errors.at(parameter.span(), "an enum of roles has no generics");
        return None;
    }
    let mut attrs = Attrs::from_syn(&input.attrs, errors);
    attrs.keep_of_enum(&["rename_all", "ord", "crate"], errors);
    let (mut variants, mut complete): (Vec<VariantDecl>, bool) = (Vec::new(), true);
    for variant in data.variants {
        let mut attrs = Attrs::from_syn(&variant.attrs, errors);
        attrs.keep(&["rename", "alias", "priority"], errors);
        if matches!(variant.fields, syn::Fields::Unit) {
            variants.push(VariantDecl {
                attrs,
                allowed: Allowed::default(),
                ident: variant.ident,
                discriminant: None,
            });
        } else {
            errors.at(variant.fields.span(), "a role has no fields");
            complete = false;
        }
    }
    let krate = crate_path(attrs.path("crate", errors));
    let (noun, visibility) = (Noun::Roles, TokenStream::new());
    let declaration = EnumDecl {
        noun,
        attrs,
        allowed: Allowed::default(),
        visibility,
        name: input.ident,
        adopted: None,
        variants,
        complete,
    };
    Some(RolesInput { krate, declaration })
}
