//! The staff rules of three products, each compared with the same rules written as plain Rust.

fn pairs<U>(users: &[U]) -> impl Iterator<Item = (&U, &U)> {
    users
        .iter()
        .flat_map(move |actor| users.iter().map(move |target| (actor, target)))
}

mod ghost {
    use Ability::*;
    use Role::*;
    use gate_core::prelude::*;

    policy! {
        roles Role { Owner, Administrator, Editor, Author, Contributor }
        abilities Ability { View, Invite, Edit, Suspend, Delete, ChangeRoleFrom, ChangeRoleTo }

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
}

mod vaultwarden {
    use Ability::*;
    use Role::*;
    use gate_core::prelude::*;

    // That an Admin can remove a Manager after all is `ui/proofs/never_after_demotion.rs`.
    policy! {
        roles Role { Owner = 0, Admin = 1, Manager = 3, User = 2 }
        abilities Ability { Invite, Edit, Revoke, Remove, ChangeRoleFrom, ChangeRoleTo }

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
        for ((actor, target), owners) in
            super::pairs(&members).flat_map(|pair| [(pair, 1), (pair, 2)])
        {
            let policy = Members(&Org { owners });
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
}

mod mastodon {
    use Ability::*;
    use gate_core::prelude::*;

    policy! {
        roles Role { Owner, Admin, Moderator, User }
        abilities Ability {
            View, Suspend, Unsuspend, ChangeRoleFrom, ChangeRoleTo,
            #[gate(takeover)] ChangeEmail,
            #[gate(takeover)] ResetPassword,
        }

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
}
