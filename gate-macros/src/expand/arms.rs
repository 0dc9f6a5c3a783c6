//! The table as `match`es on the user's own enums, and the constant that folds them into bits.
//!
//! Like the table, they give the answers when no condition is true. Three functions answer for unflagged users with a
//! role, and `otherwise` for the rest.

use proc_macro2::TokenStream;
use quote::quote;

use super::expansion::Expansion;
use super::tokens::{number, optional};
use super::{adopt, quiet};
use crate::model::{ActionId, ActionKind, Kinds, Policy, Targets, UserKind};
use crate::syntax::Noun;

/// Past this many roles × actions, or this many questions to fold, the compiler takes seconds over the `match`.
const MOST_CELLS: usize = 1_024;
const MOST_QUESTIONS: usize = 80_000;

/// Whether the table is written as a `match`, and not as a literal.
pub(super) fn are_used(expansion: &Expansion<'_>) -> bool {
    let policy = &expansion.policy.model;
    let abilities = policy.actions_where(|action| action.kind != ActionKind::Permission);
    let (kinds, permissions) = (
        policy.everyone().count(),
        policy.resource().0 - abilities.len(),
    );
    expansion.unknown.is_none()
        && policy.roles.len() * abilities.len().max(permissions) <= MOST_CELLS
        && kinds * kinds * abilities.len() <= MOST_QUESTIONS
}

/// Some patterns, and what they lead to.
type Arms<T> = Vec<(Vec<TokenStream>, T)>;

/// Adds a pattern to the arm that leads to the same, or else as a new arm.
fn join<T: PartialEq>(arms: &mut Arms<T>, pattern: TokenStream, to: T) {
    match arms.iter_mut().find(|(_, other)| *other == to) {
        Some((patterns, _)) => patterns.push(pattern),
        None => arms.push((vec![pattern], to)),
    }
}

/// What no arm names is denied.
fn matching(subject: &TokenStream, arms: &[TokenStream]) -> TokenStream {
    quote!(match #subject { #(#arms,)* _ => false })
}

/// The targets of an arm.
#[derive(Clone, Copy, PartialEq)]
struct Reach {
    others: Kinds,
    myself: bool,
    stale: Kinds,
}

struct Writer<'a> {
    expansion: &'a Expansion<'a>,
    policy: &'a Policy,
    /// The paths of the variants, by rank and by action.
    roles: Vec<TokenStream>,
    actions: Vec<TokenStream>,
}

