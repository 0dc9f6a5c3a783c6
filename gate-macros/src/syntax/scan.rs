//! Finds the binary operators of a Rust expression, without syn's parser of expressions, which is slow to build.
//!
//! One pass from left to right knows whether an operand has just ended. That tells the `&&` of `a && b` from that of
//! `&&a`, and the `<` of `a < b` from that of `<T>::A`. Types, patterns and the headings of `if` and its like are
//! stepped over, since their `<`, `|` and `&&` do not join the expression's own operands.
//!
//! A wrong split changes what a condition means, while no split is always right. So whatever binds more loosely than
//! `||`, or is not understood, is [`Operator::Loose`], and an expression that has one stays whole.

use proc_macro2::{Delimiter, Spacing, TokenTree};

use super::cursor::is_punct;

/// Words that open a heading, which a block closes.
const HEADINGS: [&str; 3] = ["if", "match", "while"];
/// Words that take all that follows as their operand.
const JUMPS: [&str; 4] = ["become", "break", "return", "yield"];
/// Words after which the operand is still to come.
const OPERAND_PREFIXES: [&str; 9] = [
    "async", "const", "else", "loop", "move", "mut", "static", "try", "unsafe",
];
/// Words after which the type is still to come.
const TYPE_PREFIXES: [&str; 6] = ["const", "dyn", "extern", "impl", "mut", "unsafe"];

/// What stands at one place outside all operands.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Operator {
    And,
    Or,
    Let,
    /// Any other that leaves the `&&` and `||` around it their meaning.
    Tight,
    /// A range, an assignment, a closure, or anything in doubt.
    Loose,
}

/// Where some tokens leave off.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum End {
    Operand,
    Operator,
    InAngles,
}

pub(super) struct Scan {
    /// Each with the place of its first token.
    pub(super) operators: Vec<(usize, Operator)>,
    pub(super) end: End,
}

pub(super) fn scan(trees: &[TokenTree]) -> Scan {
    let mut scanner = Scanner {
        trees,
        at: 0,
        operators: Vec::new(),
        headings: 0,
        after_jump: false,
    };
    let mut end = End::Operator;
    while let Some(tree) = trees.get(scanner.at) {
        end = scanner
            .step(tree, end == End::Operand)
            .unwrap_or(End::InAngles);
    }
    if scanner.headings > 0 || end == End::InAngles {
        scanner.note(trees.len(), Operator::Loose);
    }
    Scan {
        operators: scanner.operators,
        end,
    }
}

/// A method that returns `None` has reached the last token inside a `<` that nothing closes.
struct Scanner<'a> {
    trees: &'a [TokenTree],
    at: usize,
    operators: Vec<(usize, Operator)>,
    /// How many headings still wait for their block.
    headings: usize,
    after_jump: bool,
}

