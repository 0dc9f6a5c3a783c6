use Ability::*;
use Role::*;
use gate_core::prelude_v2::*;

// That an Admin can remove a Manager after all is `ui/proofs/never_after_demotion.rs`.
policy! {
    roles Role { Owner = 0, Admin = 1, Manager = 3, User = 2 }
    abilities Ability { Invite, #[gate(plain)] Edit, #[gate(removes)] Revoke, Remove, ChangeRoleFrom, ChangeRoleTo }

    #[gate(strict = 2)]
    policy Members(Org) for Membership {
        Owner { _: * }
        Admin { Invite | Remove: User, Edit | Revoke: equal | below, ChangeRoleFrom | ChangeRoleTo: below }

        * -> self { Remove: allow, Revoke: deny }

        forbid if !actor.confirmed => "confirm your membership first";
        forbid * { ChangeRoleFrom | Remove | Revoke: Owner } if facts.owners == 1 => "the last owner stays";
    }
}

impl TryFrom<i32> for Role {
    type Error = ();

    fn try_from(stored: i32) -> Result<Self, ()> {
        Self::ALL
            .iter()
            .copied()
            .find(|&role| role as i32 == stored)
            .ok_or(())
    }
}

struct Org {
    owners: u32,
}

#[derive(Clone, Copy, PrimaryRole)]
#[gate(roles = Role)]
struct Membership {
    id: i32,
    #[gate(role)]
    kind: i32,
    #[gate(scope)]
    org: u8,
    confirmed: bool,
}

#[test]
fn answers_as_the_product_does() {
    let members: Vec<_> = (0..8)
        .map(|id| Membership {
            id,
            kind: id % 4,
            org: 1,
            confirmed: true,
        })
        .collect();
    for ((actor, target), owners) in super::pairs(&members).flat_map(|pair| [(pair, 1), (pair, 2)])
    {
        let org = Org { owners };
        let policy = Members(&org);
        let [by, on] =
            [actor, target].map(|member| [Owner, Admin, User, Manager][member.kind as usize]);
        let (own, last) = (actor.id == target.id, on == Owner && owners == 1);
        let either = |as_admin: bool| by == Owner || (by == Admin && as_admin);
        assert_eq!(policy.allows(actor, Invite, on), either(on == User));
        assert_eq!(policy.allows(actor, Edit, target), either(on != Owner));
        assert_eq!(
            policy.allows(actor, Revoke, target),
            either(on != Owner) && !own && !last
        );
        assert_eq!(
            policy.allows(actor, Remove, target),
            (own || either(on == User)) && !last
        );
        for &role in Role::ALL {
            let low = [on, role].iter().all(|role| matches!(role, Manager | User));
            assert_eq!(
                policy.allows_role_change(actor, target, role),
                either(low) && !last
            );
        }
        for &ability in Ability::ALL {
            assert!(!policy.allows(
                &Membership {
                    confirmed: false,
                    ..*actor
                },
                ability,
                target
            ));
            assert!(!policy.allows(&Membership { org: 2, ..*actor }, ability, target));
        }
    }
}
