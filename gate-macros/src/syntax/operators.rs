//! The logical operators at the top level of a condition, and the Rust between them.

use proc_macro2::{Delimiter, Spacing, TokenStream, TokenTree};

use super::cursor::is_punct;

pub(crate) enum Shape {
    Piece(Piece),
    Not(Box<Shape>),
    All(Vec<Shape>),
    Any(Vec<Shape>),
}

/// Rust that the split does not look into.
pub(crate) struct Piece(pub(crate) Vec<TokenTree>);

/// What stands at one place outside all operands.
#[derive(Clone, Copy, PartialEq)]
enum Operator {
    And,
    Or,
    /// Any other binary operator, or `let`.
    Other,
}

/// Where some tokens leave off.
#[derive(PartialEq)]
enum End {
    Operand,
    Operator,
    InAngles,
}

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
        scan(&self.0).0.is_empty()
    }

    /// Its first `let` outside its groups and the headings of its `if`s.
    pub(crate) fn pattern(&self) -> Option<&TokenTree> {
        scan(&self.0)
            .0
            .into_iter()
            .map(|(at, _)| &self.0[at])
            .find(|tree| is_word(tree, "let"))
    }
}

pub(super) fn ends_operand(tokens: &TokenStream) -> bool {
    scan(&tokens.clone().into_iter().collect::<Vec<TokenTree>>()).1 == End::Operand
}

pub(super) fn ends_in_angles(tokens: &TokenStream) -> bool {
    scan(&tokens.clone().into_iter().collect::<Vec<TokenTree>>()).1 == End::InAngles
}

fn split(trees: &[TokenTree]) -> Shape {
    let operators = scan(trees).0;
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

fn is_word(tree: &TokenTree, word: &str) -> bool {
    matches!(tree, TokenTree::Ident(ident) if ident == word)
}

/// The binary operators by their place.
fn scan(trees: &[TokenTree]) -> (Vec<(usize, Operator)>, End) {
    let is = |at: usize, punct: char| trees.get(at).is_some_and(|tree| is_punct(tree, punct));
    let (mut operators, mut after_operand, mut at) = (Vec::new(), false, 0);
    while let Some(tree) = trees.get(at) {
        let mut next = at + 1;
        after_operand = match tree {
            TokenTree::Ident(word) if word == "if" || word == "match" => {
                next = end_of_heading(trees, at);
                true
            }
            TokenTree::Ident(word) if word == "let" || word == "as" => {
                operators.push((at, Operator::Other));
                false
            }
            TokenTree::Punct(punct) => match punct.as_char() {
                '?' => true,
                '.' | ':' => false,
                '!' if !is(next, '=') => false,
                '<' if !after_operand && !is(next, '=') => {
                    let Some(end) = end_of_angles(trees, at) else {
                        return (operators, End::InAngles);
                    };
                    next = end;
                    true
                }
                _ if !after_operand => false,
                first => {
                    let doubled = punct.spacing() == Spacing::Joint && is(next, first);
                    let operator = match first {
                        '&' if doubled => Operator::And,
                        '|' if doubled => Operator::Or,
                        _ => Operator::Other,
                    };
                    operators.push((at, operator));
                    next += usize::from(doubled);
                    false
                }
            },
            _ => true,
        };
        at = next;
    }
    (
        operators,
        if after_operand {
            End::Operand
        } else {
            End::Operator
        },
    )
}

/// Past the block that ends the heading of an `if` or a `match`. Braces before the `=` of a `let` are a pattern's.
fn end_of_heading(trees: &[TokenTree], start: usize) -> usize {
    let (mut open, mut in_pattern) = (0, false);
    for (at, tree) in trees.iter().enumerate().skip(start) {
        let is_block = matches!(tree, TokenTree::Group(group) if group.delimiter() == Delimiter::Brace)
            && !in_pattern;
        in_pattern = (in_pattern || is_word(tree, "let")) && !is_punct(tree, '=');
        open += usize::from(is_word(tree, "if") || is_word(tree, "match"));
        if is_block && open == 1 {
            return at + 1;
        }
        open -= usize::from(is_block);
    }
    trees.len()
}

/// Past the `>` that closes the generic arguments or the qualified path at `start`.
fn end_of_angles(trees: &[TokenTree], start: usize) -> Option<usize> {
    let mut depth = 0;
    for (at, tree) in trees.iter().enumerate().skip(start) {
        depth += usize::from(is_punct(tree, '<'));
        if is_punct(tree, '>') && !is_punct(&trees[at - 1], '-') {
            depth -= 1;
            if depth == 0 {
                return Some(at + 1);
            }
        }
    }
    None
}
