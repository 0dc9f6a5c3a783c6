//! Who may do what.

use gate_core::prelude_v2::*;

use crate::database::Names;

policy! {
    #[gate(rename_all = "PascalCase", serde, sqlx)]
    pub roles Role { Owner, Admin, Member, Guest }
    pub abilities Ability {
        View, Invite, #[gate(plain)] Edit, Remove, ChangeRoleFrom, ChangeRoleTo,
        /// Whoever holds a member's token acts as that member.
        #[gate(takeover)] IssueToken,
    }
    pub permissions Permission { #[gate(harmless)] SeePolicy, Recruit, ManageDocuments, DefineRoles }

    #[gate(strict = 2, warrants = can, changes(add = Invite, edit = Edit, remove = Remove))]
    pub policy Team(Org) for Member {
        let senior = actor.joined < target.joined;
        let read_only = actor.read_only;

        Owner { _ except IssueToken: *, SeePolicy, Recruit, ManageDocuments, DefineRoles }
        Admin { View: *, _ except View | IssueToken: below, SeePolicy, Recruit }
        Admin { Remove: equal except self } if senior else Refusal::Junior;
        Member { View: * except Guest }
        Member with Recruit { Invite: equal }
        * -> self { View | Edit | Remove | IssueToken: allow }

        // What a custom role can add to its base.
        optional Admin { ManageDocuments, DefineRoles }
        optional Member { SeePolicy, Recruit, ManageDocuments }
        optional Guest { SeePolicy }

        keep Owner by facts.owners => Refusal::LastOwner;
        forbid harmful if read_only => Refusal::ReadOnly;

        assert never * except Owner { Remove | ChangeRoleFrom: Owner };
        assert never Admin { Remove: Admin except self } if !senior;
        assert never * { IssueToken: * except self };
        assert can * { View | Remove: self };
    }
}

policy! {
    use roles Role { Owner, Admin, Member, Guest };
    pub abilities DocAbility { View, Create, Edit, Delete }

    #[gate(warrants = can_doc)]
    pub resource Documents(Team<'_>) for Member -> Document {
        owner: target.author;
        scope: target.org;
        let shared = target.shared;

        Owner | Admin | Member { _: own }
        Owner { _ except Create: * }
        Admin { Edit: * } if shared;
        Admin | Member with ManageDocuments { _ except Create: * }
        Guest { View: own }
        * { View: * } if shared;

        assert never Guest except superuser { Create | Edit | Delete: * };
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

/// One account's place in one organisation.
#[derive(Clone, PartialEq, PrimaryRole, serde::Serialize, sqlx::FromRow)]
pub struct Member {
    #[gate(id)]
    pub id: i64,
    #[gate(scope)]
    pub org: String,
    pub email: String,
    pub name: String,
    /// A built-in role, or the base of the custom one.
    pub role: Role,
    pub custom_role: Option<String>,
    /// A copy of the custom role's, so that only a write to this row changes what the member may do.
    #[gate(permissions)]
    #[sqlx(try_from = "Names")]
    pub permissions: SetOf<Permission>,
    /// As `2024-03-18`, so that text order is date order.
    pub joined: String,
    /// Whether they came in with an API token. It is not stored.
    #[serde(skip)]
    #[sqlx(default)]
    pub read_only: bool,
}

#[derive(Clone, Default, serde::Serialize, sqlx::FromRow)]
pub struct Document {
    pub id: i64,
    pub org: String,
    /// `None` once the author has left.
    pub author: Option<i64>,
    pub title: String,
    pub body: String,
    pub shared: bool,
}

/// Who is asking, and the facts. Both are read in the request's own transaction, so neither is out of date.
pub struct Session {
    pub me: Member,
    pub org: Org,
}

impl Session {
    pub fn team(&self) -> Team<'_> {
        Team(&self.org)
    }

    pub fn documents(&self) -> Documents<Team<'_>> {
        Documents(self.team())
    }

    pub fn has(&self, permission: Permission) -> bool {
        self.team().permits(&self.me, permission)
    }
}
