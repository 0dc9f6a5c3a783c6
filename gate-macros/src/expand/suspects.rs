//! The derive's side of the checks `scope` and `user`: an error that waits until a strict policy asks for it.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::strict::refusal;
use crate::errors::one_of;
use crate::syntax::{Open, Suspects, Unclear, UserInput, plain};

/// A method of `PrimaryRole`, and the impl that it names. `header` is an impl's part from `for` on.
pub(super) fn checks(
    input: &UserInput,
    suspects: &Suspects,
    header: &TokenStream,
) -> Option<(TokenStream, TokenStream)> {
    let Suspects { tenant, unclear } = suspects;
    if tenant.is_none() && unclear.is_none() {
        return None;
    }
    let (krate, generics) = (&input.krate, &input.generics);
    let switches =
        quote!(const __SCOPE: ::core::primitive::bool, const __USER: ::core::primitive::bool);
    let mut generics = generics.clone();
    let added: syn::Generics = syn::parse_quote!(<#switches>);
    generics.params.extend(added.params);
    let impl_generics = generics.split_for_impl().0;
    // `user` comes first, since its fixes also mend `scope`.
    let user = unclear
        .iter()
        .filter_map(|unclear| user(&plain(&input.name), unclear, tenant.is_some()));
    let scope = tenant.iter().map(scope);
    let suspect = quote!(#krate::__private::Suspect<__SCOPE, __USER>);
    let method = quote! {
        #[inline]
        fn __refuse_suspect<#switches>() {
            <Self as #suspect>::REFUSE
        }
    };
    let item = quote! {
        #[automatically_derived]
        #[doc(hidden)]
        impl #impl_generics #suspect #header {
            const REFUSE: () = { #(if __USER { #user })* #(if __SCOPE { #scope })* };
        }
    };
    Some((method, item))
}

fn scope(field: &Ident) -> TokenStream {
    refusal(
        field.span(),
        &format!(
            "`{}` looks like a tenant, but no policy compares it, so one tenant's users can act on another's\n\
             help: mark it `#[gate(scope)]`; if it is none, put `#[gate(allow(scope))]` on it",
            plain(field)
        ),
    )
}

/// If a field looks like a tenant, the fix for that comes first.
fn user(name: &str, Unclear { fields, open }: &Unclear, has_tenant: bool) -> Option<TokenStream> {
    let names: Vec<String> = fields.iter().map(plain).collect();
    let which = one_of(names.iter().map(String::as_str));
    let id = "help: put `#[gate(id)]` on the field that identifies the user, even if that is `id`";
    let scope = format!(
        "help: put `#[gate(scope)]` on the field that holds the tenant; if there is none, put `#[gate(unscoped)]` on `{name}`"
    );
    let both = match has_tenant {
        true => format!("{scope}\n{id}"),
        false => format!("{id}\n{scope}"),
    };
    let message = match open {
        Open::Id => format!(
            "`{name}` does not say whether `id` or {which} identifies the user, so a policy could take one user for another\n{id}"
        ),
        Open::Scope => format!(
            "`{name}` does not say whether {which} is its tenant, so one tenant's users could act on another's\n{scope}"
        ),
        Open::Both => format!(
            "`{name}` does not say whether {which} is its user's id or its tenant, so a policy could take one user for another, or let them act in another tenant\n{both}"
        ),
    };
    Some(refusal(fields.first()?.span(), &message))
}
