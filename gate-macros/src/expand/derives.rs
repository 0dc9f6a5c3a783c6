//! The user's attributes on a generated type, without the derives that it already has.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};

use crate::syntax::{Attribute, Attrs};

/// The attributes, less every derive whose last path segment is in `provided`.
pub(super) fn passed(attrs: &Attrs, provided: &[&str]) -> TokenStream {
    let strip = |attribute: &Attribute| -> [TokenTree; 2] {
        let brackets = match attribute.name.as_str() {
            "derive" | "cfg_attr" => without(&attribute.brackets, provided, false),
            _ => attribute.brackets.clone(),
        };
        [attribute.hash.clone(), brackets.into()]
    };
    attrs.passed.iter().flat_map(strip).collect()
}

/// Whether the user derives one of `names` in every configuration.
pub(super) fn has(attrs: &Attrs, names: &[&str]) -> bool {
    attrs
        .passed
        .iter()
        .any(|attribute| attribute.name == "derive" && lists(attribute, names))
}

/// Whether they do in some.
pub(super) fn may_have(attrs: &Attrs, names: &[&str]) -> bool {
    attrs.passed.iter().any(|attribute| lists(attribute, names))
}

fn lists(Attribute { brackets, .. }: &Attribute, names: &[&str]) -> bool {
    without(brackets, names, false).to_string() != without(brackets, &[], false).to_string()
}

fn without(group: &Group, provided: &[&str], is_list: bool) -> Group {
    let trees: Vec<TokenTree> = group.stream().into_iter().collect();
    let mut kept: Vec<TokenTree> = Vec::new();
    for item in trees
        .split_inclusive(|tree| matches!(tree, TokenTree::Punct(punct) if punct.as_char() == ','))
    {
        if is_list && last_word(item).is_some_and(|word| provided.contains(&word.as_str())) {
            continue;
        }
        let head = item.first().map(ToString::to_string);
        kept.extend(item.iter().map(|tree| match (tree, head.as_deref()) {
            (TokenTree::Group(inner), _) if inner.delimiter() == Delimiter::None && !is_list => {
                without(inner, provided, false).into()
            }
            (TokenTree::Group(inner), Some(name @ ("derive" | "cfg_attr"))) => {
                without(inner, provided, name == "derive").into()
            }
            _ => tree.clone(),
        }));
    }
    let mut rebuilt = Group::new(group.delimiter(), kept.into_iter().collect());
    rebuilt.set_span(group.span());
    rebuilt
}

fn last_word(path: &[TokenTree]) -> Option<String> {
    path.iter().rev().find_map(|tree| match tree {
        TokenTree::Ident(ident) => Some(ident.to_string()),
        TokenTree::Group(group) => {
            last_word(&group.stream().into_iter().collect::<Vec<TokenTree>>())
        }
        _ => None,
    })
}
