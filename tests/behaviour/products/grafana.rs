use Ability::*;
use gate_core::prelude_v2::*;

policy! {
    roles Role { Admin, Editor, Viewer, None }
    abilities Ability {
        #[gate(confers)] AddMember, Remove, ChangeRoleFrom, ChangeRoleTo,
        Create, Delete, #[gate(removes)] Disable, #[gate(takeover)] SetPassword, #[gate(plain)] ForceLogout,
    }

    #[gate(strict = 2)]
    policy Users(Org) for Member {
        let last_admin = target.role == Role::Admin && facts.admins == 1;
        let external = target.external;

        // To the proofs, adding or re-roling a server admin makes them the Admin's helper.
        #[gate(allow(gain))]
        Admin { AddMember | Remove | ChangeRoleFrom | ChangeRoleTo: * }

        superuser: flagged;
        superuser -> self { _: allow }
        superuser -> superuser { _: allow }
        #[gate(allow(escalation))]
        others -> superuser { AddMember | Remove | ChangeRoleFrom: pass }

        forbid * { Remove: *, ChangeRoleTo: * except Admin } if last_admin;
        forbid * { ChangeRoleFrom | Disable | SetPassword: * } if external;
        forbid * { ForceLogout: self };

        assert never * except Admin | flagged;
        assert never * { Remove: * } if last_admin;
        assert never * { ChangeRoleFrom | Disable | SetPassword: * } if external;
        assert never * { ForceLogout: self };
        assert can Admin { Remove | ChangeRoleFrom: * } if !last_admin && !external;
    }
}

struct Org {
    admins: u32,
}

#[derive(Clone, Copy, PrimaryRole)]
struct Member {
    id: u32,
    role: Role,
    #[gate(scope)]
    org: u8,
    #[gate(superuser)]
    server_admin: bool,
    external: bool,
}

#[test]
fn answers_as_the_product_does() {
    let mut members = Vec::new();
    for [elsewhere, server_admin, external] in super::switches() {
        for &role in Role::ALL {
            members.push(Member {
                id: members.len() as u32,
                role,
                org: elsewhere.into(),
                server_admin,
                external,
            });
        }
    }
    for ((actor, target), admins) in super::pairs(&members).flat_map(|pair| [(pair, 1), (pair, 2)])
    {
        let org = Org { admins };
        let (policy, server) = (Users(&org), actor.server_admin);
        let manages = server || (actor.role == Role::Admin && actor.org == target.org);
        let last = target.role == Role::Admin && admins == 1;
        for (ability, expected) in [
            (AddMember, manages),
            (Remove, manages && !last),
            (Create, server),
            (Delete, server),
            (Disable, server && !target.external),
            (SetPassword, server && !target.external),
            (ForceLogout, server && actor.id != target.id),
        ] {
            let decision = policy.decide(actor, ability, target);
            assert_eq!(decision.is_allowed(), expected, "{decision}");
        }
        for &role in Role::ALL {
            assert_eq!(
                policy.allows_role_change(actor, target, role),
                manages && !target.external && (!last || role == Role::Admin)
            );
        }
    }
}
