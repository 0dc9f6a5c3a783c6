//! The clauses, folded into an answer for every question in one scope.

use std::collections::BTreeMap;

use super::action::{ActionId, ActionKind};
use super::kinds::{Kinds, UserKind};
use super::policy::Policy;
use super::precedence::{self, Clause, Reason};
use super::rule::{RuleId, Verdict};
use super::targets::Targets;

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) struct Question {
    pub(crate) actor: UserKind,
    pub(crate) action: ActionId,
    pub(crate) target: UserKind,
    pub(crate) own: bool,
}

impl Question {
    /// The question on the first of `targets`, stale copies aside.
    pub(crate) fn on_first(actor: UserKind, action: ActionId, targets: Targets) -> Option<Self> {
        let target = targets.current(actor).first()?;
        Some(Self {
            actor,
            action,
            target,
            own: !targets.others.has(target),
        })
    }
}

/// What decides a question.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) enum Cause {
    Rule(RuleId),
    /// The unwritten `_` of a superuser context.
    Default,
    NoGrant,
}

impl Cause {
    pub(crate) fn of(clause: &Clause) -> Self {
        clause.rule.map_or(Self::Default, Self::Rule)
    }
}

/// All that bears on one actor and action. Actions that the rules treat alike mostly share it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Cell {
    standing: usize,
    /// Stands for the list of grants that name the role and the action.
    pub(crate) run: usize,
}

pub(crate) struct Answers<'a> {
    pub(crate) policy: &'a Policy,
    /// In order of precedence; those of step 6 start at `first_grant`.
    pub(crate) clauses: Vec<Clause>,
    first_grant: usize,
    /// Actions that steps 1 to 5 treat alike share a group, so a large policy is folded once for many of them.
    group_of: Vec<usize>,
    groups: Vec<Group>,
    /// By actor, then group.
    standing_of: Vec<Vec<usize>>,
    standings: Vec<Standing>,
    /// Whether a grant can be for a flagged user and not for an unflagged one of the same rank, or the reverse.
    by_flag: bool,
    /// By [`row`](Self::row), then action.
    run_of: Vec<Vec<usize>>,
    runs: Vec<Run>,
}

struct Group {
    domain: Targets,
    /// What the domain follows from.
    class: (ActionKind, bool),
    clauses: Vec<usize>,
}

/// The outcome of steps 1 to 5, given that no conditional `forbid` fires.
struct Standing {
    allowed: Targets,
    open: Targets,
    conditional_forbids: Vec<usize>,
}

/// A list of grants: a shorter one, and one more.
#[derive(Default)]
struct Run {
    last: Option<(usize, usize)>,
    certain: Targets,
    possible: Targets,
}

impl<'a> Answers<'a> {
    pub(crate) fn new(policy: &'a Policy) -> Self {
        Self::of(policy, precedence::clauses(policy), false)
    }

    /// The answers of a table inside the most permissive policy.
    pub(crate) fn with_superusers_allowed(table: &'a Policy) -> Self {
        let mut clauses = precedence::clauses(table);
        precedence::allow_superusers(table, &mut clauses);
        Self::of(table, clauses, false)
    }

    /// The same answers, with each `with` block left only to those who can have its permission. `None` if it already is.
    pub(crate) fn with_blocks_narrowed(&self) -> Option<Self> {
        let able = |clause: &Clause| {
            let permission = self.policy[clause.rule?].with()?;
            Some(self.able_to_have(clause.actors, permission)).filter(|&able| able != clause.actors)
        };
        self.clauses.iter().find_map(able)?;
        let narrow = |clause: &Clause| Clause {
            actors: able(clause).unwrap_or(clause.actors),
            ..clause.clone()
        };
        let clauses = self.clauses.iter().map(narrow).collect();
        Some(Self::of(self.policy, clauses, self.policy.flagged))
    }

    /// Those of `users` who have the permission in the most permissive policy.
    pub(crate) fn able_to_have(&self, users: Kinds, permission: ActionId) -> Kinds {
        let able = users.filter(|&user| !self.possible(user, permission).is_empty());
        able.fold(Kinds::NONE, |all, user| all.or(Kinds::one(user)))
    }

    fn of(policy: &'a Policy, clauses: Vec<Clause>, by_flag: bool) -> Self {
        let rows = (policy.roles.len() + 1) * if by_flag { 2 } else { 1 };
        let mut answers = Self {
            policy,
            first_grant: clauses.partition_point(|clause| clause.reason != Reason::Granted),
            clauses,
            group_of: Vec::new(),
            groups: Vec::new(),
            standing_of: vec![Vec::new(); UserKind::COUNT],
            standings: Vec::new(),
            by_flag,
            run_of: vec![vec![0; policy.resource().0 + 1]; rows],
            runs: vec![Run::default()],
        };
        answers.group_actions();
        policy
            .everyone()
            .for_each(|actor| answers.fold_steps(actor));
        (answers.first_grant..answers.clauses.len()).for_each(|grant| answers.fold_grant(grant));
        answers
    }

