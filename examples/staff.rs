//! A whole policy, and its decisions with their reasons.

use gate_core::prelude_v2::*;

policy! {
    /// Highest rank first.
    pub roles Role { Owner, Admin, Moderator, Member }
    pub abilities Ability { View, Create, #[gate(plain)] Update, Delete, ChangeRoleFrom, ChangeRoleTo, Ban }

    #[gate(strict = 2)]
    pub policy Staff {
        Admin { View: *, Create | Update | Delete | Ban | ChangeRoleFrom | ChangeRoleTo: below }
        Moderator { View: *, Ban: Member }

        * -> self { View | Update: allow, Delete | ChangeRoleFrom: deny }

        superuser: Owner;
        superuser -> self { View | Update: allow }
        others -> superuser { View: pass }

        assert never Moderator { Delete: * };
    }
}

#[derive(PrimaryRole)]
struct User {
    id: u64,
    role: Role,
}

fn main() {
    let owner = User {
        id: 1,
        role: Role::Owner,
    };
    let admin = User {
        id: 2,
        role: Role::Admin,
    };
    let moderator = User {
        id: 3,
        role: Role::Moderator,
    };
    let member = User {
        id: 4,
        role: Role::Member,
    };

    println!("{}", Staff.decide(&moderator, Ability::Ban, &member));
    println!("{}", Staff.decide(&member, Ability::Ban, &admin));
    println!("{}", Staff.decide(&admin, Ability::Delete, &admin));
    println!("{}", Staff.decide(&admin, Ability::Delete, &owner));
    println!("{}", Staff.decide(&owner, Ability::Delete, &admin));
    println!(
        "{}",
        Staff.decide_role_change(&admin, &member, Role::Moderator)
    );
    println!("{}", Staff.decide_role_change(&admin, &member, Role::Owner));
    println!(
        "Admin may make a Member one of {:?}",
        Staff.assignable_roles(&admin, &member)
    );
}
