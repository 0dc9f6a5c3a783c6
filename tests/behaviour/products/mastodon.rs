use Ability::*;
use gate_core::prelude_v2::*;

policy! {
    roles Role { Owner, Admin, Moderator, User }
    abilities Ability {
        View, #[gate(removes)] Suspend, #[gate(plain)] Unsuspend, ChangeRoleFrom, ChangeRoleTo,
        #[gate(takeover)] ChangeEmail,
        #[gate(takeover)] ResetPassword,
    }

    #[gate(strict = 2)]
    policy Staff {
        Owner | Admin | Moderator { View: *, Suspend: below, #[gate(allow(escalation))] Unsuspend: * }
        Owner | Admin { ChangeEmail | ResetPassword | ChangeRoleFrom: below, ChangeRoleTo: below | equal }

        assert never * { Suspend | ChangeRoleFrom: Owner };
    }
}

#[derive(PrimaryRole)]
struct Account {
    id: usize,
    role: Role,
}

#[test]
fn answers_as_the_product_does() {
    let accounts: Vec<_> = Role::ALL
        .repeat(2)
        .into_iter()
        .enumerate()
        .map(|(id, role)| Account { id, role })
        .collect();
    for (actor, target) in super::pairs(&accounts) {
        let (rank, lower) = (actor.role as u8, (actor.role as u8) < target.role as u8);
        assert_eq!(Staff.allows(actor, View, target), rank <= 2);
        assert_eq!(Staff.allows(actor, Unsuspend, target), rank <= 2);
        assert_eq!(Staff.allows(actor, Suspend, target), rank <= 2 && lower);
        assert_eq!(Staff.allows(actor, ChangeEmail, target), rank <= 1 && lower);
        assert_eq!(
            Staff.allows(actor, ResetPassword, target),
            rank <= 1 && lower
        );
        for &role in Role::ALL {
            assert_eq!(
                Staff.allows_role_change(actor, target, role),
                rank <= 1 && lower && role as u8 >= rank
            );
        }
    }
}