    fn group_actions(&mut self) {
        let policy = self.policy;
        let mut naming: Vec<Vec<usize>> = vec![Vec::new(); policy.resource().0 + 1];
        for (index, clause) in self.clauses[..self.first_grant].iter().enumerate() {
            clause
                .actions
                .iter()
                .for_each(|action| naming[action.0].push(index));
        }
        let mut known = BTreeMap::new();
        for (action, clauses) in (0..).map(ActionId).zip(naming) {
            let class = (policy[action].kind, Some(action) == policy.change_role_to);
            let domain = match class {
                (ActionKind::Permission, _) => Targets::others(Kinds::one(policy.nobody())),
                _ if policy.is_table() => Targets {
                    others: Kinds::one(policy.nobody()),
                    own: if policy.subject.has_own() {
                        policy.everyone()
                    } else {
                        Kinds::NONE
                    },
                },
                (_, true) => Targets::others(policy.plain_roles()),
                (ActionKind::Confers, _) => Targets::others(policy.everyone()),
                (ActionKind::Plain | ActionKind::Takeover, _) => Targets::both(policy.everyone()),
            };
            self.group_of
                .push(*known.entry((class, clauses.clone())).or_insert_with(|| {
                    self.groups.push(Group {
                        domain,
                        class,
                        clauses,
                    });
                    self.groups.len() - 1
                }));
        }
    }

    /// Neighbouring groups often differ only in clauses for other actors, and then share a standing.
    fn fold_steps(&mut self, actor: UserKind) {
        let binds: Vec<bool> = self.clauses[..self.first_grant]
            .iter()
            .map(|clause| clause.actors.has(actor))
            .collect();
        let (mut previous, mut clauses) = (None, Vec::<usize>::new());
        for group in &self.groups {
            clauses.clear();
            clauses.extend(group.clauses.iter().filter(|&&index| binds[index]));
            if !matches!(&previous, Some((class, before)) if *class == group.class && *before == clauses)
            {
                previous = Some((group.class, clauses.clone()));
                self.standings.push(self.walk(actor, group, |_, _| ()));
            }
            self.standing_of[actor.index()].push(self.standings.len() - 1);
        }
    }

    /// Users who share a row have the same grants.
    fn row(&self, actor: UserKind) -> usize {
        if self.by_flag && actor.flagged() {
            self.policy.roles.len() + 1 + actor.rank().0
        } else {
            actor.rank().0
        }
    }

    fn fold_grant(&mut self, index: usize) {
        let grant = &self.clauses[index];
        let actors = if self.by_flag {
            grant.actors
        } else {
            grant.actors.with_flag(false)
        };
        for actor in actors {
            let row = self.row(actor);
            let (targets, mut longer) = (grant.covers(self.policy, actor), BTreeMap::new());
            for action in &grant.actions {
                let run = &mut self.run_of[row][action.0];
                *run = *longer.entry(*run).or_insert_with(|| {
                    let Run {
                        certain, possible, ..
                    } = self.runs[*run];
                    self.runs.push(Run {
                        last: Some((*run, index)),
                        certain: if grant.condition.is_none() {
                            certain.or(targets)
                        } else {
                            certain
                        },
                        possible: possible.or(targets),
                    });
                    self.runs.len() - 1
                });
            }
        }
    }

    /// Runs steps 1 to 5 for all targets at once. `visit` sees each clause with the targets it is consulted for.
    fn walk(
        &self,
        actor: UserKind,
        group: &Group,
        mut visit: impl FnMut(usize, Targets),
    ) -> Standing {
        let mut standing = Standing {
            allowed: Targets::NONE,
            open: group.domain,
            conditional_forbids: Vec::new(),
        };
        let (mut in_step, mut in_tier) = (group.domain, group.domain);
        let mut previous: Option<&Clause> = None;
        for &index in &group.clauses {
            let clause = &self.clauses[index];
            if !clause.actors.has(actor) {
                continue;
            }
            match previous.replace(clause) {
                Some(previous) if previous.reason != clause.reason => {
                    (in_step, in_tier) = (standing.open, standing.open)
                }
                Some(previous) if previous.tier != clause.tier => in_tier = in_step,
                _ => {}
            }
            let covered = clause.covers(self.policy, actor);
            visit(index, covered.and(in_tier));
            if clause.condition.is_some() {
                standing.conditional_forbids.push(index);
                continue;
            }
            let decided = covered.and(in_step);
            in_step = in_step.minus(decided);
            if clause.verdict != Verdict::Pass {
                standing.open = standing.open.minus(decided);
            }
            if clause.verdict == Verdict::Allow {
                standing.allowed = standing.allowed.or(decided);
            }
        }
        standing
    }

