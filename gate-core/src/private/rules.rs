//! A compiled policy: its clauses in order of precedence, as the macro lowered them.

use crate::Reason;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Plain,
    Harmless,
    Confers,
    Takeover,
}

#[derive(PartialEq, Eq)]
pub struct Variant {
    pub ident: &'static str,
    pub name: &'static str,
    pub aliases: &'static [&'static str],
    pub kind: Kind,
}

impl Variant {
    #[inline]
    pub(crate) fn spellings(&self) -> impl Iterator<Item = &'static str> + use<> {
        core::iter::once(self.name).chain(self.aliases.iter().copied())
    }
}

/// A kind of user. `role` counts from the highest rank; one past the lowest is "no role".
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Who {
    pub(crate) role: usize,
    pub(crate) flagged: bool,
}

impl Who {
    /// The bit of this kind of user in a set of users, and its row in the table.
    #[inline(always)]
    pub(crate) fn index(self, plane_bytes: usize) -> usize {
        usize::from(self.flagged) * plane_bytes * 8 + self.role
    }
}

/// A target, as seen from the actor.
#[derive(Clone, Copy)]
pub struct Aim {
    pub(crate) who: Who,
    pub(crate) own: bool,
    pub(crate) same_scope: bool,
    pub(crate) is_user: bool,
}

impl Aim {
    /// Another, unflagged user of the actor's scope.
    #[inline(always)]
    pub fn role(role: usize) -> Self {
        Self {
            who: Who {
                role,
                flagged: false,
            },
            own: false,
            same_scope: true,
            is_user: false,
        }
    }
}

/// `action` counts the abilities, then the permissions, then one action for all resources.
#[derive(Clone, Copy)]
pub struct Question {
    pub(crate) actor: Who,
    pub(crate) action: usize,
    pub(crate) aim: Aim,
}

impl Question {
    #[inline(always)]
    pub(crate) fn reaches_scope(self) -> bool {
        self.aim.same_scope | self.actor.flagged
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Verdict {
    Allow,
    Deny,
    /// Skips the remaining clauses with the same reason.
    Pass,
}

/// How a clause's `targets` combine with the target being the actor.
#[derive(Clone, Copy)]
pub enum Relation {
    Targets,
    TargetsOrSelf,
    TargetsButNotSelf,
    /// The actor, with another role or flag.
    Stale,
    /// Anything in a scope that the actor does not reach.
    OtherScope,
}

/// The words `below`, `equal` and `above`, as bits 0, 1 and 2.
#[derive(Clone, Copy)]
pub struct Ranks(pub u8);

#[derive(Clone, Copy)]
pub struct Clause {
    pub reason: Reason,
    pub verdict: Verdict,
    pub actors: &'static [u8],
    pub actions: &'static [u8],
    pub targets: &'static [u8],
    pub ranks: Ranks,
    pub relation: Relation,
    /// The condition's number, and whether it reads `target`.
    pub condition: Option<(usize, bool)>,
    pub message: Option<&'static str>,
    /// An index into `Rules::files`, and a line.
    pub at: Option<(usize, u32)>,
}

#[inline]
fn has(set: &[u8], index: usize) -> bool {
    set.get(index / 8)
        .is_some_and(|byte| byte >> (index % 8) & 1 == 1)
}

impl Clause {
    #[inline]
    pub(crate) fn has_actor(&self, rules: &Rules, actor: Who) -> bool {
        has(self.actors, actor.index(rules.plane_bytes()))
    }

    #[inline]
    pub(crate) fn has_action(&self, action: usize) -> bool {
        has(self.actions, action)
    }

    #[inline]
    pub(crate) fn has_target(&self, rules: &Rules, actor: Who, target: Who) -> bool {
        let rank = match target.role.cmp(&actor.role) {
            core::cmp::Ordering::Greater => 0b001,
            core::cmp::Ordering::Equal => 0b010,
            core::cmp::Ordering::Less => 0b100,
        };
        let ranked = actor.role.max(target.role) < rules.roles.len();
        has(self.targets, target.index(rules.plane_bytes())) || (ranked && self.ranks.0 & rank != 0)
    }

    /// Whether the clause covers a normalized question, its condition aside.
    #[inline]
    pub(crate) fn matches(&self, rules: &Rules, question: Question) -> bool {
        let Question { actor, action, aim } = question;
        self.has_action(action)
            && self.has_actor(rules, actor)
            && match self.relation {
                Relation::Targets => self.has_target(rules, actor, aim.who),
                Relation::TargetsOrSelf => aim.own || self.has_target(rules, actor, aim.who),
                Relation::TargetsButNotSelf => !aim.own && self.has_target(rules, actor, aim.who),
                Relation::Stale => aim.own && aim.who != actor,
                Relation::OtherScope => !question.reaches_scope(),
            }
    }
}

/// A set of users is one plane of bits for the unflagged and, if the policy says `flagged`, one for the flagged. A
/// plane has a bit for each role, highest first from the lowest bit, and one for "no role", in whole bytes.
pub struct Rules {
    pub name: &'static str,
    pub roles: &'static [Variant],
    pub abilities: &'static [Variant],
    pub permissions: &'static [Variant],
    pub flagged: bool,
    pub superusers: &'static [u8],
    pub change_role_to: Option<usize>,
    pub files: &'static [&'static str],
    /// Steps 1 to 5. The first that matches decides.
    pub steps: &'static [Clause],
    /// Where in `steps` those with a condition start and end.
    pub conditional: (usize, usize),
    /// Step 6, in a small policy.
    pub grants: &'static [Clause],
    /// Step 6, in a large policy: one literal compiles far faster than thousands. A record is the file and the line
    /// (four bytes each, little-endian), the ranks, the actors, the targets and the actions.
    pub packed_grants: &'static [u8],
    /// The distinct cells of a very large table, whose rows then hold four-byte offsets into this.
    pub shared_cells: &'static [u8],
}

impl Rules {
    #[inline(always)]
    pub(crate) const fn plane_bytes(&self) -> usize {
        self.roles.len() / 8 + 1
    }

