//! `with` in a table of resources. It names a permission of the wrapped policy, whose enum the macro cannot see.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use super::expansion::Expansion;
use super::tokens::{near, number, optional};
use super::{quiet, resources};
use crate::resolve::With;
use crate::syntax::plain;

/// The arms of the parts that the blocks stand for.
pub(super) fn arms(expansion: &Expansion<'_>) -> TokenStream {
    let (krate, alias) = (expansion.krate, resources::policy_alias(expansion));
    let arm = |with: &With<'_>| {
        let (index, name) = (number(with.part.0), plain(with.permission));
        quote! {
            #index => #krate::__private::has(
                self.0,
                __actor,
                const { #krate::__private::permission_called::<#alias<'static>>(#name) },
            ),
        }
    };
    let firsts = expansion.policy.withs.iter().filter(|with| with.is_first);
    firsts.map(arm).collect()
}

/// Names each permission as a path, for the compiler to look up and an editor to follow, and refuses a harmless one
/// that opens a harmful ability. A name that does not resolve keeps its constant from adding a second error.
pub(super) fn checks(expansion: &Expansion<'_>) -> Option<TokenStream> {
    let (krate, alias, policy) = (
        expansion.krate,
        resources::policy_alias(expansion),
        expansion.policy,
    );
    let check = |with: &With<'_>| {
        let rules = policy.model.rules.iter().zip(&policy.origins);
        let harmful = rules
            .filter(|(_, origin)| std::ptr::eq(origin.statement, with.statement))
            .flat_map(|(rule, _)| &rule.actions)
            .map(|&ability| &policy.model[ability])
            .find(|ability| !ability.harmless);
        let (name, harmful) = (
            plain(with.permission),
            optional(harmful.map(|ability| &ability.name)),
        );
        let (variant, span) = (quiet::marked(with.permission), near(with.permission.span()));
        let path = quote_spanned!(span=> __Permission::#variant);
        let refuse = quote_spanned!(span=> ::core::panic!("{}", __complaint.text()));
        quote! {
            const _: () = {
                let _: __Permission = #path;
                if let Some(__complaint) = #krate::__private::complain_of_with::<#alias<'static>>(#name, #harmful) {
                    #refuse;
                }
            };
        }
    };
    let checks = policy.withs.iter().map(check);
    (!policy.withs.is_empty()).then(|| {
        quiet::derived(
            krate,
            &quote! {
                use ::core::option::Option::{None, Some};
                type __Permission = <#alias<'static> as #krate::Policy>::Permission;
                #(#checks)*
            },
        )
    })
}
