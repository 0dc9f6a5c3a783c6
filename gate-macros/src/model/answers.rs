//! The clauses, folded into an answer for every question in one scope, given that no condition holds.

use std::collections::BTreeMap;

use super::{Clause, Kind, Policy, Reach, Step, User, Users, Verdict, precedence};

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) struct Question {
    pub(crate) actor: User,
    pub(crate) action: usize,
    pub(crate) target: User,
    pub(crate) own: bool,
}

/// What decides a question.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) enum Cause {
    Line(usize),
    /// The unwritten `_` of a superuser context.
    Default,
    NoGrant,
}

pub(crate) struct Answers<'a> {
    pub(crate) policy: &'a Policy,
    /// In order of precedence; those of step 6 start at `first_grant`.
    pub(crate) clauses: Vec<Clause>,
    pub(crate) first_grant: usize,
    pub(crate) change_role_to: Option<usize>,
    /// Actions that steps 1 to 5 treat alike share a group, so a large policy is folded once for many of them.
    group_of: Vec<usize>,
    groups: Vec<Group>,
    /// By actor, then group.
    standings: Vec<Vec<Standing>>,
    /// By role, then action: the targets that grants name.
    grants: Vec<Vec<Users>>,
}

struct Group {
    domain: Reach,
    clauses: Vec<usize>,
}

/// The outcome of steps 1 to 5.
#[derive(Clone, Copy)]
struct Standing {
    allowed: Reach,
    open: Reach,
}

impl<'a> Answers<'a> {
    pub(crate) fn new(policy: &'a Policy) -> Self {
        let clauses = precedence::clauses(policy);
        let mut answers = Self {
            policy,
            first_grant: clauses.partition_point(|clause| clause.step != Step::Granted),
            clauses,
            change_role_to: policy.ability("ChangeRoleTo"),
            group_of: Vec::new(),
            groups: Vec::new(),
            standings: vec![Vec::new(); User::COUNT],
            grants: vec![vec![Users::NONE; policy.resource() + 1]; policy.roles.len() + 1],
        };
        answers.group_actions();
        for actor in policy.everyone() {
            answers.standings[actor.index()] = answers
                .groups
                .iter()
                .map(|group| answers.walk(actor, group, |_, _| ()))
                .collect();
        }
        for grant in &answers.clauses[answers.first_grant..] {
            for actor in grant.actors.with_flag(false) {
                let (targets, row): (Users, &mut [Users]) = (
                    policy.named_by(&grant.targets, actor),
                    &mut answers.grants[actor.role()],
                );
                for &action in &grant.actions {
                    row[action] = row[action].or(targets);
                }
            }
        }
        answers
    }

    fn group_actions(&mut self) {
        let mut naming: Vec<Vec<usize>> = vec![Vec::new(); self.policy.resource() + 1];
        for (index, clause) in self.clauses[..self.first_grant].iter().enumerate() {
            clause
                .actions
                .iter()
                .for_each(|&action| naming[action].push(index));
        }
        let mut known: BTreeMap<(Kind, bool, Vec<usize>), usize> = BTreeMap::new();
        for (action, clauses) in naming.into_iter().enumerate() {
            let (kind, roles_only) = (
                self.policy.kind(action),
                Some(action) == self.change_role_to,
            );
            let domain = match kind {
                Kind::Permission => Reach {
                    others: Users::one(self.policy.nobody()),
                    own: Users::NONE,
                },
                _ if roles_only => Reach {
                    others: self.policy.with_a_role().with_flag(false),
                    own: Users::NONE,
                },
                Kind::Confers => Reach {
                    others: self.policy.everyone(),
                    own: Users::NONE,
                },
                _ => Reach::both(self.policy.everyone()),
            };
            self.group_of.push(
                *known
                    .entry((kind, roles_only, clauses.clone()))
                    .or_insert_with(|| {
                        self.groups.push(Group { domain, clauses });
                        self.groups.len() - 1
                    }),
            );
        }
    }

