//! Boolean functions as reduced, ordered decision diagrams.
//!
//! # What it computes
//!
//! `and`, `or` and `and not` of functions of numbered variables, and for any function either values that make it true or
//! the fact that none do. Every proof about conditions comes down to that: "`a` implies `b`" is "`a and not b` is never
//! true". A truth table would do the same, but doubles with each variable, where a diagram of a usual condition grows
//! by a node.
//!
//! # Words
//!
//! - A *node* stands for a function. It is `FALSE`, `TRUE` or a branch.
//! - A *branch* tests one variable, and has a node for each of its two values: its *sides*.
//! - *Ordered*: on every way down, the variables that are tested increase.
//! - *Reduced*: no branch has two equal sides, and no two branches are alike. [`Diagrams::node`] sees to both.
//! - A *step* combines one pair of nodes. Its *result* is kept, so no pair is combined twice.
//!
//! # An example
//!
//! Does `x && y` imply `x`? Write a branch as `(variable, if false, if true)`:
//!
//! ```text
//! X = (x, FALSE, TRUE)      Y = (y, FALSE, TRUE)      x && y = (x, FALSE, Y)
//! ```
//!
//! For `(x && y) and not X`, take the lowest variable that either tests, `x`, and combine the sides:
//!
//! ```text
//! x false:  FALSE and not FALSE = FALSE
//! x true:   Y     and not TRUE  = FALSE
//! ```
//!
//! The sides are equal, so no branch is made, and the answer is `FALSE`: it does. The other way round, the true side is
//! `TRUE and not Y = (y, TRUE, FALSE)`. The answer is `(x, FALSE, (y, TRUE, FALSE))`, and [`Diagrams::example`] walks it
//! down to `TRUE`: `x` is true and `y` is false.
//!
//! # Why the answer is exact
//!
//! A function is fixed by what it is with its lowest variable false and with it true, and an operation works on each of
//! the two alone. So every step is right. By induction from the last variable up, equal functions have equal sides, and
//! so are one node. A function that is never true is therefore `FALSE` itself, and from any other node some way leads to
//! `TRUE`.
//!
//! Some functions have huge diagrams, so the steps are counted. Past a limit there is no answer at all, never a guess,
//! and the check fails.

use std::collections::BTreeMap;

use super::finding::{GaveUp, Tried};

/// No operation on 12 variables takes half as many steps.
const MOST_STEPS: usize = 20_000;
/// Bounds the recursion.
const MOST_DEPTH: usize = 512;
/// Bounds the time and memory of a whole policy.
const MOST_RESULTS: usize = 400_000;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Node(usize);

impl Node {
    pub(super) const FALSE: Self = Self(0);
    pub(super) const TRUE: Self = Self(1);

    pub(super) fn of(value: bool) -> Self {
        if value { Self::TRUE } else { Self::FALSE }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Operation {
    And,
    Or,
    AndNot,
}

/// A test of a variable, and what follows if it is false and if it is true.
type Branch = (usize, Node, Node);

pub(super) struct Diagrams {
    branches: Vec<Branch>,
    nodes: BTreeMap<Branch, Node>,
    results: BTreeMap<(usize, usize, Operation), Node>,
}

impl Diagrams {
    pub(super) fn new() -> Self {
        let leaf = |node: Node| (usize::MAX, node, node);
        Self {
            branches: vec![leaf(Node::FALSE), leaf(Node::TRUE)],
            nodes: BTreeMap::new(),
            results: BTreeMap::new(),
        }
    }

    /// The function "`variable` has `value`".
    pub(super) fn literal(&mut self, variable: usize, value: bool) -> Node {
        self.node(if value {
            (variable, Node::FALSE, Node::TRUE)
        } else {
            (variable, Node::TRUE, Node::FALSE)
        })
    }

    fn node(&mut self, branch: Branch) -> Node {
        if branch.1 == branch.2 {
            return branch.1;
        }
        *self.nodes.entry(branch).or_insert_with(|| {
            self.branches.push(branch);
            Node(self.branches.len() - 1)
        })
    }

    /// Gives up if this operation, or all of the policy's together, take too many steps.
    pub(super) fn apply(&mut self, operation: Operation, a: Node, b: Node) -> Tried<Node> {
        let budget = MOST_RESULTS.min(self.results.len() + MOST_STEPS);
        let node = self.descend(operation, a, b, budget, MOST_DEPTH);
        node.ok_or(if self.results.len() < MOST_RESULTS {
            GaveUp::TooManyParts
        } else {
            GaveUp::PolicyTooLarge
        })
    }

    fn descend(
        &mut self,
        operation: Operation,
        a: Node,
        b: Node,
        budget: usize,
        depth: usize,
    ) -> Option<Node> {
        match (operation, a, b) {
            (Operation::And, Node::FALSE, _) | (Operation::And, _, Node::FALSE) => {
                return Some(Node::FALSE);
            }
            (Operation::And, Node::TRUE, other) | (Operation::And, other, Node::TRUE) => {
                return Some(other);
            }
            (Operation::Or, Node::TRUE, _) | (Operation::Or, _, Node::TRUE) => {
                return Some(Node::TRUE);
            }
            (Operation::Or, Node::FALSE, other) | (Operation::Or, other, Node::FALSE) => {
                return Some(other);
            }
            (Operation::AndNot, Node::FALSE, _) | (Operation::AndNot, _, Node::TRUE) => {
                return Some(Node::FALSE);
            }
            (Operation::AndNot, other, Node::FALSE) => return Some(other),
            (Operation::AndNot, ..) if a == b => return Some(Node::FALSE),
            (Operation::And | Operation::Or, ..) if a == b => return Some(a),
            (Operation::And | Operation::Or | Operation::AndNot, ..) => {}
        }
        if let Some(&known) = self.results.get(&(a.0, b.0, operation)) {
            return Some(known);
        }
        let depth = depth
            .checked_sub(1)
            .filter(|_| self.results.len() < budget)?;
        let variable = self.branches[a.0].0.min(self.branches[b.0].0);
        let [a_sides, b_sides] = [a, b].map(|node| match self.branches[node.0] {
            (tested, if_false, if_true) if tested == variable => (if_false, if_true),
            _ => (node, node),
        });
        let if_false = self.descend(operation, a_sides.0, b_sides.0, budget, depth)?;
        let if_true = self.descend(operation, a_sides.1, b_sides.1, budget, depth)?;
        let node = self.node((variable, if_false, if_true));
        self.results.insert((a.0, b.0, operation), node);
        Some(node)
    }

    /// Values that make the function true whatever the other variables are, unless it is never true.
    pub(super) fn example(&self, mut node: Node) -> Option<Vec<(usize, bool)>> {
        let mut values = Vec::new();
        while node > Node::TRUE {
            let (variable, if_false, if_true) = self.branches[node.0];
            let value = if_false == Node::FALSE || if_true == Node::TRUE;
            values.push((variable, value));
            node = if value { if_true } else { if_false };
        }
        (node == Node::TRUE).then_some(values)
    }
}
