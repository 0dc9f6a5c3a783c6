//! The impls of `#[derive(PrimaryRole)]`. `gate_core`'s `user/fields.rs` explains how fields are read.

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::spanned::Spanned;

use super::adopt::checked_roles;
use super::suspects;
use super::tokens::{near, respan};
use crate::errors::Errors;
use crate::syntax::{FieldRef, Flag, Held, RoleSource, Strategy, User, UserInput};

pub(crate) fn user(input: &UserInput, errors: Errors) -> TokenStream {
    let Some(user) = &input.user else {
        return stand_in(input, errors);
    };
    let UserInput {
        krate,
        name,
        generics,
        ..
    } = input;
    let (impl_generics, type_generics, _) = generics.split_for_impl();
    let (id, id_type) = (&user.id.member, &user.id.ty);
    let (scope, scope_type) = match &user.scope {
        Some(FieldRef { member, ty }) => (quote!(self.#member), quote!(#ty)),
        None => (quote!(()), quote!(())),
    };
    let (role, storage) = (role(user, krate, generics), storage(user));
    let (role_type, read_role, default) = (&role.ty, &role.read, &role.default);

    let held = user
        .held
        .as_ref()
        .map(|held| held_set(held, krate, generics));

    let mut bounds: Vec<TokenStream> = generics
        .where_clause
        .iter()
        .flat_map(|clause| &clause.predicates)
        .map(ToTokens::to_token_stream)
        .collect();
    if generics.type_params().next().is_some() {
        bounds.extend([
            quote!(#id_type: ::core::cmp::PartialEq),
            quote!(#scope_type: ::core::cmp::PartialEq),
        ]);
        bounds.extend(role.bound.clone());
        // On every impl: `PrimaryRole` sees a held set only where its own bounds prove `HoldsPermissions`.
        bounds.extend(held.as_ref().and_then(|held| held.bound.clone()));
    }
    let flag = user.flag.iter().map(|flag| match flag {
        Flag::Field(field) => {
            let (member, span) = (&field.member, near(field.ty.span()));
            quote_spanned!(span=> self.#member)
        }
        Flag::Function(path) => quote_spanned!(near(path.span())=> #path(self)),
    });

    let header = quote!(for #name #type_generics where #(#bounds,)*);
    let held = held.map(|HeldSet { ty, read, .. }| {
        quote! {
            #[automatically_derived]
            impl #impl_generics #krate::held::HoldsPermissions #header {
                type Permission = #ty;

                #[inline]
                fn gate_permissions(&self) -> #krate::SetOf<Self::Permission> {
                    #read
                }
            }
        }
    });
    let (refuse_suspect, suspect) = suspects::checks(input, &user.suspects, &header).unzip();
    quote! {
        const _: () = {
            use #krate::__private::{AsText as _, FromRef as _, FromValue as _, Lacking as _, NotOptional as _, Text as _};

            #[automatically_derived]
            impl #impl_generics #krate::PrimaryRole #header {
                type Role = #role_type;
                type Id = #id_type;
                type Scope = #scope_type;

                const __STORAGE: #krate::__private::RoleStorage = #krate::__private::RoleStorage::#storage;
                const __HAS_FLAG: ::core::primitive::bool = #krate::__private::Probe::<Self>::HAS_FLAG;
                const __HOLDS: ::core::primitive::bool = #krate::__private::Probe::<Self>::HOLDS;

                #[inline]
                fn __holds_any(&self) -> ::core::primitive::bool {
                    #krate::__private::Probe::<Self>::holds_any(self)
                }

                #[inline]
                fn __holds_same(&self, __other: &Self) -> ::core::primitive::bool {
                    #krate::__private::Probe::<Self>::holds_same(self, __other)
                }

                #refuse_suspect

                #[inline]
                fn primary_role(&self) -> ::core::option::Option<Self::Role> {
                    #read_role
                }

                #[inline]
                fn gate_id(&self) -> ::core::option::Option<&#id_type> {
                    #krate::__private::Field(&self.#id).gate_present().map(|_| &self.#id)
                }

                #[inline]
                fn gate_scope(&self) -> &#scope_type {
                    &#scope
                }

                #[inline]
                fn gate_default_role() -> ::core::option::Option<Self::Role> {
                    #default
                }
            }

            #[automatically_derived]
            impl #impl_generics #krate::SavedFlag #header {
                #[inline]
                fn gate_saved_flag(&self) -> ::core::primitive::bool {
                    #krate::__private::Probe::<Self>::flag(self)
                }
            }

            #suspect
            #held

            #(
                #[automatically_derived]
                impl #impl_generics #krate::SuperuserFlag #header {
                    #[inline]
                    fn gate_flag(&self) -> ::core::primitive::bool {
                        #flag
                    }
                }
            )*
        };
    }
}