    /// Runs steps 1 to 5 for all targets at once. `visit` sees each clause with the targets it is consulted for.
    fn walk(&self, actor: User, group: &Group, mut visit: impl FnMut(usize, Reach)) -> Standing {
        let mut standing = Standing {
            allowed: Reach::NONE,
            open: group.domain,
        };
        let (mut in_step, mut in_tier) = (group.domain, group.domain);
        let mut previous: Option<&Clause> = None;
        for &index in &group.clauses {
            let clause = &self.clauses[index];
            if !clause.actors.has(actor) {
                continue;
            }
            match previous.replace(clause) {
                Some(previous) if previous.step != clause.step => {
                    (in_step, in_tier) = (standing.open, standing.open)
                }
                Some(previous) if previous.tier != clause.tier => in_tier = in_step,
                _ => {}
            }
            let covered = clause.covers(self.policy, actor);
            visit(index, covered.and(in_tier));
            if clause.conditional {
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

    /// The targets that `action` can be asked about at all.
    pub(crate) fn domain(&self, action: usize) -> Reach {
        self.groups[self.group_of[action]].domain
    }

    pub(crate) fn allowed(&self, actor: User, action: usize) -> Reach {
        let standing = &self.standings[actor.index()][self.group_of[action]];
        standing.allowed.or(standing
            .open
            .and(Reach::both(self.grants[actor.role()][action])))
    }

    /// One of `actions` from each group: to steps 1 to 5 and to one line, the others are the same.
    pub(crate) fn distinct(&self, actions: &[usize]) -> Vec<usize> {
        if actions.len() == 1 {
            return actions.to_vec();
        }
        let mut seen = vec![false; self.groups.len()];
        actions
            .iter()
            .copied()
            .filter(|&action| !std::mem::replace(&mut seen[self.group_of[action]], true))
            .collect()
    }

    /// The targets for which the clause at `index` is consulted: it covers them, and nothing before it has answered.
    pub(crate) fn consulted(&self, index: usize, actor: User, action: usize) -> Reach {
        let group = self.group_of[action];
        if index >= self.first_grant {
            return self.clauses[index]
                .covers(self.policy, actor)
                .and(self.standings[actor.index()][group].open);
        }
        let mut consulted = Reach::NONE;
        self.walk(actor, &self.groups[group], |visited, targets| {
            if visited == index {
                consulted = targets;
            }
        });
        consulted
    }

    /// The clauses of steps 1 to 5 that the question meets, in order: conditional ones, passes, and the deciding one.
    pub(crate) fn trace(&self, question: Question) -> Vec<&Clause> {
        let mut met: Vec<&Clause> = Vec::new();
        self.walk(
            question.actor,
            &self.groups[self.group_of[question.action]],
            |index, targets| {
                if targets.has(question.target, question.own) {
                    met.push(&self.clauses[index]);
                }
            },
        );
        met
    }

    pub(crate) fn cause(&self, question: Question) -> Cause {
        let Question {
            actor,
            action,
            target,
            own,
        } = question;
        let grants = |clause: &&Clause| -> bool {
            clause.actors.has(actor)
                && clause.actions.contains(&action)
                && clause.covers(self.policy, actor).has(target, own)
        };
        let early = self
            .trace(question)
            .into_iter()
            .find(|met| !met.conditional && met.verdict != Verdict::Pass);
        match early.or_else(|| self.clauses[self.first_grant..].iter().find(grants)) {
            Some(clause) => clause.line.map_or(Cause::Default, Cause::Line),
            None => Cause::NoGrant,
        }
    }

    /// What keeps the question from `clause`: a verdict of an earlier step, or a more specific line of its own.
    pub(crate) fn earlier(&self, question: Question, clause: &Clause) -> Cause {
        let stops = |met: &&Clause| {
            !met.conditional && (met.verdict != Verdict::Pass || met.step == clause.step)
        };
        self.trace(question)
            .into_iter()
            .find(stops)
            .and_then(|met| met.line)
            .map_or(Cause::Default, Cause::Line)
    }
}
