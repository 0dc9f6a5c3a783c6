//! The split of a condition at `!`, `&&` and `||`, against syn's parse of the same text.

use fastrand::Rng;
use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::{BinOp, Expr, UnOp};

use super::rounds;
use crate::syntax::Shape;

/// In a pattern, `E` is an expression, `T` a type and `P` a pattern.
#[rustfmt::skip]
const OPERANDS: &[&str] = &[
    "a", "b.c", "1", "1.5", "'x'", "b.0", "f(a || b)", "v[a && b]", "m!(a || b)", "m! { a }", "a?", "a.await",
    "S { a }", "{ a }", "unsafe { a }", "const { a }", "async move { a }", "loop {}", "'l: loop {}", "continue",
    "f::<T>()", "a.f::<T, T>()", "K::<T>", "<T>::K", "<T as Q<T>>::K", "::m::K", "r#if",
];
const LOGICAL: &[&str] = &["E && E", "E || E", "E&&E", "E||E", "!E", "(E)", "!(E)"];
#[rustfmt::skip]
const TIGHT: &[&str] = &[
    "E as T", "E as T", "E as T", "E == E", "E != E", "E < E", "E > E", "E <= E", "E >= E", "E << E", "E >> E",
    "E<E", "E>E", "E & E", "E | E", "E ^ E", "E + E", "E - E", "E * E", "E / E", "E % E", "&E", "&&E", "&mut E",
    "&raw const E", "*E", "-E", "#[a] E", "if E { a } else { b }", "if E { a } else if E { b } else { c }",
    "if let P = E { a } else { b }", "match E { _ => a }", "while E {}",
];
#[rustfmt::skip]
const LOOSE: &[&str] = &[
    "E..E", "E..=E", "..E", "E..", "E = E", "E += E", "E <<= E", "E >>= E", "E |= E", "E &= E", "|| E", "|x| E",
    "move |x: T| E", "|x| -> T { a }", "for<'a> |x| E", "return E", "return", "break E", "break", "break 'l E",
    "for P in E {}", "let P = E",
];
#[rustfmt::skip]
const PLAIN_TYPES: &[&str] = &["u32", "m::Id", "::m::Id", "_", "!", "(u8)", "[u8; 2]", "t!(a)", "fn()"];
#[rustfmt::skip]
const TYPES: &[&str] = &[
    "Id<T>", "Id<T>", "Id::<T>", "m::Id<T, T>", "Id<T>::Of<T>", "Id<{ a > b }>", "Id<-1>", "Id<'a, Of = T>", "&T",
    "&&T", "&'a mut T", "*const T", "*mut T", "<T>::Of", "<T as Q<T>>::Of<T>", "fn(T) -> T", "&dyn Q<T>",
    "&dyn Fn(T) -> T", "for<'a> fn(T) -> T", "unsafe extern \"C\" fn() -> T",
];
#[rustfmt::skip]
const PATTERNS: &[&str] = &["x", "Some(x)", "A | B", "S { x }", "1..=5", "1..", "&&x", "x @ ..=5"];

fn fill(rng: &mut Rng, choices: &[&str], depth: u32, loose: bool) -> String {
    let mut text = String::new();
    let deeper = depth.saturating_sub(1);
    for letter in choices[rng.usize(..choices.len())].chars() {
        let choices = match (letter, rng.u8(..10)) {
            ('E', _) if depth == 0 => OPERANDS,
            ('E', 0..2) => OPERANDS,
            ('E', 2) if loose => LOOSE,
            ('E', 2..6) => TIGHT,
            ('E', _) => LOGICAL,
            ('T', chance) if chance < 4 || (depth == 0 && chance < 7) => PLAIN_TYPES,
            ('T', _) => TYPES,
            ('P', _) => PATTERNS,
            _ => {
                text.push(letter);
                continue;
            }
        };
        text += &fill(rng, choices, deeper, loose);
    }
    text
}

/// The formula, with `&&` and `||` nested to the left and each leaf in angle quotes.
fn by_syn(expression: &Expr) -> String {
    match expression {
        Expr::Binary(both) if matches!(both.op, BinOp::And(_) | BinOp::Or(_)) => {
            let operator = both.op.to_token_stream();
            format!(
                "({} {operator} {})",
                by_syn(&both.left),
                by_syn(&both.right)
            )
        }
        Expr::Unary(not) if matches!(not.op, UnOp::Not(_)) => negated(by_syn(&not.expr)),
        Expr::Paren(inner) => by_syn(&inner.expr),
        leaf => format!("«{}»", leaf.to_token_stream()),
    }
}

fn negated(formula: String) -> String {
    formula
        .strip_prefix('!')
        .map_or_else(|| format!("!{formula}"), String::from)
}

/// The same from the split, where syn reads each piece. `whole` gathers the pieces that could have been split.
fn by_split(shape: &Shape, whole: &mut Vec<String>) -> String {
    let mut join = |items: &[Shape], operator: &str| {
        let each = items.iter().map(|item| by_split(item, whole));
        each.reduce(|left, right| format!("({left} {operator} {right})"))
            .unwrap()
    };
    match shape {
        Shape::All(items) => join(items, "&&"),
        Shape::Any(items) => join(items, "||"),
        Shape::Not(inner) => negated(by_split(inner, whole)),
        Shape::Piece(piece) => match syn::parse2::<Expr>(piece.tokens()) {
            Ok(parsed) => {
                let formula = by_syn(&parsed);
                whole.extend(formula.starts_with('(').then(|| formula.clone()));
                formula
            }
            Err(_) => format!("no expression: {}", piece.tokens()),
        },
    }
}

/// Compares the two, if the text is an expression, and returns the pieces that were left whole.
fn compare(text: &str) -> Option<Vec<String>> {
    let tokens: TokenStream = text.parse().ok()?;
    let shape = Shape::of(tokens.clone());
    let expected = by_syn(&syn::parse2(tokens).ok()?);
    let mut whole = Vec::new();
    assert_eq!(by_split(&shape, &mut whole), expected, "{text}");
    Some(whole)
}

#[test]
fn a_cast_to_a_generic_type_ends_at_its_angle() {
    for text in [
        "trial && 1 == actor.id as Id<u32> || actor.suspended",
        "trial || 1 == actor.id as Id<Id<u32>> && actor.suspended",
        "trial && f == g as fn(u8) -> Id<u8> || actor.suspended",
        "trial && actor.id as u32 <= 1 || actor.id > 2",
        "trial && if unsafe { a } || b { c } else { d } || e",
    ] {
        assert_eq!(compare(text), Some(Vec::new()), "{text}");
    }
}

#[test]
fn random_expressions_keep_their_meaning() {
    let (rounds, mut compared) = (rounds(20_000), 0);
    for seed in 0..rounds {
        let text = fill(
            &mut Rng::with_seed(seed),
            LOGICAL,
            1 + seed as u32 % 3,
            true,
        );
        compared += u64::from(compare(&text).is_some());
    }
    assert!(compared > rounds / 2, "only {compared} were expressions");
}

#[test]
fn only_what_binds_loosely_stops_the_split() {
    for seed in 0..rounds(10_000) {
        let text = fill(
            &mut Rng::with_seed(seed),
            LOGICAL,
            1 + seed as u32 % 3,
            false,
        );
        assert_eq!(compare(&text).unwrap_or_default(), [""; 0], "{text}");
    }
}
