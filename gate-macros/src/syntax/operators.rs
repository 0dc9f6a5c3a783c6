//! The logical operators at the top level of a condition, and the Rust between them.

use proc_macro2::{Delimiter, TokenStream, TokenTree};

use super::cursor::is_punct;
use super::scan::{End, Operator, scan};

pub(crate) enum Shape {
    Piece(Piece),
    Not(Box<Shape>),
    All(Vec<Shape>),
    Any(Vec<Shape>),
}

/// Rust that the split does not look into.
pub(crate) struct Piece(pub(crate) Vec<TokenTree>);

impl Shape {
    pub(crate) fn of(tokens: TokenStream) -> Self {
        split(&tokens.into_iter().collect::<Vec<TokenTree>>())
    }

    pub(crate) fn pieces(&self) -> Vec<&Piece> {
        match self {
            Self::Piece(piece) => vec![piece],
            Self::Not(inner) => inner.pieces(),
            Self::All(items) | Self::Any(items) => items.iter().flat_map(Self::pieces).collect(),
        }
    }
}

impl Piece {
    /// All of `tokens`, without parentheses around the whole, which the compiler would warn of.
    pub(crate) fn whole(tokens: TokenStream) -> Self {
        let trees: Vec<TokenTree> = tokens.into_iter().collect();
        match trees.as_slice() {
            [TokenTree::Group(group)]
                if group.delimiter() == Delimiter::Parenthesis && !group.stream().is_empty() =>
            {
                Self::whole(group.stream())
            }
            _ => Self(trees),
        }
    }

    pub(crate) fn tokens(&self) -> TokenStream {
        self.0.iter().cloned().collect()
    }

    /// Whether it has no binary operator outside its groups.
    pub(crate) fn is_operand(&self) -> bool {
        scan(&self.0).operators.is_empty()
    }

    /// Its first `let` outside its groups and the headings of its `if`s.
    pub(crate) fn pattern(&self) -> Option<&TokenTree> {
        let operators = scan(&self.0).operators;
        let (at, _) = operators
            .iter()
            .find(|(_, operator)| *operator == Operator::Let)?;
        self.0.get(*at)
    }
}

pub(super) fn ends_operand(tokens: &TokenStream) -> bool {
    scan(&tokens.clone().into_iter().collect::<Vec<TokenTree>>()).end == End::Operand
}

pub(super) fn ends_in_angles(tokens: &TokenStream) -> bool {
    scan(&tokens.clone().into_iter().collect::<Vec<TokenTree>>()).end == End::InAngles
}

fn split(trees: &[TokenTree]) -> Shape {
    let operators = scan(trees).operators;
    if operators
        .iter()
        .any(|(_, operator)| *operator == Operator::Loose)
    {
        return Shape::Piece(Piece(trees.to_vec()));
    }
    for (wanted, join) in [
        (Operator::Or, Shape::Any as fn(Vec<Shape>) -> Shape),
        (Operator::And, Shape::All),
    ] {
        let ends = operators
            .iter()
            .filter(|(_, operator)| *operator == wanted)
            .map(|&(at, _)| at);
        let mut start = 0;
        let items: Vec<&[TokenTree]> = ends
            .chain([trees.len()])
            .map(|end| &trees[std::mem::replace(&mut start, end + 2).min(end)..end])
            .collect();
        if items.len() > 1 {
            return join(items.into_iter().map(split).collect());
        }
    }
    let negations = trees.iter().take_while(|tree| is_punct(tree, '!')).count();
    let inner = match &trees[negations..] {
        [TokenTree::Group(group)]
            if matches!(group.delimiter(), Delimiter::Parenthesis | Delimiter::None) =>
        {
            Some(Shape::of(group.stream())).filter(|_| !group.stream().is_empty())
        }
        [name @ TokenTree::Ident(_)] => Some(Shape::Piece(Piece(vec![name.clone()]))),
        _ => None,
    };
    match inner {
        Some(inner) if negations % 2 == 1 => Shape::Not(Box::new(inner)),
        Some(inner) => inner,
        None => Shape::Piece(Piece(trees.to_vec())),
    }
}