    /// By rule, the numbers of its clauses. A grant on `self` and on others is two.
    pub(crate) fn clauses_by_rule(&self) -> Vec<[Option<usize>; 2]> {
        let mut clauses = vec![[None; 2]; self.policy.rules.len()];
        for (index, clause) in self.clauses.iter().enumerate() {
            if let Some(rule) = clause.rule {
                clauses[rule.0] = [Some(index), clauses[rule.0][0]];
            }
        }
        clauses
    }

    /// The targets that `action` can be asked about at all.
    pub(crate) fn domain(&self, action: ActionId) -> Targets {
        self.groups[self.group_of[action.0]].domain
    }

    pub(crate) fn cell(&self, actor: UserKind, action: ActionId) -> Cell {
        Cell {
            standing: self.standing_of[actor.index()][self.group_of[action.0]],
            run: self.run_of[self.row(actor)][action.0],
        }
    }

    /// The targets allowed when no condition is true.
    pub(crate) fn certain(&self, cell: Cell) -> Targets {
        let standing = &self.standings[cell.standing];
        standing
            .allowed
            .or(standing.open.and(self.runs[cell.run].certain))
    }

    /// The targets allowed in the most permissive policy: every grant applies, and no conditional `forbid` fires.
    pub(crate) fn possible(&self, actor: UserKind, action: ActionId) -> Targets {
        let cell = self.cell(actor, action);
        let standing = &self.standings[cell.standing];
        standing
            .allowed
            .or(standing.open.and(self.runs[cell.run].possible))
    }

    /// The grants of a cell, in order of precedence.
    pub(crate) fn grants(&self, cell: Cell) -> Vec<&Clause> {
        let (mut grants, mut run) = (Vec::new(), cell.run);
        while let Some((shorter, grant)) = self.runs[run].last {
            grants.push(&self.clauses[grant]);
            run = shorter;
        }
        grants.reverse();
        grants
    }

    pub(super) fn conditional_forbids(&self, cell: Cell) -> impl Iterator<Item = &Clause> {
        self.standings[cell.standing]
            .conditional_forbids
            .iter()
            .map(|&index| &self.clauses[index])
    }

    /// One of `actions` from each group: to steps 1 to 5 and to one rule, the others are the same.
    pub(crate) fn distinct(&self, actions: &[ActionId]) -> Vec<ActionId> {
        if actions.len() == 1 {
            return actions.to_vec();
        }
        let mut seen = vec![false; self.groups.len()];
        let is_new =
            |action: &ActionId| !std::mem::replace(&mut seen[self.group_of[action.0]], true);
        actions.iter().copied().filter(is_new).collect()
    }

    /// The targets for which the clause at `index` is consulted: it covers them, and nothing before it has answered.
    pub(crate) fn consulted(&self, index: usize, actor: UserKind, action: ActionId) -> Targets {
        if index >= self.first_grant {
            let open = self.standings[self.cell(actor, action).standing].open;
            return self.clauses[index].covers(self.policy, actor).and(open);
        }
        let mut consulted = Targets::NONE;
        self.walk(
            actor,
            &self.groups[self.group_of[action.0]],
            |visited, targets| {
                if visited == index {
                    consulted = targets;
                }
            },
        );
        consulted
    }

    /// The clauses of steps 1 to 5 without a condition that the question meets: passes, and the deciding one.
    pub(crate) fn trace(&self, question: Question) -> Vec<&Clause> {
        let mut met = Vec::new();
        self.walk(
            question.actor,
            &self.groups[self.group_of[question.action.0]],
            |index, targets| {
                if self.clauses[index].condition.is_none()
                    && targets.has(question.target, question.own)
                {
                    met.push(&self.clauses[index]);
                }
            },
        );
        met
    }

    /// What decides the question in the most permissive policy. A grant without a condition comes before one with.
    pub(crate) fn cause(&self, question: Question) -> Cause {
        let Question {
            actor,
            action,
            target,
            own,
        } = question;
        let mut grants = self.grants(self.cell(actor, action));
        grants.retain(|grant| grant.covers(self.policy, actor).has(target, own));
        let early = self
            .trace(question)
            .into_iter()
            .find(|met| met.verdict != Verdict::Pass);
        let grant = grants
            .into_iter()
            .min_by_key(|grant| (grant.condition.is_some(), grant.rule));
        early.or(grant).map_or(Cause::NoGrant, Cause::of)
    }

    /// What keeps the question from `clause`: a verdict of an earlier step, or a more specific rule of its own.
    pub(crate) fn earlier(&self, question: Question, clause: &Clause) -> Cause {
        let stops = |met: &&Clause| met.verdict != Verdict::Pass || met.reason == clause.reason;
        self.trace(question)
            .into_iter()
            .find(stops)
            .map_or(Cause::Default, Cause::of)
    }
}
