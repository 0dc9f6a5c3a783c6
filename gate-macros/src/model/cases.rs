//! The targets of one actor and action, sorted by the conditions that their answer rests on.

use super::action::ActionId;
use super::answers::Answers;
use super::kinds::UserKind;
use super::precedence::Clause;
use super::rule::RuleId;
use super::targets::Targets;

/// Targets that are allowed if they are `certain` or the condition of one of `grants` is true, and that of none of
/// `forbids` is.
#[derive(Clone)]
pub(crate) struct Case {
    pub(crate) targets: Targets,
    pub(crate) certain: bool,
    pub(crate) grants: Vec<RuleId>,
    pub(crate) forbids: Vec<RuleId>,
}

impl Case {
    /// Whether the rule is one of its conditional grants or forbids.
    pub(crate) fn rests_on(&self, rule: RuleId) -> bool {
        self.grants.contains(&rule) || self.forbids.contains(&rule)
    }
}

impl Answers<'_> {
    /// Together, the cases hold every target that can be allowed at all.
    pub(crate) fn cases(&self, actor: UserKind, action: ActionId) -> Vec<Case> {
        let cell = self.cell(actor, action);
        let (certain, possible) = (self.certain(cell), self.possible(actor, action));
        let start = |targets: Targets, certain: bool| -> Vec<Case> {
            let case = Case {
                targets,
                certain,
                grants: Vec::new(),
                forbids: Vec::new(),
            };
            (!targets.is_empty()).then_some(case).into_iter().collect()
        };
        let mut cases = start(possible.minus(certain), false);
        for grant in self
            .grants(cell)
            .into_iter()
            .filter(|grant| grant.condition.is_some())
        {
            self.split(&mut cases, actor, grant, |case| &mut case.grants);
        }
        cases.extend(start(certain, true));
        for forbid in self.conditional_forbids(cell) {
            self.split(&mut cases, actor, forbid, |case| &mut case.forbids);
        }
        cases
    }

    /// Notes `clause` on the cases that it covers, parting those that it covers in part.
    fn split(
        &self,
        cases: &mut Vec<Case>,
        actor: UserKind,
        clause: &Clause,
        list: fn(&mut Case) -> &mut Vec<RuleId>,
    ) {
        if cases.is_empty() {
            return;
        }
        let (covered, mut rest) = (clause.covers(self.policy, actor), Vec::new());
        for case in cases.iter_mut() {
            let (inside, outside) = (case.targets.and(covered), case.targets.minus(covered));
            if inside.is_empty() {
                continue;
            }
            if !outside.is_empty() {
                rest.push(Case {
                    targets: outside,
                    ..case.clone()
                });
            }
            case.targets = inside;
            list(case).extend(clause.rule);
        }
        cases.append(&mut rest);
    }
}
