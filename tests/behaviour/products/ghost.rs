use Ability::*;
use Role::*;
use gate_core::prelude_v2::*;

policy! {
    roles Role { Owner, Administrator, Editor, Author, Contributor }
    abilities Ability { View, Invite, #[gate(plain)] Edit, #[gate(removes)] Suspend, Delete, ChangeRoleFrom, ChangeRoleTo }

    #[gate(strict = 2)]
    policy Staff(Site) for User {
        * { View: * }
        Owner | Administrator { _: Administrator | Editor | Author | Contributor }
        Editor { _: below }

        * -> self { Edit: allow, Suspend | ChangeRoleFrom: deny }
        Administrator | Editor -> self { Delete: allow }

        forbid * { Invite: * } if facts.seats_left == 0 => "every seat is taken";
        assert never * { Delete: Owner };
        assert can * { View: *, Edit: self };
    }
}

struct Site {
    seats_left: u32,
}

#[derive(PrimaryRole)]
struct User {
    id: usize,
    role: Role,
}

#[test]
fn answers_as_the_product_does() {
    let users: Vec<_> = Role::ALL
        .repeat(2)
        .into_iter()
        .enumerate()
        .map(|(id, role)| User { id, role })
        .collect();
    let staff = Staff(&Site { seats_left: 1 });
    for (actor, target) in super::pairs(&users) {
        let manages = |role| match actor.role {
            Owner | Administrator => role != Owner,
            Editor => matches!(role, Author | Contributor),
            _ => false,
        };
        let (own, managed) = (actor.id == target.id, manages(target.role));
        assert!(staff.allows(actor, View, target));
        assert_eq!(staff.allows(actor, Edit, target), own || managed);
        assert_eq!(staff.allows(actor, Suspend, target), !own && managed);
        assert_eq!(
            staff.allows(actor, Delete, target),
            managed || (own && actor.role == Editor)
        );
        assert_eq!(staff.allows(actor, Invite, target.role), managed);
        assert!(!Staff(&Site { seats_left: 0 }).allows_any(actor, Invite));
        for &role in Role::ALL {
            assert_eq!(
                staff.allows_role_change(actor, target, role),
                !own && managed && manages(role)
            );
        }
    }
}
