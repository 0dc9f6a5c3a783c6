//! A policy as plain data, without tokens. The checks and the generated tables both read it through [`Answers`].

mod answers;
mod precedence;
mod users;

pub(crate) use answers::{Answers, Cause, Question};
pub(crate) use precedence::{Clause, Step};
pub(crate) use users::{Reach, User, Users};

pub(crate) const MAX_ROLES: usize = 256;
pub(crate) const MAX_ACTIONS: usize = 1024;

#[derive(Default)]
pub(crate) struct Policy {
    /// Highest rank first.
    pub(crate) roles: Vec<String>,
    /// The abilities, then the permissions. One past the last is the action that stands for all resources.
    pub(crate) actions: Vec<Action>,
    pub(crate) flagged: bool,
    pub(crate) superusers: Users,
    pub(crate) lines: Vec<Line>,
}

pub(crate) struct Action {
    pub(crate) name: String,
    pub(crate) kind: Kind,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Debug)]
pub(crate) enum Kind {
    Plain,
    Harmless,
    Confers,
    Takeover,
    /// Has no target.
    Permission,
}

/// One entry of a block, or a rule without a block.
pub(crate) struct Line {
    pub(crate) form: Form,
    pub(crate) verdict: Verdict,
    pub(crate) actors: Users,
    /// Whether the actors are written `*`.
    pub(crate) any_role: bool,
    /// Ascending.
    pub(crate) actions: Vec<usize>,
    /// Whether the actions are written `_`.
    pub(crate) any_action: bool,
    pub(crate) targets: Targets,
    /// The roles among the targets that are written out.
    pub(crate) named_targets: Vec<usize>,
    pub(crate) conditional: bool,
    pub(crate) allowed: Allowed,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Debug)]
pub(crate) enum Form {
    Forbid,
    Context(Context),
    SelfOverride,
    Grant,
    Never,
    Can,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Debug)]
pub(crate) enum Context {
    SuperuserToSelf,
    SuperuserToSuperuser,
    OthersToSuperuser,
    SuperuserToOthers,
}

impl Context {
    pub(crate) const ALL: [Self; 4] = [
        Self::SuperuserToSelf,
        Self::SuperuserToSuperuser,
        Self::OthersToSuperuser,
        Self::SuperuserToOthers,
    ];

    pub(crate) fn sides(self) -> (&'static str, &'static str) {
        match self {
            Self::SuperuserToSelf => ("superuser", "self"),
            Self::SuperuserToSuperuser => ("superuser", "superuser"),
            Self::OthersToSuperuser => ("others", "superuser"),
            Self::SuperuserToOthers => ("superuser", "others"),
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) enum Verdict {
    Allow,
    Deny,
    Pass,
}

impl Verdict {
    pub(crate) const ALL: [Self; 3] = [Self::Allow, Self::Deny, Self::Pass];

    pub(crate) fn word(self) -> &'static str {
        ["allow", "deny", "pass"][self as usize]
    }
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Targets {
    pub(crate) users: Users,
    pub(crate) below: bool,
    pub(crate) equal: bool,
    pub(crate) above: bool,
    pub(crate) own: bool,
}

impl Targets {
    pub(crate) fn of(users: Users) -> Self {
        Self {
            users,
            ..Self::default()
        }
    }
}

/// The checks that are turned off.
#[derive(Clone, Copy, Default)]
pub(crate) struct Allowed {
    pub(crate) escalation: bool,
    pub(crate) unreachable: bool,
}

impl Allowed {
    pub(crate) const ALL: Self = Self {
        escalation: true,
        unreachable: true,
    };

    pub(crate) fn and(self, other: Self) -> Self {
        Self {
            escalation: self.escalation || other.escalation,
            unreachable: self.unreachable || other.unreachable,
        }
    }
}

impl Policy {
    /// The unflagged user with no role. Permissions and resources are asked as actions on this one.
    pub(crate) fn nobody(&self) -> User {
        User::new(self.roles.len(), false)
    }

    /// The users, flagged or not, whose role is in `roles`.
    pub(crate) fn users(&self, roles: std::ops::Range<usize>) -> Users {
        let plain = Users::range(roles);
        if self.flagged {
            plain.or(plain.as_flagged())
        } else {
            plain
        }
    }

    pub(crate) fn everyone(&self) -> Users {
        self.users(0..self.roles.len() + 1)
    }

    pub(crate) fn with_a_role(&self) -> Users {
        self.users(0..self.roles.len())
    }

    pub(crate) fn resource(&self) -> usize {
        self.actions.len()
    }

    pub(crate) fn kind(&self, action: usize) -> Kind {
        self.actions
            .get(action)
            .map_or(Kind::Permission, |action| action.kind)
    }

    /// The actions, resources included, whose kind passes `test`.
    pub(crate) fn actions_where(&self, test: impl Fn(Kind) -> bool) -> Vec<usize> {
        (0..=self.resource())
            .filter(|&action| test(self.kind(action)))
            .collect()
    }

    pub(crate) fn ability(&self, name: &str) -> Option<usize> {
        self.actions
            .iter()
            .position(|action| action.name == name && action.kind != Kind::Permission)
    }

    /// The users that `targets` names, as seen by `actor`. Rank words need a role on both sides.
    pub(crate) fn named_by(&self, targets: &Targets, actor: User) -> Users {
        let (role, count) = (actor.role(), self.roles.len());
        let mut users = targets.users;
        if role < count {
            if targets.above {
                users = users.or(self.users(0..role));
            }
            if targets.equal {
                users = users.or(self.users(role..role + 1));
            }
            if targets.below {
                users = users.or(self.users(role + 1..count));
            }
        }
        users
    }
}
