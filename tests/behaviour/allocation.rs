//! No check allocates.

use gate_core::prelude::*;
use gate_core::{Grants, Saves};

policy! {
    roles Role { Admin, Member }
    abilities Ability { Ban, ChangeRoleFrom, ChangeRoleTo }
    permissions Permission { Dashboard }
    #[gate(warrants = can)]
    policy Staff for User {
        let named = !target.id.is_empty();
        Admin { _: below } if named else 403u16;
        Admin { Ban: below, Dashboard }
        forbid * { Ban: * } if target.id == "root" => "no";
    }
}

#[derive(PrimaryRole)]
#[gate(roles = Role)]
struct User {
    id: String,
    #[gate(role, highest)]
    roles: Vec<String>,
}

#[test]
fn no_check_allocates() {
    let users = ["admin", "member"].map(|role| User {
        id: role.into(),
        roles: vec!["Beta Tester".into(), role.into()],
    });
    let grants = Grants::<Staff>::compiled();
    let mut allowed = 0;
    let counted = allocation_counter::measure(|| {
        for (actor, target) in [(&users[0], &users[1]), (&users[1], &users[0])] {
            let staff = Staff.with(&grants);
            let answers = [
                Staff.allows(actor, Ability::Ban, target),
                staff.allows(actor, Ability::Ban, target),
                staff.decide(actor, Ability::Ban, target).is_allowed(),
                staff.authorize(actor, Ability::Ban, target).is_ok(),
                staff.allows_any(actor, Ability::Ban),
                staff.allows_save(actor, Ability::Ban, target, target),
                can::Ban::authorize(staff, actor, target).is_ok(),
                staff.filter(actor, Ability::Ban).matches(target),
                staff
                    .authorize_role_change(actor, target, Role::Member)
                    .is_ok(),
                staff.assignable_roles(actor, target).contains(Role::Member),
                staff
                    .authorize_permission(actor, Permission::Dashboard)
                    .is_ok(),
            ];
            allowed += answers.iter().filter(|&&answer| answer).count();
        }
    });
    assert_eq!((counted.count_total, allowed), (0, 11));
}