    #[inline(always)]
    pub(crate) const fn set_bytes(&self) -> usize {
        self.plane_bytes() * if self.flagged { 2 } else { 1 }
    }

    pub(crate) const fn resource_action(&self) -> usize {
        self.abilities.len() + self.permissions.len()
    }

    #[inline(always)]
    pub(crate) const fn conditional(&self) -> &'static [Clause] {
        match self.steps.split_at_checked(self.conditional.1) {
            Some((head, _)) => match head.split_at_checked(self.conditional.0) {
                Some((_, clauses)) => clauses,
                None => &[],
            },
            None => &[],
        }
    }

    pub(crate) fn is_superuser(&self, who: Who) -> bool {
        has(self.superusers, who.index(self.plane_bytes()))
    }

    #[inline]
    pub(crate) fn confers(&self, action: usize) -> bool {
        self.abilities
            .get(action)
            .is_some_and(|ability| ability.kind == Kind::Confers)
    }

    /// The target of an ability that confers a role never counts as the actor.
    #[inline]
    pub(crate) fn normalize(&self, mut question: Question) -> Question {
        question.aim.own &= !self.confers(question.action);
        question
    }

    /// Whether a conditional `forbid` fires.
    #[inline]
    pub(crate) fn vetoes(&self, question: Question, holds: impl Fn(usize) -> bool) -> bool {
        let question = self.normalize(question);
        let fires = |clause: &Clause| {
            clause.matches(self, question) && clause.condition.is_some_and(|(n, _)| holds(n))
        };
        self.conditional().iter().any(fires)
    }

    /// The clause that decides the question in steps 1 to 5.
    pub(crate) fn before_grants(
        &self,
        question: Question,
        holds: &dyn Fn(usize) -> bool,
    ) -> Option<Clause> {
        let question = self.normalize(question);
        let mut passed: Option<Reason> = None;
        for clause in self.steps {
            if passed != Some(clause.reason)
                && clause.matches(self, question)
                && clause.condition.is_none_or(|(n, _)| holds(n))
            {
                if clause.verdict != Verdict::Pass {
                    return Some(*clause);
                }
                passed = Some(clause.reason);
            }
        }
        None
    }

    pub(crate) fn all_grants(&self) -> impl Iterator<Item = Clause> {
        let users = self.set_bytes();
        let record = 9 + 2 * users + self.resource_action() / 8 + 1;
        let unpack = move |bytes: &'static [u8]| -> Option<Clause> {
            let (file, bytes) = bytes.split_first_chunk::<4>()?;
            let (line, bytes) = bytes.split_first_chunk::<4>()?;
            let (ranks, bytes) = bytes.split_first()?;
            let (actors, bytes) = bytes.split_at_checked(users)?;
            let (targets, actions) = bytes.split_at_checked(users)?;
            Some(Clause {
                reason: Reason::Granted,
                verdict: Verdict::Allow,
                actors,
                actions,
                targets,
                ranks: Ranks(*ranks),
                relation: Relation::Targets,
                condition: None,
                message: None,
                at: Some((
                    u32::from_le_bytes(*file) as usize,
                    u32::from_le_bytes(*line),
                )),
            })
        };
        self.grants
            .iter()
            .copied()
            .chain(self.packed_grants.chunks_exact(record).filter_map(unpack))
    }
}