pub(super) fn folded(expansion: &Expansion<'_>) -> Option<TokenStream> {
    if !are_used(expansion) {
        return None;
    }
    let paths = |noun: Noun| -> Vec<TokenStream> {
        let Some(declared) = expansion.only_enum(noun) else {
            return Vec::new();
        };
        let prefix = adopt::variant_prefix(declared);
        let variants = declared.variants.iter();
        variants
            .map(|variant| quiet::variant(declared, &variant.syntax.ident))
            .map(|variant| quote!(#prefix #variant))
            .collect()
    };
    let writer = Writer {
        expansion,
        policy: &expansion.policy.model,
        roles: paths(Noun::Roles),
        actions: [paths(Noun::Abilities), paths(Noun::Permissions)].concat(),
    };
    let items = writer.items();
    let enums = &expansion.enums.all;
    Some(
        match enums.iter().find(|declared| declared.may_be_deprecated()) {
            Some(declared) => quiet::items(declared, expansion.krate, items),
            None => items,
        },
    )
}

impl Writer<'_> {
    fn items(&self) -> TokenStream {
        let (krate, base, policy) = (self.expansion.krate, self.expansion.base(), self.policy);
        let [role, ability, permission] = Noun::ALL.map(|noun| self.expansion.enum_type(noun));
        let (on_others, on_self, permits) = (self.on_others(), self.on_self(), self.permits());
        let (otherwise, flagged) = (self.otherwise(), policy.flagged);
        let to = policy.change_role_to.map(|to| number(to.0));
        let to = optional(to.map(|to| quote!(#krate::__private::ActionId(#to))));
        let targets = number(2 * policy.everyone().count() + 1);
        let (this, boolean) = (self.expansion.this(), quote!(::core::primitive::bool));
        quote! {
            const _: () = {
                use ::core::matches;
                use ::core::option::Option::{None, Some};
                use #krate::Action::{Ability as __Ability, Permission as __Permission, Resource as __Resource};
                use #krate::__private::Who::{Flagged as __Flagged, Plain as __Plain};
                use #krate::__private::Whom::{Myself as __Myself, Other as __Other, Stale as __Stale};

                // These hide any constant of the user's with such a name, which a parameter could not.
                fn actor() {}
                fn action() {}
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

                const fn otherwise(
                    actor: #krate::__private::Who<#role>,
                    action: #krate::Action<#ability, #permission>,
                    target: #krate::__private::Whom<#role>,
                ) -> #boolean {
                    #otherwise
                }

                #[automatically_derived]
                #[doc(hidden)]
                impl #krate::__private::Folded for #this {
                    const TABLE: &'static [::core::primitive::u8] = &{
                        let mut __fold = #krate::__private::Fold::<Self, { #krate::__private::table_bytes::<#base>(#flagged) }>::new(#flagged, #to);
                        let __targets = __fold.targets::<#targets>();
                        while let Some(__cell) = __fold.next_cell() {
                            let mut __target = __cell.first;
                            while __target < __cell.end && __target < #targets {
                                if match (__cell.actor, __cell.action, __targets[__target]) {
                                    (__Plain(Some(actor)), __Ability(ability), __Other(__Plain(Some(target)))) => on_others(actor, ability, target),
                                    (__Plain(Some(actor)), __Ability(ability), __Myself) => on_self(actor, ability),
                                    (__Plain(Some(actor)), __Permission(permission), _) => permits(actor, permission),
                                    (actor, action, target) => otherwise(actor, action, target),
                                } {
                                    __fold.allow(__target);
                                }
                                __target += 1;
                            }
                        }
                        __fold.table
                    };
                }
            };
        }
    }

    fn allowed(&self, actor: UserKind, action: ActionId) -> Targets {
        let answers = self.expansion.answers;
        answers.certain(answers.cell(actor, action))
    }

    /// A `match` on the roles, and in each arm one on the abilities or on the permissions.
    fn by_role(
        &self,
        noun: Noun,
        targets: &dyn Fn(UserKind, Targets) -> Kinds,
        test: &dyn Fn(Kinds) -> TokenStream,
    ) -> TokenStream {
        let policy = self.policy;
        let (subject, permissions) = match noun {
            Noun::Permissions => (quote!(permission), true),
            Noun::Abilities | Noun::Roles => (quote!(ability), false),
        };
        let mut rows = Vec::new();
        for (actor, role) in policy.plain_roles().zip(&self.roles) {
            let mut arms: Arms<Kinds> = Vec::new();
            for (action, path) in policy.declared_actions().zip(&self.actions) {
                let targets = targets(actor, self.allowed(actor, action));
                if (policy[action].kind == ActionKind::Permission) == permissions
                    && !targets.is_empty()
                {
                    join(&mut arms, path.clone(), targets);
                }
            }
            let arm = |(patterns, targets): &(Vec<TokenStream>, Kinds)| {
                let test = test(*targets);
                quote!(#(#patterns)|* => #test)
            };
            if !arms.is_empty() {
                let row = matching(&subject, &arms.iter().map(arm).collect::<Vec<_>>());
                rows.push(quote!(#role => #row));
            }
        }
        matching(&quote!(actor), &rows)
    }

    fn on_others(&self) -> TokenStream {
        let plain = self.policy.plain_roles();
        let test = |targets: Kinds| {
            let roles = targets.map(|target| &self.roles[target.rank().0]);
            if targets == plain {
                quote!(true)
            } else {
                quote!(matches!(target, #(#roles)|*))
            }
        };
        self.by_role(
            Noun::Abilities,
            &|_, allowed| allowed.others.and(plain),
            &test,
        )
    }

    fn on_self(&self) -> TokenStream {
        let own = |actor: UserKind, allowed: Targets| allowed.own.and(Kinds::one(actor));
        self.by_role(Noun::Abilities, &own, &|_| quote!(true))
    }

    fn permits(&self) -> TokenStream {
        self.by_role(Noun::Permissions, &|_, allowed| allowed.others, &|_| {
            quote!(true)
        })
    }

    /// The answers where a user is flagged or has no role, where the actor's record is stale, and on resources.
    fn otherwise(&self) -> TokenStream {
        let policy = self.policy;
        let mut rows: Vec<(Kinds, Vec<(ActionId, Reach)>)> = Vec::new();
        for actor in policy.everyone() {
            let actions = (0..=policy.resource().0).map(ActionId);
            let row: Vec<(ActionId, Reach)> = actions
                .filter_map(|action| Some((action, self.beyond(actor, action)?)))
                .collect();
            match rows.iter_mut().find(|(_, other)| *other == row) {
                Some((actors, _)) => *actors = actors.or(Kinds::one(actor)),
                None if row.is_empty() => {}
                None => rows.push((Kinds::one(actor), row)),
            }
        }
        let rows: Vec<TokenStream> = rows
            .iter()
            .map(|(actors, row)| self.row(*actors, row))
            .collect();
        matching(&quote!(actor), &rows)
    }

    /// What is allowed beyond the other three functions. Their targets are filled in if that makes a shorter pattern.
    fn beyond(&self, actor: UserKind, action: ActionId) -> Option<Reach> {
        let (policy, allowed) = (self.policy, self.allowed(actor, action));
        let (plain, everyone) = (policy.plain_roles(), policy.everyone());
        let answered = match policy[action].kind {
            _ if !plain.has(actor) || action == policy.resource() => Targets::NONE,
            ActionKind::Permission => return None,
            ActionKind::Plain | ActionKind::Confers | ActionKind::Takeover => Targets {
                others: plain,
                own: Kinds::one(actor),
            },
        };
        let (rest, me) = (allowed.minus(answered), Kinds::one(actor));
        let shorter = |rest: Kinds, unasked: Kinds| {
            if rest.or(unasked) == everyone && !rest.is_empty() {
                everyone
            } else {
                rest
            }
        };
        (!rest.is_empty()).then(|| Reach {
            others: shorter(rest.others, answered.others),
            myself: rest.own.has(actor),
            stale: shorter(rest.own.minus(me), me),
        })
    }

    fn row(&self, actors: Kinds, row: &[(ActionId, Reach)]) -> TokenStream {
        let policy = self.policy;
        let mut arms: Arms<Reach> = Vec::new();
        for &(action, reach) in row {
            let pattern = match self.actions.get(action.0) {
                None => quote!(__Resource),
                Some(path) if policy[action].kind == ActionKind::Permission => {
                    quote!(__Permission(#path))
                }
                Some(path) => quote!(__Ability(#path)),
            };
            join(&mut arms, pattern, reach);
        }
        let arm = |(patterns, reach): &(Vec<TokenStream>, Reach)| {
            let others = self.who(reach.others).map(|who| quote!(__Other(#who)));
            let stale = self.who(reach.stale).map(|who| quote!(__Stale(#who)));
            let targets = [others, reach.myself.then(|| quote!(__Myself)), stale];
            let targets = targets.into_iter().flatten();
            quote!(#(#patterns)|* => matches!(target, #(#targets)|*))
        };
        let row = matching(&quote!(action), &arms.iter().map(arm).collect::<Vec<_>>());
        let who = self.who(actors);
        quote!(#who => #row)
    }

    /// The pattern for some kinds of user, unless there are none.
    fn who(&self, kinds: Kinds) -> Option<TokenStream> {
        let plane = |flagged: bool, name: TokenStream| {
            let kinds = kinds.with_flag(flagged);
            let roles = kinds.map(|kind| optional(self.roles.get(kind.rank().0)));
            match kinds.count() {
                0 => None,
                count if count > self.roles.len() => Some(quote!(#name(_))),
                _ => Some(quote!(#name(#(#roles)|*))),
            }
        };
        let planes = [
            plane(false, quote!(__Plain)),
            plane(true, quote!(__Flagged)),
        ];
        let planes = planes.into_iter().flatten();
        (!kinds.is_empty()).then(|| quote!(#(#planes)|*))
    }
}
