//! Generated code under every lint that a strict crate turns on. `forbid` also refuses any `allow` in it.

#![forbid(
    missing_docs,
    dead_code,
    unused_imports,
    unused_variables,
    unsafe_code,
    non_upper_case_globals
)]
#![deny(
    warnings,
    unused,
    rust_2018_idioms,
    unreachable_pub,
    unused_qualifications,
    unused_results,
    unused_lifetimes
)]
#![deny(
    missing_debug_implementations,
    missing_copy_implementations,
    single_use_lifetimes,
    trivial_casts,
    let_underscore
)]
#![deny(
    clippy::all,
    clippy::pedantic,
    clippy::nursery,
    clippy::panic,
    clippy::unwrap_used,
    clippy::indexing_slicing
)]

use gate_core::prelude::*;

policy! {
    #[gate(ord)]
    pub roles Role { SiteOwner, Admin, Member }
    pub abilities Ability { View, Invite, Ban, ChangeRoleFrom, ChangeRoleTo }
    pub permissions Permission { OpenDashboard }

    #[gate(strict, warrants = can)]
    pub policy Staff(Org) for User {
        let senior = actor.id < target.id;
        let asks = action != gate_core::Action::Resource;
        Admin { View: *, Ban | Invite | ChangeRoleFrom | ChangeRoleTo: below, OpenDashboard }
        Admin { Ban: equal except self } if senior && asks else 403_u16, "ask a senior";
        superuser: SiteOwner | flagged;
        forbid * { Ban: * } if target.id == facts.founder || actor.id == 0 => "the founder stays";
        assert never Admin { Ban: SiteOwner };
    }

    /// Has docs of its own.
    #[gate(strict, warrants = anyone_can)]
    pub policy Unbound { * { View: * } }
}

policy! {
    use roles Rank { High, Low };
    abilities Unused { Never, Asked }
    #[gate(strict, warrants = private_can)]
    policy Private(Org) { High { Never: Low } }
}

/// Adopted.
#[derive(Clone, Copy, Debug, Roles)]
pub enum Rank {
    /// High.
    High,
    /// Low.
    Low,
}

/// Facts.
#[derive(Clone, Copy, Debug)]
pub struct Org {
    founder: u64,
}

/// A user.
#[derive(Clone, Debug, PrimaryRole)]
#[gate(roles = Role)]
pub struct User {
    id: u64,
    #[gate(role, highest, default = Role::Member)]
    roles: Vec<String>,
    #[gate(scope)]
    org: Option<u8>,
    #[gate(superuser)]
    root: bool,
}

/// A borrowed user.
#[derive(Debug, PrimaryRole)]
pub struct Claims<'a, I>(#[gate(id)] &'a I, #[gate(role)] Option<Rank>);

/// Uses the private policy, and only one of its abilities.
#[must_use]
pub fn ask(claims: &Claims<'_, u8>) -> bool {
    Private(&Org { founder: 0 }).allows_any(claims, Unused::Never)
}

policy! {
    use roles Role { SiteOwner, Admin, Member };
    pub abilities PageAbility { View, Edit }

    #[gate(warrants = can_page)]
    pub resource Pages(Staff<'_>) for User -> Page {
        owner: target.author;
        scope: target.org;
        let public = target.author.is_none() || facts.founder == actor.id;
        * { _: own }
        Member { _: * } if public && action == PageAbility::View else 403_u16;
        Admin with OpenDashboard { Edit: * except own }
    }

    #[gate(allow(scope))]
    resource Unasked(Unbound) for User -> Page {}
}

/// A resource.
#[derive(Clone, Copy, Debug)]
pub struct Page {
    author: Option<u64>,
    org: Option<u8>,
}

policy! {
    use roles Role { SiteOwner, Admin, Member };
    pub abilities Write { Invite, #[gate(plain)] Edit, Remove, ChangeRoleFrom, ChangeRoleTo }
    pub permissions Extra { Recruit }

    #[gate(strict = 2, warrants = can_write, changes(add = Invite, edit = Edit, remove = Remove))]
    pub policy Team(Org) for Holder {
        SiteOwner { _: *, Recruit }
        optional Admin { Recruit }
        Admin with Recruit { Invite: below }
        keep one SiteOwner by facts.founder => 409_u16;
        keep Admin by facts.founder if target.id > 0;
        forbid harmful if facts.founder == 0;
    }

    #[gate(warrants = private_write, changes(remove = Remove))]
    policy Unwritten(u8) { keep SiteOwner by *facts; }
}

/// A user who holds permissions.
#[derive(Clone, Copy, Debug, PrimaryRole)]
pub struct Holder {
    id: u64,
    role: Role,
    #[gate(permissions)]
    extra: gate_core::SetOf<Extra>,
}
