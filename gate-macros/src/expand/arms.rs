//! The table as `match`es on the user's own enums, and the constant that folds them into bits.
//!
//! Like the table, they give the answers when no condition is true. What the enums cannot name (a flagged user, one
//! with no role, a stale record, a resource) is in the literal that the fold starts from.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::expansion::Expansion;
use super::table::Table;
use super::tokens::number;
use super::{adopt, quiet};
use crate::model::{ActionId, ActionKind, Kinds, Policy, Targets, UserKind};
use crate::syntax::Noun;

/// Past this many roles × actions, or roles × abilities × roles, the compiler takes seconds over the `match`.
const MOST_CELLS: usize = 1_024;
const MOST_QUESTIONS: usize = 1 << 16;

/// A call in a constant costs in proportion to the function's size, so past this many arms each role gets its own.
const MOST_ARMS_TOGETHER: usize = 128;

/// Whether the table is written as a `match`, and not as a literal alone.
pub(super) fn are_used(expansion: &Expansion<'_>) -> bool {
    let [roles, abilities, permissions] =
        Noun::ALL.map(|noun| expansion.enums.variants(noun).len());
    expansion.unknown.is_none()
        && roles * abilities.max(permissions) <= MOST_CELLS
        && roles * abilities * roles <= MOST_QUESTIONS
}

/// The targets for which the `match` answers.
fn matched(policy: &Policy, actor: UserKind, action: ActionId) -> Targets {
    let roles = policy.plain_roles();
    match policy[action].kind {
        _ if !roles.has(actor) || action == policy.resource() => Targets::NONE,
        ActionKind::Permission => Targets::others(Kinds::one(policy.nobody())),
        _ if policy.is_table() => Targets {
            others: Kinds::one(policy.nobody()),
            own: Kinds::one(actor),
        },
        ActionKind::Plain | ActionKind::Confers | ActionKind::Takeover => Targets {
            others: roles,
            own: Kinds::one(actor),
        },
    }
}

pub(super) fn folded(expansion: &Expansion<'_>) -> Option<TokenStream> {
    if !are_used(expansion) {
        return None;
    }
    let (items, mut enums) = (items(expansion), expansion.enums.all.iter());
    Some(match enums.find(|declared| declared.may_be_deprecated()) {
        Some(declared) => quiet::items(declared, expansion.krate, items),
        None => items,
    })
}

fn items(expansion: &Expansion<'_>) -> TokenStream {
    let (krate, this, policy) = (expansion.krate, expansion.this(), &expansion.policy.model);
    let [role, ability, permission] = Noun::ALL.map(|noun| expansion.enum_type(noun));
    let arms = Arms::new(expansion);
    let rest = Table::without(expansion.answers, &|actor, action| {
        matched(policy, actor, action)
    });
    let (bytes, rest) = (number(rest.rows.len()), Literal::byte_string(&rest.rows));
    let (flagged, boolean) = (policy.flagged, quote!(::core::primitive::bool));
    let (option, private) = (quote!(::core::option::Option), quote!(#krate::__private));
    let to = match policy.change_role_to.map(|to| number(to.0)) {
        Some(to) => quote!(#option::Some(#private::ActionId(#to))),
        None => quote!(#option::None),
    };
    let start = quote!(let mut __fold = #private::Fold::<Self, #bytes>::new(#rest, #flagged, #to););
    let folded = |fold: TokenStream| {
        quote! {
            #[automatically_derived]
            #[doc(hidden)]
            impl #private::Folded for #this {
                const TABLE: &'static [::core::primitive::u8] = &{ #start #fold __fold.table };
            }
        }
    };
    if expansion.is_table() {
        let on_resource = arms.on_resource();
        let folded = folded(quote! {
            while let #option::Some(#private::Asking::Ability(actor, ability)) = __fold.next_cell() {
                if allows(actor, ability, true) { __fold.allow_self(); }
                if allows(actor, ability, false) { __fold.allow_permission(); }
            }
        });
        return quote! {
            const _: () = {
                fn actor() {}
                fn ability() {}
                fn own() {}

                const fn allows(actor: #role, ability: #ability, own: #boolean) -> #boolean { #on_resource }

                #folded
            };
        };
    }
    let (on_others, on_self, permits) = (arms.on_others(), arms.on_self(), arms.permits());
    let folded = folded(quote! {
        let __roles = #private::Fold::<Self, #bytes>::ROLES;
        let __count = __roles.len();
        while let #option::Some(__cell) = __fold.next_cell() {
            match __cell {
                #private::Asking::Ability(actor, ability) => {
                    if on_self(actor, ability) { __fold.allow_self(); }
                    let mut __rank = 0;
                    while __rank < __count {
                        if on_others(actor, ability, __roles[__rank]) { __fold.allow_other(__rank); }
                        __rank += 1;
                    }
                }
                #private::Asking::Permission(actor, permission) => {
                    if permits(actor, permission) { __fold.allow_permission(); }
                }
            }
        }
    });
    quote! {
        const _: () = {
            use ::core::matches;

            // These hide any constant of the user's with such a name, which a parameter could not.
            fn actor() {}
            fn ability() {}
            fn permission() {}
            fn target() {}

            const fn on_others(actor: #role, ability: #ability, target: #role) -> #boolean {
                #on_others
            }

            const fn on_self(actor: #role, ability: #ability) -> #boolean {
                #on_self
            }

            const fn permits(actor: #role, permission: #permission) -> #boolean {
                #permits
            }

            #folded
        };
    }
}

struct Arms<'a> {
    expansion: &'a Expansion<'a>,
    /// The paths of the variants, by rank and by action.
    roles: Vec<TokenStream>,
    actions: Vec<TokenStream>,
}

