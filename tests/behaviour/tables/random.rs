//! Random tables inside random policies, against the order of steps written as plain Rust. `generate.rs` makes them.

use gate_core::Reason;
use gate_core::prelude_v2::*;
use gate_core::resources::JudgesResource;

policy! {
    roles Role { Admin, Member, Guest }
    abilities Doc { View, Create, Edit, ChangeRoleTo }
}

#[derive(Clone, Copy, Debug)]
struct Org {
    frozen: bool,
    open: bool,
}

#[derive(Clone, Copy, Debug, PrimaryRole)]
struct User {
    id: Option<u8>,
    role: Option<Role>,
    #[gate(scope)]
    org: u8,
    #[gate(superuser)]
    flag: bool,
    read_only: bool,
}

#[derive(Clone, Copy, Debug)]
struct Document {
    author: Option<u8>,
    org: u8,
    shared: bool,
    archived: bool,
}

/// The policy: who is a superuser and its `_` for them, its three forbids, and who has the permission `Extra`.
struct Outer {
    by_role: bool,
    by_flag: bool,
    verdict: Option<bool>,
    no_guests: bool,
    freezes: bool,
    tokens: bool,
    holders: &'static [Role],
}

enum Who {
    /// With `true`, also those who have no role.
    Roles(&'static [Role], bool),
    Superuser(bool),
}

struct Line {
    forbids: bool,
    who: Who,
    with: bool,
    abilities: &'static [Doc],
    own: Option<bool>,
    condition: fn(&User, Doc, &Document, &Org) -> bool,
}

struct Design {
    outer: Outer,
    has_owner: bool,
    has_scope: bool,
    lines: &'static [Line],
}

impl Design {
    /// The answer, its reason, and the table's forbids of which one may have given it.
    fn answer(
        &self,
        actor: &User,
        ability: Doc,
        target: &Document,
        facts: &Org,
    ) -> (bool, Reason, Vec<usize>) {
        let outer = &self.outer;
        let flagged = outer.by_flag && actor.flag;
        let superuser = flagged || (outer.by_role && actor.role == Some(Role::Admin));
        let in_scope = !self.has_scope || actor.org == target.org;
        let own = self.has_owner && in_scope && actor.id.is_some() && actor.id == target.author;
        let covers = |line: &Line| {
            let who = match line.who {
                Who::Roles(roles, none) => actor.role.map_or(none, |role| roles.contains(&role)),
                Who::Superuser(is) => is == superuser,
            };
            who && line.abilities.contains(&ability) && line.own.is_none_or(|wanted| wanted == own)
        };
        let has_extra = actor.role.is_some_and(|role| outer.holders.contains(&role));
        let applies = |line: &Line| {
            covers(line)
                && (has_extra || !line.with)
                && (line.condition)(actor, ability, target, facts)
        };
        let grants = || self.lines.iter().filter(|line| !line.forbids);
        let fired =
            (0..self.lines.len()).filter(|&at| self.lines[at].forbids && applies(&self.lines[at]));
        let fired: Vec<usize> = fired.collect();

        let (allowed, reason) = if (outer.no_guests && actor.role == Some(Role::Guest))
            || (outer.freezes && facts.frozen)
            || (outer.tokens && actor.read_only && ability != Doc::View)
        {
            return (false, Reason::Forbidden, Vec::new());
        } else if !fired.is_empty() {
            (false, Reason::Forbidden)
        } else if !in_scope && !flagged {
            (false, Reason::OtherScope)
        } else if actor.role.is_none() && !superuser {
            (false, Reason::NoRole)
        } else if let Some(verdict) = outer.verdict.filter(|_| superuser) {
            (verdict, Reason::Superuser)
        } else if grants().any(applies) {
            (true, Reason::Granted)
        } else if grants().any(covers) {
            (false, Reason::Unmet)
        } else {
            (false, Reason::NoGrant)
        };
        (allowed, reason, fired)
    }

    fn compare<T: JudgesResource<User, Document, Ability = Doc>>(&self, table: T, facts: &Org) {
        let is_set = |bits: usize, bit: usize| bits >> bit & 1 == 1;
        let roles = [
            None,
            Some(Role::Admin),
            Some(Role::Member),
            Some(Role::Guest),
        ];
        let actors = (0..32).map(|bits| User {
            id: is_set(bits, 2).then_some(1),
            role: roles[bits % 4],
            org: 1,
            flag: is_set(bits, 3),
            read_only: is_set(bits, 4),
        });
        let documents = (0..24).map(|bits| Document {
            author: [None, Some(1), Some(2)][bits / 8],
            org: u8::from(is_set(bits, 0)),
            shared: is_set(bits, 1),
            archived: is_set(bits, 2),
        });
        for (actor, &ability) in
            actors.flat_map(|actor| Doc::ALL.iter().map(move |ability| (actor, ability)))
        {
            let filter = table.filter(&actor, ability);
            for document in documents.clone() {
                let (allowed, reason, fired) = self.answer(&actor, ability, &document, facts);
                let decision = table.decide(&actor, ability, &document);
                let code: Option<&usize> = decision.refusal_code();
                assert_eq!(
                    (
                        [
                            table.allows(&actor, ability, &document),
                            decision.is_allowed(),
                            filter.matches(&document)
                        ],
                        decision.reason(),
                        code.map_or(fired.is_empty(), |code| fired.contains(code)),
                    ),
                    ([allowed; 3], reason, true),
                    "{actor:?} {document:?} {facts:?}: {decision}"
                );
            }
        }
    }
}

macro_rules! table {
    ($name:ident, { $($items:tt)* }, $design:expr) => {
        #[test]
        #[allow(unused_variables, reason = "a condition reads only some")]
        fn $name() {
            $($items)*
            for (frozen, open) in [(false, false), (false, true), (true, true)] {
                let facts = Org { frozen, open };
                $design.compare(Documents(Team(&facts)), &facts);
            }
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/tables.rs"));
