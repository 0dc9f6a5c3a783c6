//! Conditions: formulas over names and opaque parts.

use super::action::ActionId;
use super::allowed::Allowed;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Debug)]
pub(crate) struct PartId(pub(crate) usize);

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Debug)]
pub(crate) struct NameId(pub(crate) usize);

/// The `if` of one statement.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Debug)]
pub(crate) struct ConditionId(pub(crate) usize);

#[derive(Clone)]
pub(crate) enum Formula {
    Part(PartId),
    Name(NameId),
    /// The actor holds the permission that is asked. It stands only first in the condition of an `optional` line.
    Held,
    /// The actor has this permission, by any rule. It stands only first in the condition of a `with` block.
    Has(ActionId, String),
    Not(Box<Formula>),
    All(Vec<Formula>),
    Any(Vec<Formula>),
}

impl Formula {
    /// Its parts and names, from left to right.
    pub(crate) fn leaves(&self) -> Vec<&Self> {
        match self {
            Self::Part(_) | Self::Name(_) | Self::Held | Self::Has(..) => vec![self],
            Self::Not(inner) => inner.leaves(),
            Self::All(items) | Self::Any(items) => items.iter().flat_map(Self::leaves).collect(),
        }
    }

    pub(crate) fn names(&self) -> impl Iterator<Item = NameId> {
        self.leaves().into_iter().filter_map(|leaf| {
            if let Self::Name(name) = leaf {
                Some(*name)
            } else {
                None
            }
        })
    }
}

#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Reads {
    pub(crate) actor: bool,
    pub(crate) target: bool,
    pub(crate) action: bool,
}

impl Reads {
    /// Whether it is about the actor alone, so that each user has their own value, whoever the target is.
    pub(crate) fn is_personal(self) -> bool {
        self.actor && !self.target
    }
}

/// A piece of Rust.
pub(crate) struct Part {
    pub(crate) text: String,
    /// Whether `!` can stand before it without parentheses.
    pub(crate) is_operand: bool,
    pub(crate) reads: Reads,
}

/// A `let` line.
pub(crate) struct Name {
    pub(crate) text: String,
    pub(crate) formula: Formula,
    pub(crate) reads_target: bool,
    pub(crate) allowed: Allowed,
}

/// No name rests on itself.
#[derive(Default)]
pub(crate) struct Conditions {
    pub(crate) parts: Vec<Part>,
    pub(crate) names: Vec<Name>,
    pub(crate) formulas: Vec<Formula>,
}

impl Conditions {
    pub(crate) fn reads_target(&self, formula: &Formula) -> bool {
        formula.leaves().into_iter().any(|leaf| match *leaf {
            Formula::Part(part) => self.parts[part.0].reads.target,
            Formula::Name(name) => self.names[name.0].reads_target,
            Formula::Held | Formula::Has(..) => false,
            Formula::Not(_) | Formula::All(_) | Formula::Any(_) => false,
        })
    }

    /// Its parts, through its names, from right to left.
    pub(crate) fn parts_of(&self, formula: &Formula) -> Vec<PartId> {
        let (mut parts, mut seen, mut open) =
            (Vec::new(), vec![false; self.names.len()], vec![formula]);
        while let Some(formula) = open.pop() {
            match formula {
                Formula::Part(part) => parts.push(*part),
                Formula::Name(name) if std::mem::replace(&mut seen[name.0], true) => {}
                Formula::Name(name) => open.push(&self.names[name.0].formula),
                Formula::Held | Formula::Has(..) => {}
                Formula::Not(inner) => open.push(inner),
                Formula::All(items) | Formula::Any(items) => open.extend(items),
            }
        }
        parts
    }

    /// All that its parts read.
    pub(crate) fn reads(&self, formula: &Formula) -> Reads {
        let mut reads = Reads::default();
        for part in self.parts_of(formula) {
            let more = self.parts[part.0].reads;
            reads.actor |= more.actor;
            reads.target |= more.target;
            reads.action |= more.action;
        }
        reads
    }

    /// The name that is just this part, or else the part.
    pub(crate) fn shortest(&self, part: PartId) -> Formula {
        let is_it = |name: &Name| matches!(name.formula, Formula::Part(only) if only == part);
        let name = self.names.iter().position(is_it);
        name.map_or(Formula::Part(part), |name| Formula::Name(NameId(name)))
    }

    /// A part in the policy's words.
    pub(crate) fn label(&self, part: PartId) -> String {
        self.text(&self.shortest(part), false).0
    }

    /// The formula or its opposite as written, and whether that needs parentheses beside `&&`.
    pub(crate) fn text(&self, formula: &Formula, negated: bool) -> (String, bool) {
        let join = |items: &[Formula], operator: &str| {
            let item = |item: &Formula| match self.text(item, false) {
                (text, true) if operator == " && " => format!("({text})"),
                (text, _) => text,
            };
            items
                .iter()
                .map(item)
                .collect::<Vec<String>>()
                .join(operator)
        };
        let (text, is_operand, loose) = match formula {
            Formula::Not(inner) => return self.text(inner, !negated),
            Formula::Name(name) => (self.names[name.0].text.clone(), true, false),
            Formula::Held => ("held".into(), true, false),
            Formula::Has(_, name) => (format!("has {name}"), false, false),
            Formula::Part(part) => {
                let part = &self.parts[part.0];
                (part.text.clone(), part.is_operand, !part.is_operand)
            }
            Formula::All(items) => (join(items, " && "), false, false),
            Formula::Any(items) => (join(items, " || "), false, true),
        };
        match text.strip_prefix('!') {
            _ if !negated => (text, loose),
            _ if !is_operand => (format!("!({text})"), false),
            Some(rest) => (rest.trim_start().into(), false),
            None => (format!("!{text}"), false),
        }
    }
}
