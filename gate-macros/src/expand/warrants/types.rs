//! Each sort of warrant: its struct, its `authorize`, and how it is read.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use crate::model::{CHANGES_WARRANT, Check, Policy, ROLE_CHANGE_WARRANT};
use crate::syntax::plain;

/// The paths that a warrant names, from inside the module.
pub(super) struct Module {
    pub(super) private: TokenStream,
    pub(super) policy: TokenStream,
    /// The policy in a doc comment.
    pub(super) link: String,
}

/// What the warrant of an ability takes as its target.
#[derive(Clone, Copy)]
pub(super) enum Takes {
    User,
    RoleOrDraft,
    /// A draft, or a role if the user type has no scope. `may_hold` if nothing else refuses one that holds permissions.
    DraftIfScoped {
        may_hold: bool,
    },
    Draft,
}

impl Takes {
    pub(super) fn conferring(policy: &Policy) -> Self {
        match (policy.level_2, policy.has_optional) {
            (false, _) => Self::RoleOrDraft,
            (true, false) => Self::DraftIfScoped {
                may_hold: policy.allowed.has(Check::Permissions),
            },
            (true, true) => Self::Draft,
        }
    }
}

impl Module {
    /// The docs and attributes of `authorize`.
    fn asks(&self, what: &str) -> TokenStream {
        let summary = format!(
            " Asks whether `actor` may {what}. `policy` is {}, or that `.with(..)` an authority.",
            self.link
        );
        quote! {
            #[doc = #summary]
            ///
            /// # Errors
            /// If the policy denies it.
            #[inline]
        }
    }

