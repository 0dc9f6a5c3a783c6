//! Which users to list, and which roles to offer in a drop-down.

use gate_core::prelude_v2::*;

policy! {
    pub roles Role { Owner, Admin, Member }
    pub abilities Ability { Ban, ChangeRoleFrom, ChangeRoleTo }
    #[gate(strict = 2)]
    pub policy Staff { Owner | Admin { _: below } }
}

#[derive(PrimaryRole)]
struct User {
    id: u64,
    role: Role,
    #[gate(scope)]
    org: u32,
}

fn main() {
    let users = [
        (1, Role::Owner, 1),
        (2, Role::Admin, 1),
        (3, Role::Member, 1),
        (4, Role::Member, 2),
    ]
    .map(|(id, role, org)| User { id, role, org });
    let owner = &users[0];

    let bannable = Staff.filter(owner, Ability::Ban);
    for user in users.iter().filter(|user| bannable.matches(user)) {
        println!(
            "user {} can be banned, or made one of {:?}",
            user.id,
            Staff.assignable_roles(owner, user)
        );
    }
}
