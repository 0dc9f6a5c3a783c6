//! The module of `#[gate(warrants = can)]`: a type for each action, which only a successful check can make.

mod types;

use proc_macro2::TokenStream;
use quote::{format_ident, quote, quote_spanned};

use self::types::{Module, Takes};
use super::expansion::Expansion;
use super::tokens::{near, number, respan};
use crate::model::{ActionKind, CHANGES_WARRANT, ROLE_CHANGE_WARRANT, Special};
use crate::syntax::{Noun, Written, plain};

pub(super) fn module(expansion: &Expansion<'_>) -> Option<TokenStream> {
    let (krate, syntax, base) = (expansion.krate, expansion.policy.syntax, expansion.base());
    let (name, visibility) = (syntax.warrants.as_ref()?, &syntax.visibility);
    let (policy, span) = (&syntax.name, near(name.span()));
    let lifetime = (!matches!(syntax.facts, Written::No)).then(|| quote!(<'static>));
    // A path to the crate that may be relative is reached through the module's parent.
    let alias =
        (!krate.to_string().starts_with("::")).then(|| format_ident!("__{}_private", plain(name)));
    let module = Module {
        private: alias
            .as_ref()
            .map_or_else(|| quote!(#krate::__private), |alias| quote!(super::#alias)),
        policy: quote!(self::__Policy #lifetime),
        link: format!("[`{0}`](super::{0})", plain(policy)),
    };
    let (alias, declared) = (alias.iter(), respan(base, name.span()));
    let check = quote_spanned!(span=> #krate::__private::declares::<#declared, #name::__Policy #lifetime>());

    let variants = |noun: Noun| {
        expansion
            .only_enum(noun)
            .filter(|only| !only.is_oversized())
            .map_or(&[][..], |only| &only.variants)
    };
    let abilities = variants(Noun::Abilities);
    let is_half = |name: &str| {
        matches!(
            Special::called(name),
            Some(Special::ChangeRoleFrom | Special::ChangeRoleTo)
        )
    };
    let changes_roles = expansion.policy.model.role_change().is_some();
    let mut warrants = TokenStream::new();
    for (action, variant) in abilities
        .iter()
        .chain(variants(Noun::Permissions))
        .enumerate()
    {
        let (mut ident, action, private) = (
            variant.syntax.ident.clone(),
            number(action),
            &module.private,
        );
        ident.set_span(near(ident.span()));
        if expansion.is_table() {
            warrants.extend(module.on_resource(&ident, &action));
            continue;
        }
        let action = quote!(#private::ActionId(#action));
        warrants.extend(match variant.kind {
            _ if changes_roles
                && (is_half(&variant.ident) || variant.ident == ROLE_CHANGE_WARRANT) =>
            {
                continue;
            }
            _ if syntax.changes.is_some() && variant.ident == CHANGES_WARRANT => continue,
            ActionKind::Permission => module.permission(&ident, &action),
            ActionKind::Confers => {
                module.ability(&ident, &action, Takes::conferring(&expansion.policy.model))
            }
            ActionKind::Plain | ActionKind::Takeover => {
                module.ability(&ident, &action, Takes::User)
            }
        });
    }
    warrants.extend(changes_roles.then(|| module.role_change()));
    warrants.extend(syntax.changes.as_ref().map(|_| module.apply()));
    let summary = format!(
        " The warrants of {}: values that only a successful check can make.",
        module.link
    );
    Some(quote! {
        #(use #krate::__private as #alias;)*

        const _: () = #check;

        #[doc = #summary]
        ///
        /// Let a function that writes take one, and no route can reach it without asking. A warrant holds the target
        /// that was asked about, and is used up when it is passed on. It records no actor, scope, facts or authority.
        #visibility mod #name {
            pub(super) use super::#policy as __Policy;

            #warrants
        }
    })
}