    pub(super) fn permission(&self, ident: &Ident, action: &TokenStream) -> TokenStream {
        let Self {
            private, policy, ..
        } = self;
        let (summary, asks) = (
            format!(" Proof that someone has the permission `{}`.", plain(ident)),
            self.asks("use it"),
        );
        quote! {
            #[doc = #summary]
            #[derive(::core::fmt::Debug)]
            #[must_use = "a warrant does nothing until it is passed to the function that needs it"]
            pub struct #ident(());

            impl #ident {
                #asks
                pub fn authorize<P, A>(policy: P, actor: &A) -> ::core::result::Result<Self, #private::Denied>
                where
                    P: #private::Issues<#policy> + #private::Judges<A>,
                {
                    #private::check_permission(policy, actor, #action).map(Self)
                }
            }
        }
    }

    pub(super) fn ability(&self, ident: &Ident, action: &TokenStream, takes: Takes) -> TokenStream {
        let (
            Self {
                private, policy, ..
            },
            name,
        ) = (self, plain(ident));
        let (holds, needs) = match takes {
            Takes::User => ("user", Some(quote!(+ #private::NeedsUser<T>))),
            Takes::RoleOrDraft => ("role, or the unsaved user,", None),
            Takes::DraftIfScoped { .. } => (
                "role, or the unsaved user,",
                Some(quote!(+ #private::NeedsDraft<A>)),
            ),
            Takes::Draft => ("unsaved user", Some(quote!(+ #private::NeedsHolder<T>))),
        };
        let refuse_held = matches!(takes, Takes::DraftIfScoped { may_hold: true })
            .then(|| quote!(let () = <K as #private::NeedsDraft<A>>::REFUSE_HELD;));
        let summary = format!(" Proof that someone may `{name}` the {holds} that it holds.");
        let (asks, holder) = (
            self.asks(&format!("`{name}` `target`")),
            holder(ident, None),
        );
        // With one field, the compiler would advise whoever forgot the check to wrap their user in it.
        quote! {
            #[doc = #summary]
            #[must_use = "a warrant does nothing until it is passed to the function that needs it"]
            pub struct #ident<T>(T, ());

            impl<T> self::#ident<T> {
                #asks
                pub fn authorize<P, A, K>(policy: P, actor: &A, target: T) -> ::core::result::Result<Self, #private::Denied>
                where
                    P: #private::Issues<#policy>,
                    T: #private::RoleOrUser<K>,
                    K: #private::Checks<P, A, T> #needs,
                {
                    #refuse_held
                    K::check(policy, actor, #action, &target).map(|()| Self(target, ()))
                }
            }

            #holder
        }
    }

    pub(super) fn on_resource(&self, ident: &Ident, ability: &Literal) -> TokenStream {
        let Self {
            private,
            policy,
            link,
        } = self;
        let (name, holder) = (plain(ident), holder(ident, None));
        let summary = format!(
            " Proof that someone may `{name}` the resource that it holds, owned or borrowed."
        );
        let asks = format!(
            " Asks whether `actor` may `{name}` `resource`. `table` is {link}, around its policy."
        );
        quote! {
            #[doc = #summary]
            #[must_use = "a warrant does nothing until it is passed to the function that needs it"]
            pub struct #ident<T>(T, ());

            impl<T> self::#ident<T> {
                #[doc = #asks]
                ///
                /// # Errors
                /// If the table or its policy denies it.
                #[inline]
                pub fn authorize<P, A>(table: P, actor: &A, resource: T) -> ::core::result::Result<Self, #private::Denied>
                where
                    P: #private::IssuesOn<#policy, A, T>,
                {
                    P::check::<#ability>(table, actor, &resource).map(|()| Self(resource, ()))
                }
            }

            #holder
        }
    }

    pub(super) fn apply(&self) -> TokenStream {
        let (
            Self {
                private, policy, ..
            },
            ident,
        ) = (self, format_ident!("{CHANGES_WARRANT}"));
        let (asks, user) = (
            self.asks("make all of `changes`"),
            quote!(#private::PrimaryRole),
        );
        quote! {
            #private::with_alloc! {
                /// Proof that someone may make the changes that it holds, all together.
                #[must_use = "a warrant does nothing until it is passed to the function that needs it"]
                pub struct #ident<U: #user>(#private::ChangeList<U>, ());

                impl<U: #user> self::#ident<U> {
                    #asks
                    pub fn authorize<P, A>(policy: P, actor: &A, changes: #private::ChangeList<U>) -> ::core::result::Result<Self, #private::Denied>
                    where
                        P: #private::Issues<#policy> + #private::ChecksList<A, U>,
                    {
                        #private::ChecksList::check(policy, actor, &changes).map(|()| Self(changes, ()))
                    }

                    /// Uses the warrant up, and gives the changes.
                    #[inline]
                    #[must_use]
                    pub fn into_inner(self) -> #private::ChangeList<U> {
                        self.0
                    }
                }

                #[automatically_derived]
                impl<U: #user> ::core::fmt::Debug for self::#ident<U> where #private::Change<U>: ::core::fmt::Debug {
                    fn fmt(&self, __f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                        __f.debug_tuple(#CHANGES_WARRANT).field(&self.0).finish()
                    }
                }

                #[automatically_derived]
                impl<U: #user> ::core::ops::Deref for self::#ident<U> {
                    type Target = [#private::Change<U>];

                    #[inline]
                    fn deref(&self) -> &[#private::Change<U>] {
                        &self.0
                    }
                }
            }
        }
    }

    pub(super) fn role_change(&self) -> TokenStream {
        let (
            Self {
                private, policy, ..
            },
            ident,
        ) = (self, format_ident!("{ROLE_CHANGE_WARRANT}"));
        let (role, asks, holder) = (
            quote!(<#policy as #private::Policy>::Role),
            self.asks("give `user` the role `to`"),
            holder(
                &ident,
                Some(quote!(.field(&#private::Named::stored_name(self.1)))),
            ),
        );
        quote! {
            /// Proof that someone may give the user that it holds the role [`new_role`](Self::new_role).
            #[must_use = "a warrant does nothing until it is passed to the function that needs it"]
            pub struct #ident<T>(T, #role);

            impl<T> #ident<T> {
                #asks
                pub fn authorize<P, A, K>(policy: P, actor: &A, user: T, to: #role) -> ::core::result::Result<Self, #private::Denied>
                where
                    P: #private::Issues<#policy>,
                    T: #private::RoleOrUser<K>,
                    K: #private::ChecksChange<P, A, T, #role>,
                {
                    K::check(policy, actor, &user, to).map(|()| Self(user, to))
                }

                /// The role that was asked about.
                #[inline]
                #[must_use]
                pub const fn new_role(&self) -> #role {
                    self.1
                }
            }

            #holder
        }
    }
}

/// Reading what a warrant holds. Nothing changes it, since the check was of the target as it was.
fn holder(ident: &Ident, more_fields: Option<TokenStream>) -> TokenStream {
    let name = plain(ident);
    quote! {
        impl<T> self::#ident<T> {
            /// Uses the warrant up, and gives what it holds.
            #[inline]
            pub fn into_inner(self) -> T {
                self.0
            }
        }

        #[automatically_derived]
        impl<T: ::core::fmt::Debug> ::core::fmt::Debug for self::#ident<T> {
            fn fmt(&self, __f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                __f.debug_tuple(#name).field(&self.0) #more_fields .finish()
            }
        }

        #[automatically_derived]
        impl<T> ::core::ops::Deref for self::#ident<T> {
            type Target = T;

            #[inline]
            fn deref(&self) -> &T {
                &self.0
            }
        }
    }
}
