//! Custom roles: a base role that gives the rank, and permissions on top of it.

use Ability::*;
use Permission::*;
use Role::*;
use gate_core::Reason;
use gate_core::prelude_v2::*;

policy! {
    roles Role { Owner, Maintainer, Developer, Reporter, Guest }
    abilities Ability { View, Invite, #[gate(plain)] Edit, Remove, ChangeRoleFrom, ChangeRoleTo, #[gate(takeover)] RotateToken }
    permissions Permission { ReadCode, ManageMembers, ManageTokens, DefineRoles }

    #[gate(strict = 2, changes(add = Invite, edit = Edit, remove = Remove))]
    policy Group for Member {
        * { View: * }
        * except Guest { ReadCode }
        Owner { ManageMembers, ManageTokens, DefineRoles }
        optional Guest { ReadCode }
        optional * except Owner { ManageMembers, ManageTokens }

        * with ManageMembers { Invite | Edit | Remove | ChangeRoleFrom | ChangeRoleTo: equal | below }
        * with ManageTokens { RotateToken: equal | below } if target.is_bot;

        forbid * { Edit | Remove | ChangeRoleFrom: * } if target.inherited => "change this member where they joined";

        assert never * except Owner { DefineRoles };
    }
}

policy! {
    use roles Role { Owner, Maintainer, Developer, Reporter, Guest };
    abilities OnRole { Define, Delete }

    resource CustomRoles(Group) for Member -> CustomRole {
        * with DefineRoles { _: * }
        forbid * { Delete: * } if target.holders > 0 => "the role is in use";
    }
}

#[derive(Clone, Copy, Debug, PartialEq, PrimaryRole)]
struct Member {
    id: u8,
    role: Role,
    #[gate(permissions)]
    added: SetOf<Permission>,
    is_bot: bool,
    inherited: bool,
}

struct CustomRole {
    holders: u8,
}

fn member(id: u8, role: Role, added: &[Permission]) -> Member {
    Member {
        id,
        role,
        added: added.iter().copied().collect(),
        is_bot: false,
        inherited: false,
    }
}

fn members() -> Vec<Member> {
    let each = |&role| {
        super::switches().map(move |[code, people, tokens, is_bot, inherited]| {
            let added = [
                (code, ReadCode),
                (people, ManageMembers),
                (tokens, ManageTokens),
            ];
            let added = added
                .iter()
                .filter(|(on, _)| *on)
                .map(|&(_, it)| it)
                .collect();
            Member {
                id: 0,
                role,
                added,
                is_bot,
                inherited,
            }
        })
    };
    let all = Role::ALL.iter().flat_map(each);
    (0..)
        .zip(all)
        .map(|(id, member)| Member { id, ..member })
        .collect()
}

fn has(member: &Member, permission: Permission) -> bool {
    member.role == Owner
        || member.added.contains(permission)
        || (permission == ReadCode && member.role != Guest)
}

#[test]
fn answers_as_the_product_does() {
    for (actor, target) in super::pairs(&members()).filter(|(actor, target)| actor.id != target.id)
    {
        let reaches = |role: Role| actor.role as u8 <= role as u8;
        let manages = has(actor, ManageMembers) && reaches(target.role);
        let has_all = target.added.iter().all(|permission| has(actor, permission));
        assert_eq!(Group.allows(actor, Invite, target), manages && has_all);
        assert_eq!(
            Group.allows(actor, Remove, target),
            manages && !target.inherited
        );
        assert_eq!(
            Group.allows(actor, RotateToken, target),
            has(actor, ManageTokens) && reaches(target.role) && target.is_bot && has_all
        );
        for &role in Role::ALL {
            assert_eq!(
                Group.allows_role_change(actor, target, role),
                manages && !target.inherited && reaches(role) && has_all
            );
        }
    }
}

#[test]
fn only_owners_define_roles_and_one_in_use_stays() {
    for actor in members() {
        let may = |holders| CustomRoles(Group).abilities(&actor, &CustomRole { holders });
        let expected = |list: &[OnRole]| {
            list.iter()
                .copied()
                .filter(|_| actor.role == Owner)
                .collect()
        };
        assert_eq!(may(0), expected(OnRole::ALL));
        assert_eq!(may(1), expected(&[OnRole::Define]));
    }
}

#[test]
fn a_custom_role_is_assigned_only_by_those_who_have_it_all() {
    let (manager, guest) = (
        member(1, Developer, &[ManageMembers]),
        member(2, Guest, &[]),
    );
    let assign =
        |added| Group.decide_changes(&manager, &[Change::Save(guest, member(2, Guest, added))]);
    assert!(assign(&[ReadCode]).is_allowed());
    assert_eq!(assign(&[ManageTokens]).reason(), Reason::Exceeds);
    assert_eq!(
        Group.optional_permissions(Guest) & Group.permissions(&manager),
        [ReadCode, ManageMembers].into()
    );
}

#[test]
fn in_a_subgroup_the_highest_role_over_its_ancestors_counts() {
    let within = |id, ancestors: &[Role], direct: Option<Role>| {
        let role = ancestors
            .iter()
            .copied()
            .chain(direct)
            .min_by_key(|&role| role as u8)
            .unwrap();
        Member {
            inherited: Some(role) != direct,
            ..member(id, role, &[])
        }
    };
    let owner = within(1, &[Owner, Guest], Some(Reporter));
    assert!(Group.allows(&owner, Remove, &within(2, &[Guest], Some(Developer))));
    let refused = Group.decide(&owner, Remove, &within(2, &[Developer], None));
    assert_eq!(
        refused.message(),
        Some("change this member where they joined")
    );
}