impl Scanner<'_> {
    fn step(&mut self, tree: &TokenTree, after_operand: bool) -> Option<End> {
        let start = self.at;
        if !after_operand && self.has('<') {
            return self.skip_angles().map(|()| End::Operand);
        }
        if self.has_pair('.', '.') {
            return Some(self.range());
        }
        self.at += 1;
        Some(match tree {
            TokenTree::Ident(word) => self.word(start, &word.to_string())?,
            TokenTree::Literal(_) => End::Operand,
            TokenTree::Group(group) => {
                if after_operand && group.delimiter() == Delimiter::Brace {
                    self.headings = self.headings.saturating_sub(1);
                }
                End::Operand
            }
            TokenTree::Punct(punct) if after_operand => self.infix(start, punct.as_char()),
            TokenTree::Punct(punct) => self.prefix(start, punct.as_char()),
        })
    }

    fn note(&mut self, at: usize, operator: Operator) {
        let is_logical = operator == Operator::And || operator == Operator::Or;
        if operator == Operator::Loose || (is_logical && self.after_jump) {
            self.operators.push((at, Operator::Loose));
        } else if self.headings == 0 {
            self.operators.push((at, operator));
        }
    }

    fn word(&mut self, start: usize, word: &str) -> Option<End> {
        match word {
            "as" => {
                self.note(start, Operator::Tight);
                self.skip_type()?;
                return Some(End::Operand);
            }
            "let" => {
                self.note(start, Operator::Let);
                self.skip_pattern();
            }
            // Its pattern, or a closure's lifetimes, are not worth reading: neither is a `bool`.
            "for" => self.note(start, Operator::Loose),
            _ if HEADINGS.contains(&word) => self.headings += 1,
            _ if JUMPS.contains(&word) => {
                let in_heading = self.headings > 0;
                self.note(
                    start,
                    if in_heading {
                        Operator::Loose
                    } else {
                        Operator::Tight
                    },
                );
                self.after_jump = true;
            }
            _ if OPERAND_PREFIXES.contains(&word) => {}
            _ => return Some(End::Operand),
        }
        Some(End::Operator)
    }

    /// After the punctuation at `start`, where an operand is due.
    fn prefix(&mut self, start: usize, punct: char) -> End {
        match punct {
            '!' | '&' | '*' | '-' | ':' | '\'' => {}
            '#' => drop(self.eat_group(Delimiter::Bracket)),
            _ => self.note(start, Operator::Loose),
        }
        End::Operator
    }

    /// After the punctuation at `start`, which follows an operand.
    fn infix(&mut self, start: usize, first: char) -> End {
        let operator = match first {
            '?' => return End::Operand,
            '.' | ':' | '\'' => return End::Operator,
            '&' if self.eat_joined('&') => Operator::And,
            '|' if self.eat_joined('|') => Operator::Or,
            '=' | '!' | '<' | '>' if self.eat_joined('=') => Operator::Tight,
            // A macro's arguments follow.
            '!' => return End::Operator,
            // The `=` of `+=` is then met where an operand is due.
            '<' | '>' => {
                self.eat_joined(first);
                Operator::Tight
            }
            '+' | '-' | '*' | '/' | '%' | '^' | '&' | '|' => Operator::Tight,
            _ => Operator::Loose,
        };
        self.note(start, operator);
        End::Operator
    }

    /// In a heading, a range binds nothing outside it, and the block may follow at once: `match 1.. { .. }`.
    fn range(&mut self) -> End {
        if self.headings == 0 {
            self.note(self.at, Operator::Loose);
        }
        self.at += 2;
        self.eat_joined('=');
        if self.headings > 0 && self.eat_group(Delimiter::Brace) {
            self.headings -= 1;
            return End::Operand;
        }
        End::Operator
    }

    /// Past the `=` of a `let`.
    fn skip_pattern(&mut self) {
        while self.at < self.trees.len() && !self.eat('=') {
            let is_range = self.has_pair('.', '.');
            self.at += 1 + usize::from(is_range);
            if is_range {
                self.eat_joined('=');
            }
        }
    }

    /// Past the type of a cast, which has no `+`.
    fn skip_type(&mut self) -> Option<()> {
        while let Some(tree) = self.trees.get(self.at) {
            match tree {
                TokenTree::Punct(_) if self.eat('&') || self.eat('*') => {}
                TokenTree::Punct(_) if self.eat('\'') => self.at += 1,
                // The string of `extern "C"`.
                TokenTree::Literal(_) => self.at += 1,
                TokenTree::Ident(word) if TYPE_PREFIXES.iter().any(|prefix| word == prefix) => {
                    self.at += 1;
                }
                TokenTree::Ident(word) if word == "for" => {
                    self.at += 1;
                    self.skip_arguments()?;
                }
                _ if is_whole_type(tree) => {
                    self.at += 1;
                    break;
                }
                _ => {
                    if !self.skip_path()? {
                        break;
                    }
                }
            }
        }
        Some(())
    }

    /// Past a path in a type. Says whether it ends in the `->` of `fn(A) ->` or `Fn(A) ->`, which a type follows.
    fn skip_path(&mut self) -> Option<bool> {
        loop {
            if let Some(TokenTree::Ident(word)) = self.trees.get(self.at)
                && word != "as"
            {
                self.at += 1;
            }
            self.skip_arguments()?;
            if self.eat_group(Delimiter::Parenthesis) && self.eat_pair('-', '>') {
                return Some(true);
            }
            if !self.eat_pair(':', ':') {
                return Some(false);
            }
        }
    }

    /// In a type, a `<` after a name opens its arguments, unless it is the start of `<=`.
    fn skip_arguments(&mut self) -> Option<()> {
        if self.has('<') && !self.has_pair('<', '=') {
            self.skip_angles()?;
        }
        Some(())
    }

    /// From a `<` to past the `>` that closes it.
    fn skip_angles(&mut self) -> Option<()> {
        let mut depth: usize = 0;
        while self.at < self.trees.len() {
            if self.eat('<') {
                depth += 1;
            } else if self.eat('>') {
                depth -= 1;
                if depth == 0 {
                    return Some(());
                }
            } else if !self.eat_pair('-', '>') {
                self.at += 1;
            }
        }
        None
    }

    fn has(&self, punct: char) -> bool {
        self.trees
            .get(self.at)
            .is_some_and(|tree| is_punct(tree, punct))
    }

    /// Whether the token at `at` is punctuation that `second` follows with no space between.
    fn is_joined(&self, at: usize, second: char) -> bool {
        matches!(
            self.trees.get(at..at + 2),
            Some([TokenTree::Punct(first), next]) if first.spacing() == Spacing::Joint && is_punct(next, second)
        )
    }

    fn has_pair(&self, first: char, second: char) -> bool {
        self.has(first) && self.is_joined(self.at, second)
    }

    fn advance_if(&mut self, found: bool, count: usize) -> bool {
        self.at += if found { count } else { 0 };
        found
    }

    fn eat(&mut self, punct: char) -> bool {
        self.advance_if(self.has(punct), 1)
    }

    fn eat_pair(&mut self, first: char, second: char) -> bool {
        self.advance_if(self.has_pair(first, second), 2)
    }

    /// Takes `second` if it continues the punctuation just passed.
    fn eat_joined(&mut self, second: char) -> bool {
        self.advance_if(self.is_joined(self.at - 1, second), 1)
    }

    fn eat_group(&mut self, delimiter: Delimiter) -> bool {
        let next = self.trees.get(self.at);
        self.advance_if(
            matches!(next, Some(TokenTree::Group(group)) if group.delimiter() == delimiter),
            1,
        )
    }
}

/// Whether this one token is a type that takes no arguments, so that a `<` after it compares.
fn is_whole_type(tree: &TokenTree) -> bool {
    match tree {
        TokenTree::Ident(word) => word == "_",
        TokenTree::Punct(punct) => punct.as_char() == '!',
        TokenTree::Group(_) => true,
        TokenTree::Literal(_) => false,
    }
}