impl<'a> Arms<'a> {
    fn new(expansion: &'a Expansion<'a>) -> Self {
        let paths = |noun: Noun| -> Vec<TokenStream> {
            let Some(declared) = expansion.only_enum(noun) else {
                return Vec::new();
            };
            let (prefix, variants) = (adopt::variant_prefix(declared), declared.variants.iter());
            variants
                .map(|variant| quiet::variant(declared, &variant.syntax.ident))
                .map(|variant| quote!(#prefix #variant))
                .collect()
        };
        Self {
            expansion,
            roles: paths(Noun::Roles),
            actions: [paths(Noun::Abilities), paths(Noun::Permissions)].concat(),
        }
    }

    fn on_others(&self) -> TokenStream {
        let all = self.expansion.policy.model.plain_roles();
        let test = |targets: Kinds| {
            let roles = targets.map(|target| &self.roles[target.rank().0]);
            if targets == all {
                quote!(true)
            } else {
                quote!(matches!(target, #(#roles)|*))
            }
        };
        let [role, ability, _] = Noun::ALL.map(|noun| self.expansion.enum_type(noun));
        let apart = |row: TokenStream| {
            quote!({
                const fn row(ability: #ability, target: #role) -> ::core::primitive::bool { #row }
                row(ability, target)
            })
        };
        self.nested(false, &|allowed| allowed.others, &test, Some(&apart))
    }

    fn on_self(&self) -> TokenStream {
        self.nested(false, &|allowed| allowed.own, &|_| quote!(true), None)
    }

    /// An own resource stands as the actor's kind, and any other as "no role".
    fn on_resource(&self) -> TokenStream {
        let nobody = self.expansion.policy.model.nobody();
        let test = |targets: Kinds| match (targets.has(nobody), targets.count()) {
            (false, _) => quote!(own),
            (true, 1) => quote!(!own),
            (true, _) => quote!(true),
        };
        self.nested(
            false,
            &|allowed| allowed.others.or(allowed.own),
            &test,
            None,
        )
    }

    fn permits(&self) -> TokenStream {
        self.nested(true, &|allowed| allowed.others, &|_| quote!(true), None)
    }

    /// A `match` on the roles, and in each arm one on the abilities or the permissions. Those with the same targets
    /// share an arm, and what no arm names is denied.
    fn nested(
        &self,
        of_permissions: bool,
        side: &dyn Fn(Targets) -> Kinds,
        test: &dyn Fn(Kinds) -> TokenStream,
        apart: Option<&dyn Fn(TokenStream) -> TokenStream>,
    ) -> TokenStream {
        let (answers, policy) = (self.expansion.answers, &self.expansion.policy.model);
        let subject = if of_permissions {
            quote!(permission)
        } else {
            quote!(ability)
        };
        let (mut rows, mut count) = (Vec::new(), 0);
        for (actor, role) in policy.plain_roles().zip(&self.roles) {
            let mut arms: Vec<(Kinds, TokenStream)> = Vec::new();
            for (action, path) in policy.declared_actions().zip(&self.actions) {
                if (policy[action].kind == ActionKind::Permission) != of_permissions {
                    continue;
                }
                let allowed = answers.certain(answers.cell(actor, action));
                let targets = side(allowed.and(matched(policy, actor, action)));
                match arms.iter_mut().find(|(other, _)| *other == targets) {
                    Some((_, pattern)) => pattern.extend(quote!(| #path)),
                    None if targets.is_empty() => {}
                    None => arms.push((targets, path.clone())),
                }
            }
            let patterns = arms.iter().map(|(_, pattern)| pattern);
            let tests = arms.iter().map(|&(targets, _)| test(targets));
            let row = quote!(match #subject { #(#patterns => #tests,)* _ => false });
            if !arms.is_empty() {
                rows.push((role, row));
                count += arms.len();
            }
        }
        let rows = rows.into_iter().map(|(role, row)| match apart {
            Some(apart) if count > MOST_ARMS_TOGETHER => {
                let row = apart(row);
                quote!(#role => #row,)
            }
            _ => quote!(#role => #row,),
        });
        quote!(match actor { #(#rows)* _ => false })
    }
}
