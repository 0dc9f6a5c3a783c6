//! An organisation whose roles are sets of scopes, and its teams, which have roles of their own.

use Ability::*;
use Role::*;
use gate_core::prelude_v2::*;

policy! {
    roles Role { Owner, Manager, Admin, Member }
    abilities Ability { View, Invite, Remove, ChangeRoleFrom, ChangeRoleTo }
    permissions Scope { #[gate(harmless)] OrgRead, ProjectWrite, OrgWrite, OrgAdmin }

    // `strict` is what proves that nobody gives a role whose scopes they lack.
    #[gate(strict = 2, changes(add = Invite, remove = Remove))]
    policy Organisation(Org) for User {
        * { View: *, Remove: self, OrgRead }
        * except Member { ProjectWrite }
        Owner | Manager { Invite | Remove | ChangeRoleFrom | ChangeRoleTo: equal | below, OrgWrite }
        Owner { OrgAdmin }
        Admin | Member { Invite: Member } if facts.members_invite;

        forbid * { ChangeRoleFrom: self } => "ask somebody else to change your role";
        keep Owner | Manager by facts.in_charge => "you are the last owner or manager";
    }
}

policy! {
    roles TeamRole { Admin, Contributor }
    abilities OnTeam { Invite, Remove, ChangeRoleFrom, ChangeRoleTo }

    #[gate(strict = 2)]
    policy Team for Teammate {
        Admin { _: * }
        * { Remove: self }
    }
}

struct Org {
    members_invite: bool,
    in_charge: u8,
}

#[derive(Clone, Copy, PrimaryRole)]
struct User {
    id: u8,
    role: Role,
}

/// A user, with their row in one team if they have joined it.
#[derive(PrimaryRole)]
#[gate(role_with = Self::team_role, roles = TeamRole)]
struct Teammate {
    id: u8,
    in_organisation: Role,
    joined_as: Option<TeamRole>,
}

impl Teammate {
    fn team_role(&self) -> Option<TeamRole> {
        match self.in_organisation {
            Owner | Manager => Some(TeamRole::Admin),
            Admin | Member => self.joined_as,
        }
    }
}

fn scopes(role: Role) -> SetOf<Scope> {
    Scope::ALL[..4 - role as usize].iter().copied().collect()
}

#[test]
fn answers_as_the_product_does() {
    let users: Vec<User> = (0..8)
        .map(|id| User {
            id,
            role: Role::ALL[usize::from(id / 2)],
        })
        .collect();
    for [members_invite, is_last] in super::switches() {
        let org = Org {
            members_invite,
            in_charge: if is_last { 1 } else { 2 },
        };
        let policy = Organisation(&org);
        let in_charge = |role| matches!(role, Owner | Manager);
        for (actor, target) in super::pairs(&users) {
            assert_eq!(policy.permissions(actor), scopes(actor.role));
            let manages = |role| {
                in_charge(actor.role)
                    && scopes(role)
                        .iter()
                        .all(|it| scopes(actor.role).contains(it))
            };
            let (is_self, is_needed) = (actor.id == target.id, is_last && in_charge(target.role));
            assert_eq!(
                policy.allows(actor, Remove, target),
                (is_self || manages(target.role)) && !is_needed
            );
            for &role in Role::ALL {
                assert_eq!(
                    policy.allows(actor, Invite, role),
                    manages(role) || (members_invite && role == Member)
                );
                assert_eq!(
                    policy.allows_role_change(actor, target, role),
                    !is_self
                        && manages(target.role)
                        && manages(role)
                        && (!is_needed || in_charge(role))
                );
            }
        }
    }
}

#[test]
fn the_last_two_in_charge_cannot_both_go() {
    let policy = Organisation(&Org {
        members_invite: false,
        in_charge: 2,
    });
    let (owner, manager) = (
        User { id: 1, role: Owner },
        User {
            id: 2,
            role: Manager,
        },
    );
    assert!(policy.allows(&owner, Remove, &owner) && policy.allows(&owner, Remove, &manager));
    let refused = policy.decide_changes(&owner, &[Change::Remove(manager), Change::Remove(owner)]);
    assert_eq!(refused.message(), Some("you are the last owner or manager"));
}

#[test]
fn owners_and_managers_are_admins_of_every_team() {
    let contributor = Teammate {
        id: 9,
        in_organisation: Member,
        joined_as: Some(TeamRole::Contributor),
    };
    for &in_organisation in Role::ALL {
        for joined_as in [None, Some(TeamRole::Contributor), Some(TeamRole::Admin)] {
            let actor = Teammate {
                id: 1,
                in_organisation,
                joined_as,
            };
            let is_admin =
                matches!(in_organisation, Owner | Manager) || joined_as == Some(TeamRole::Admin);
            assert_eq!(Team.allows(&actor, OnTeam::Remove, &contributor), is_admin);
            assert_eq!(
                Team.allows_role_change(&actor, &contributor, TeamRole::Admin),
                is_admin
            );
        }
    }
}
