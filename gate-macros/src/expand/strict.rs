//! The checks of `#[gate(strict)]` that rest on types or discriminants. A macro cannot see those, so each check is a
//! constant that the compiler evaluates.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};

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

/// `flag` and `scope`, and at level 2 `permissions` and `user`.
#[derive(Default)]
pub(super) struct UserChecks {
    pub(super) items: TokenStream,
    /// Without `for`, a type `__U` is checked when a call on it is built: the bound and the statements for that.
    pub(super) bound: TokenStream,
    pub(super) statements: TokenStream,
}

/// Something that a user type has, and that the policy would ignore.
struct Ignored {
    /// The constant that says so: on `Probe` by this name, and on `PrimaryRole` after two underscores.
    constant: &'static str,
    refuse: TokenStream,
}

fn ignored(expansion: &Expansion<'_>) -> Vec<Ignored> {
    let policy = expansion.policy;
    let permissions = expansion.only_enum(Noun::Permissions);
    let example = permissions
        .and_then(|only| only.variants.first())
        .map_or("Billing", |first| &first.ident);
    let (model, name) = (&policy.model, plain(&policy.syntax.name));
    let refuse = |message: String| refusal(policy.syntax.name.span(), &message);
    let flag = (checks(policy, Check::Flag) && !model.flagged).then(|| Ignored {
        constant: "HAS_FLAG",
        refuse: refuse(format!(
            "`{name}` does not say `flagged`, but its user type has a superuser flag, so superusers are judged by their role alone\n\
             help: add `superuser: flagged;`; if it is intended, put `#[gate(allow(flag))]` on this policy"
        )),
    });
    let is_checked = model.level_2 && checks(policy, Check::Permissions);
    let held = (is_checked && !model.has_optional).then(|| Ignored {
        constant: "HOLDS",
        refuse: refuse(format!(
            "`{name}` has no `optional` line, but its user type holds permissions, so nothing stops a user from handing out or taking over one that they lack\n\
             help: say which roles may hold which, as in `optional * {{ {example} }}`; if it is intended, put `#[gate(allow(permissions))]` on this policy"
        )),
    });
    // A line that could not be read may be the missing one.
    let found = flag.into_iter().chain(held);
    found.filter(|_| !policy.gaps.everything).collect()
}

pub(super) fn of_users(expansion: &Expansion<'_>) -> UserChecks {
    let (krate, policy, syntax) = (expansion.krate, expansion.policy, expansion.policy.syntax);
    let ignored = ignored(expansion);
    let scope = checks(policy, Check::Scope);
    let user = policy.model.level_2 && checks(policy, Check::User);
    let switches = (scope || user).then(|| quote!(#scope, #user));
    if ignored.is_empty() && switches.is_none() {
        return UserChecks::default();
    }
    let refusals: Vec<&TokenStream> = ignored.iter().map(|ignored| &ignored.refuse).collect();
    let constants = ignored
        .iter()
        .map(|ignored| format_ident!("{}", ignored.constant));
    let Written::Yes(actor) = &syntax.user else {
        let constants: Vec<Ident> = constants.collect();
        let hidden = constants.iter().map(|name| format_ident!("__{name}"));
        let switches = switches.iter();
        return UserChecks {
            items: quote! {
                struct __Strict<__U: ?::core::marker::Sized>(::core::marker::PhantomData<__U>);

                impl<__U: #krate::PrimaryRole + ?::core::marker::Sized> __Strict<__U> {
                    #(const #constants: () = if __U::#hidden { #refusals };)*
                }
            },
            bound: quote!(+ #krate::PrimaryRole),
            statements: quote! {
                #(let () = __Strict::<__U>::#constants;)*
                #(<__U as #krate::PrimaryRole>::__refuse_suspect::<#switches>();)*
            },
        };
    };
    let types: Vec<&TokenStream> = [actor].into_iter().chain(&syntax.target).collect();
    let has = constants.map(|constant| quote!(#(#krate::__private::Probe::<#types>::#constant)||*));
    let suspects = switches.map(|switches| {
        quote!(#(const _: () = #krate::__private::Suspicion::<#types, #switches>::REFUSE;)*)
    });
    UserChecks {
        items: quote! {
            use #krate::__private::{Clear as _, Lacking as _};
            #(const _: () = if #has { #refusals };)*
            #suspects
        },
        ..UserChecks::default()
    }
}
