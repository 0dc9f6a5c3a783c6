//! Boolean functions as reduced, ordered decision diagrams: equal functions are the same node.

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
            GaveUp::TooManyConditions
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
            _ if a == b => {
                return Some(if operation == Operation::AndNot {
                    Node::FALSE
                } else {
                    a
                });
            }
            _ => {}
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
