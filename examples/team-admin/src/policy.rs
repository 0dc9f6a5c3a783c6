//! Who may do what.

use gate_core::prelude::*;

policy! {
    pub roles Role { Owner, Admin, Member, Guest }
    pub abilities Ability { View, Invite, Rename, Remove, ChangeRoleFrom, ChangeRoleTo }
    pub permissions Permission { SeeMatrix }

    pub policy Team(Org) for Member {
        Owner { _: * }
        Admin { View: *, Invite | Rename | Remove | ChangeRoleFrom | ChangeRoleTo: below }
        Member { View: Owner | Admin | Member }
        Owner | Admin { SeeMatrix }

        // Anyone may leave.
        * -> self { View | Rename | Remove: allow }

        forbid * { Remove | ChangeRoleFrom: Owner } if facts.owners <= 1 => "the last owner stays";

        assert never Admin | Member | Guest { Remove | ChangeRoleFrom: Owner };
        assert can * { View | Remove: self };
    }
}

/// What the policy must know about an organisation.
pub struct Org {
    pub owners: i64,
}

#[derive(PrimaryRole, sqlx::FromRow)]
#[gate(roles = Role)]
pub struct Member {
    pub id: i64,
    #[gate(scope)]
    pub org: String,
    pub name: String,
    pub role: String,
}
