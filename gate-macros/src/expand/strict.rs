//! The checks of `#[gate(strict)]` that rest on types or discriminants. A macro cannot see those, so each check is a
//! constant that the compiler evaluates.

use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};

use super::expansion::Expansion;
use super::tokens::near;
use super::{derives, quiet};
use crate::model::Check;
use crate::resolve::{Enum, Resolved};
use crate::syntax::{Noun, Written, plain};

/// A statement that fails compilation at `span`, if it is evaluated.
pub(super) fn refusal(span: Span, message: &str) -> TokenStream {
    quote_spanned!(near(span)=> ::core::panic!("{}", #message))
}

fn checks(policy: &Resolved<'_>, check: Check) -> bool {
    policy.model.strict && !policy.model.allowed.has(check)
}

/// `order`: a derived `PartialOrd` follows the discriminants, which must then fall with the rank.
pub(super) fn order(
    roles: &Enum<'_>,
    policies: &[Resolved<'_>],
    krate: &TokenStream,
) -> Option<TokenStream> {
    let (syntax, name) = (roles.syntax, &roles.syntax.name);
    let [highest, .., lowest] = roles.variants.as_slice() else {
        return None;
    };
    let is_checked = syntax.noun == Noun::Roles
        && roles.sound
        && !roles.is_oversized()
        && derives::may_have(&syntax.attrs, &["PartialOrd"])
        && syntax.attrs.span("ord").is_none()
        && !syntax.allowed.has(Check::Order)
        && policies.iter().any(|policy| checks(policy, Check::Order));
    let values: Vec<_> = roles
        .variants
        .iter()
        .map(|variant| quiet::variant(roles, &variant.syntax.ident))
        .collect();
    let (higher, lower) = (&values[..values.len() - 1], &values[1..]);
    let example = match syntax
        .variants
        .iter()
        .any(|variant| variant.discriminant.is_some())
    {
        true => "a comparison such as `>=` admits the wrong roles".into(),
        false => format!(
            "`role >= {}::{}` admits everyone, down to {}",
            plain(name),
            highest.ident,
            lowest.ident
        ),
    };
    let refuse = refusal(
        name.span(),
        &format!(
            "`{}` derives `PartialOrd` in an order that contradicts its ranks, so {example}\n\
             help: put `#[gate(ord)]` on it in place of the derive, which makes the highest rank the greatest\n\
             help: if the order is meant, put `#[gate(allow(order))]` on it",
            plain(name)
        ),
    );
    let number = quote!(::core::primitive::i128);
    let check = quote!(const _: () = if #((#name::#higher as #number) < (#name::#lower as #number))||* { #refuse };);
    is_checked.then(|| quiet::items(roles, krate, check))
}

/// `flag` and `scope`.
#[derive(Default)]
pub(super) struct UserChecks {
    pub(super) items: TokenStream,
    /// Without `for`, a type `__U` is checked when a call on it is built: the bound and the statements for that.
    pub(super) bound: TokenStream,
    pub(super) statements: TokenStream,
}

pub(super) fn of_users(expansion: &Expansion<'_>) -> UserChecks {
    let (krate, policy, syntax) = (expansion.krate, expansion.policy, expansion.policy.syntax);
    let flag = checks(policy, Check::Flag) && !policy.model.flagged && !policy.gaps.everything;
    let scope = checks(policy, Check::Scope);
    if !flag && !scope {
        return UserChecks::default();
    }
    let refuse = refusal(
        syntax.name.span(),
        &format!(
            "`{}` does not say `flagged`, but its user type has a superuser flag, so superusers are judged by their role alone\n\
             help: add `superuser: flagged;`; if it is intended, put `#[gate(allow(flag))]` on this policy",
            plain(&syntax.name)
        ),
    );
    let Written::Yes(actor) = &syntax.user else {
        let flag = flag.then(|| quote!(let () = __Strict::<__U>::FLAG;));
        let scope = scope.then(|| quote!(<__U as #krate::PrimaryRole>::__refuse_unscoped::<()>();));
        let items = quote! {
            struct __Strict<__U: ?::core::marker::Sized>(::core::marker::PhantomData<__U>);

            impl<__U: #krate::PrimaryRole + ?::core::marker::Sized> __Strict<__U> {
                const FLAG: () = if __U::__HAS_FLAG { #refuse };
            }
        };
        return UserChecks {
            items,
            bound: quote!(+ #krate::PrimaryRole),
            statements: quote!(#flag #scope),
        };
    };
    let probes: Vec<TokenStream> = [actor]
        .into_iter()
        .chain(&syntax.target)
        .map(|ty| quote!(#krate::__private::Probe::<#ty>))
        .collect();
    let flag = flag.then(|| quote!(const _: () = if #(#probes::HAS_FLAG)||* { #refuse };));
    let scope = scope.then(|| quote!(#(const _: () = #probes::REFUSE_UNSCOPED;)*));
    UserChecks {
        items: quote!(use #krate::__private::Lacking as _; #flag #scope),
        ..UserChecks::default()
    }
}