struct HeldSet {
    /// The enum of permissions.
    ty: TokenStream,
    read: TokenStream,
    /// What a generic field needs for `ty` to exist.
    bound: Option<TokenStream>,
}

fn held_set(held: &Held, krate: &TokenStream, generics: &syn::Generics) -> HeldSet {
    let FieldRef { member, ty } = match held {
        Held::Field(field) => &**field,
        Held::Function { path, permissions } => {
            return HeldSet {
                ty: permissions.clone(),
                read: quote_spanned!(near(path.span())=> #path(self)),
                bound: None,
            };
        }
    };
    let (krate, span) = (respan(krate.clone(), ty.span()), near(ty.span()));
    let private = quote_spanned!(span=> #krate::__private);
    HeldSet {
        // An array's length cannot name a parameter.
        ty: if generics.params.is_empty() {
            quote_spanned!(span=> <[(); #private::checked_held::<#ty>()] as #private::PermissionsIn<#ty>>::Permission)
        } else {
            quote_spanned!(span=> <#ty as #private::HeldField>::Permission)
        },
        read: quote_spanned!(span=> #private::ReadHeld::<Self::Permission>::read(&self.#member)),
        bound: Some(quote!(#ty: #private::HeldField)),
    }
}

/// What SQL filters may assume about the role's column. In doubt they ask the user.
fn storage(user: &User) -> TokenStream {
    let field = match &user.role {
        RoleSource::Function(_) => return quote!(Unknown),
        RoleSource::Field {
            field, strategy, ..
        } => match strategy {
            Strategy::One => field,
            Strategy::Highest if user.roles.is_none() => return quote!(HighestEnum),
            Strategy::Only if user.roles.is_none() => return quote!(OnlyEnum),
            Strategy::Highest => return quote!(Highest),
            Strategy::Only => return quote!(Only),
        },
    };
    let ty = field.ty.to_token_stream().to_string();
    match user.roles {
        None => quote!(Enum),
        Some(_)
            if ty
                .split(|c: char| !c.is_alphanumeric() && c != '_')
                .any(|word| word == "String" || word == "str") =>
        {
            quote!(Names)
        }
        Some(_) => quote!(Unknown),
    }
}

struct Role {
    ty: TokenStream,
    read: TokenStream,
    default: TokenStream,
    /// What a generic field needs for `ty` to exist.
    bound: Option<TokenStream>,
}

fn role(user: &User, krate: &TokenStream, generics: &syn::Generics) -> Role {
    let none: TokenStream = quote!(::core::option::Option::None);
    let (value, strategy, default, entry, span) = match &user.role {
        RoleSource::Function(path) => (
            quote_spanned!(near(path.span())=> #path(self)),
            Strategy::One,
            none,
            TokenStream::new(),
            path.span(),
        ),
        RoleSource::Field {
            field,
            strategy,
            default,
        } => {
            let (member, ty) = (&field.member, &field.ty);
            let default = default
                .as_ref()
                .map_or(none, |role| quote!(::core::option::Option::Some(#role)));
            let entry = if matches!(strategy, Strategy::One) {
                quote!(#ty)
            } else {
                entry_type(ty)
            };
            (quote!(self.#member), *strategy, default, entry, ty.span())
        }
    };
    let (krate, span) = (respan(krate.clone(), span), near(span));
    let private = quote_spanned!(span=> #krate::__private);
    let ty = match &user.roles {
        // An array's length cannot name a parameter.
        Some(roles) if generics.params.is_empty() => checked_roles(roles, &krate),
        Some(roles) => roles.clone(),
        None if generics.params.is_empty() => {
            quote_spanned!(span=> <[(); #private::checked::<#entry>()] as #private::RolesIn<#entry>>::Role)
        }
        None => quote_spanned!(span=> <#entry as #private::RoleField>::__Role),
    };
    let reading = match &user.roles {
        Some(_) => {
            quote_spanned!(span=> (&&&#private::Stored::<<Self as #krate::PrimaryRole>::Role, _>::new(__value)).gate_read())
        }
        None => {
            quote_spanned!(span=> #private::Reading::of(#private::Holds::<<Self as #krate::PrimaryRole>::Role>::role(__value)))
        }
    };
    let fallback = quote!(<Self as #krate::PrimaryRole>::gate_default_role());
    let read = if matches!(strategy, Strategy::One) && user.roles.is_none() {
        quote!(let __value = &#value; #reading.role().or(#fallback))
    } else if matches!(strategy, Strategy::One) {
        quote! {
            let __stored = &#value;
            match #private::Field(__stored).gate_present() {
                ::core::option::Option::Some(__value) => #reading.role(),
                ::core::option::Option::None => #fallback,
            }
        }
    } else {
        let merge = format_ident!(
            "{}",
            if matches!(strategy, Strategy::Highest) {
                "highest"
            } else {
                "only"
            }
        );
        let iterate = quote_spanned!(span=> __collection.iter());
        let present = if user.roles.is_some() {
            quote!(#private::Field(__entry).gate_present())
        } else {
            quote!(::core::option::Option::Some(&__entry))
        };
        quote! {
            let ::core::option::Option::Some(__collection) = #private::Field(&#value).gate_present() else { return #fallback };
            let __readings = ::core::iter::Iterator::map(#iterate, |__entry| match #present {
                ::core::option::Option::Some(__value) => #reading,
                ::core::option::Option::None => #private::Reading::Other,
            });
            #private::#merge(__readings, #fallback)
        }
    };
    Role {
        ty,
        read,
        default,
        bound: user
            .roles
            .is_none()
            .then(|| quote!(#entry: #private::RoleField)),
    }
}

/// The type of a collection's entries. Pointers and slices are not iterable by value, so they are looked through.
fn entry_type(collection: &syn::Type) -> TokenStream {
    match collection {
        syn::Type::Reference(syn::TypeReference { elem, .. })
        | syn::Type::Group(syn::TypeGroup { elem, .. }) => {
            return entry_type(elem);
        }
        syn::Type::Slice(slice) => return slice.elem.to_token_stream(),
        syn::Type::Path(path) => {
            if let Some(last) = path.path.segments.last()
                && ["Arc", "Box", "Cow", "Option", "Rc"]
                    .iter()
                    .any(|wrapper| last.ident == wrapper)
                && let syn::PathArguments::AngleBracketed(arguments) = &last.arguments
                && let Some(syn::GenericArgument::Type(inner)) = arguments.args.last()
            {
                return entry_type(inner);
            }
        }
        _ => {}
    }
    quote_spanned!(near(collection.span())=> <#collection as ::core::iter::IntoIterator>::Item)
}

/// Impls that fit every use, beside the errors.
fn stand_in(
    UserInput {
        krate,
        name,
        generics,
        may_hold,
        ..
    }: &UserInput,
    errors: Errors,
) -> TokenStream {
    let (impl_generics, type_generics, where_clause) = generics.split_for_impl();
    let unknown = format_ident!("__Unknown");
    let errors = errors.into_tokens_with_type(&unknown);
    // Otherwise the type may have an impl of its own.
    let held = may_hold.then(|| {
        quote! {
            impl #impl_generics #krate::held::HoldsPermissions for #name #type_generics #where_clause {
                type Permission = #unknown;

                const __STAND_IN: ::core::primitive::bool = true;

                fn gate_permissions(&self) -> #krate::SetOf<#unknown> { #krate::SetOf::new() }
            }
        }
    });
    quote! {
        const _: () = {
            #errors
            #held

            impl #impl_generics #krate::PrimaryRole for #name #type_generics #where_clause {
                type Role = #unknown;
                type Id = #unknown;
                type Scope = #unknown;

                fn primary_role(&self) -> ::core::option::Option<#unknown> { ::core::option::Option::None }
                fn gate_id(&self) -> ::core::option::Option<&#unknown> { ::core::option::Option::None }
                fn gate_scope(&self) -> &#unknown { &() }
            }

            impl #impl_generics #krate::SuperuserFlag for #name #type_generics #where_clause {
                const __STAND_IN: ::core::primitive::bool = true;

                fn gate_flag(&self) -> ::core::primitive::bool { false }
            }

            impl #impl_generics #krate::SavedFlag for #name #type_generics #where_clause {
                fn gate_saved_flag(&self) -> ::core::primitive::bool { false }
            }
        };
    }
}
