//! Who may do what.

use gate_core::Action;
use gate_core::prelude::*;

policy! {
    pub roles Role { Owner, Admin, Member, Guest }
    pub abilities Ability {
        View, Invite, Edit, Remove, ChangeRoleFrom, ChangeRoleTo,
        /// Whoever holds a member's token acts as that member.
        #[gate(takeover)] IssueToken,
    }
    pub permissions Permission { SeeMatrix }

    #[gate(strict, warrants = can)]
    pub policy Team(Org) for Session -> Member {
        let senior = actor.joined < target.joined;
        let last_owner = facts.owners <= 1;
        let reads = matches!(action, Action::Ability(Ability::View) | Action::Permission(Permission::SeeMatrix));
        let blocked = actor.read_only && !reads;

        Owner { _ except IssueToken: *, SeeMatrix }
        Admin { View: *, _ except View | IssueToken: below, SeeMatrix }
        Admin { Remove: equal except self } if senior else Refusal::Junior;
        Member { View: * except Guest }
        * -> self { View | Edit | Remove | IssueToken: allow }

        forbid if blocked => Refusal::ReadOnly;
        forbid * { Remove | ChangeRoleFrom: Owner } if last_owner => Refusal::LastOwner;

        assert never * except Owner { Remove | ChangeRoleFrom: Owner };
        assert never Admin { Remove: Admin except self } if !senior;
        assert never * { IssueToken: * except self };
        assert can * { View | Remove: self };
    }
}

/// Why a rule refuses. `error.rs` gives each its status and its words.
#[derive(Debug)]
pub enum Refusal {
    Junior,
    ReadOnly,
    LastOwner,
}

/// What the policy must know about an organisation.
pub struct Org {
    pub owners: i64,
}

/// Who is asking, and how they came in. It is read from the database for each request, so it is never out of date.
#[derive(PrimaryRole, sqlx::FromRow)]
#[gate(roles = Role)]
pub struct Session {
    pub id: i64,
    #[gate(scope)]
    pub org: String,
    pub name: String,
    pub role: String,
    pub joined: String,
    pub read_only: bool,
}

/// One account's place in one organisation.
#[derive(Clone, PrimaryRole, serde::Serialize, sqlx::FromRow)]
#[gate(roles = Role)]
pub struct Member {
    pub id: i64,
    #[gate(scope)]
    pub org: String,
    pub email: String,
    pub name: String,
    pub role: String,
    /// As `2024-03-18`, so that text order is date order.
    pub joined: String,
}
