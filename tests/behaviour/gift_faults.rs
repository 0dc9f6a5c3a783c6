//! Faults that other projects shipped with custom roles. Each is written first as they wrote it, with the set in a
//! field that the policy reads by hand, and then with `optional`.

use gate_core::Reason;
use gate_core::prelude_v2::*;

use self::Ability::*;
use self::Permission::*;

policy! {
    roles Role { Owner, Member }
    abilities Ability { Invite, #[gate(plain)] Edit, #[gate(takeover)] ResetPassword, ChangeRoleFrom, ChangeRoleTo }
    permissions Permission { ManageMembers, Billing }

    policy Shipped for User {
        Owner { _: *, ManageMembers, Billing }
        Member { Billing } if actor.extra.contains(Billing);
        Member { _: equal } if actor.extra.contains(ManageMembers);
    }

    #[gate(strict = 2)]
    policy Mended for User {
        Owner { _: *, ManageMembers, Billing }
        optional Member { ManageMembers, Billing }
        Member with ManageMembers { _: equal }
    }
}

#[derive(Clone, Copy, PrimaryRole)]
struct User {
    id: u8,
    role: Role,
    #[gate(permissions)]
    extra: SetOf<Permission>,
}

fn member(id: u8, extra: &[Permission]) -> User {
    User {
        id,
        role: Role::Member,
        extra: extra.iter().copied().collect(),
    }
}

#[test]
fn nobody_assigns_a_custom_role_with_a_permission_that_they_lack() {
    let (manager, plain, accountant) = (
        member(1, &[ManageMembers]),
        member(2, &[]),
        member(2, &[Billing]),
    );
    assert!(Shipped.allows(&manager, Invite, &accountant) && Shipped.permits(&accountant, Billing));
    assert!(Shipped.allows_role_change(&manager, &accountant, Role::Member));

    let refusals = [
        Mended.decide(&manager, Invite, &accountant),
        Mended.decide_role_change(&manager, &accountant, Role::Member),
        Mended.decide_save(&manager, Edit, &plain, &accountant),
        Mended.decide_save(
            &manager,
            Edit,
            &manager,
            &member(1, &[ManageMembers, Billing]),
        ),
    ];
    assert_eq!(
        refusals.map(|decision| decision.reason()),
        [Reason::Exceeds; 4]
    );
    assert!(Mended.allows_save(&manager, Edit, &plain, &member(2, &[ManageMembers])));
}

#[test]
fn nobody_resets_the_password_of_a_peer_who_has_more() {
    let (manager, accountant) = (member(1, &[ManageMembers]), member(2, &[Billing]));
    assert!(Shipped.allows(&manager, ResetPassword, &accountant));

    assert_eq!(
        Mended.decide(&manager, ResetPassword, &accountant).reason(),
        Reason::Exceeds
    );
    assert!(Mended.allows(&manager, ResetPassword, &member(2, &[])));
}
