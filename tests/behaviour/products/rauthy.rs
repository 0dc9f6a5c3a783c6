use Ability::*;
use Role::*;
use gate_core::Action;
use gate_core::prelude_v2::*;

policy! {
    roles Role { Admin, GroupAdmin, User }
    abilities Ability { View, Create, #[gate(plain)] Edit, Delete, ChangeRoleFrom, ChangeRoleTo }

    #[gate(strict = 2)]
    policy Users(Config) for Principal -> Account {
        let key = actor.rights.is_some();
        let has_right = actor.rights.is_none_or(|rights| rights[right(action)]);
        let mfa_met = key || actor.mfa || !facts.admin_mfa;
        let in_my_group = target.groups & actor.manages != 0;
        let only_in_my_groups = target.groups != 0 && target.groups & !actor.manages == 0;
        let may_leave = facts.self_delete;

        Admin { _: * } if mfa_met;
        GroupAdmin { View | Edit: User } if mfa_met && in_my_group;
        GroupAdmin { Create: User } if mfa_met && only_in_my_groups;
        * { View | Edit: self }
        * except Admin { Delete: self } if may_leave;

        // A key that may only create users can create an Admin, who needs no key.
        #[gate(allow(escape))]
        forbid if !has_right;

        assert never * { _: * except self } if !mfa_met;
        assert never * if !has_right;
        assert never GroupAdmin { _: Admin | GroupAdmin except self, Delete: * except self, ChangeRoleFrom: * };
        assert never GroupAdmin { View | Edit: User } if !in_my_group;
        assert can * { View | Edit: self };
        assert can Admin { _: * } if key && has_right;
    }
}

/// Read, create, update or delete.
fn right(action: Action<Ability>) -> usize {
    match action {
        Action::Ability(View) => 0,
        Action::Ability(Create) => 1,
        Action::Ability(Delete) => 3,
        _ => 2,
    }
}

struct Config {
    admin_mfa: bool,
    self_delete: bool,
}

/// A session, or an API key: an `Admin` with rights and no id.
#[derive(PrimaryRole)]
struct Principal {
    id: Option<u32>,
    role: Role,
    rights: Option<[bool; 4]>,
    mfa: bool,
    manages: u8,
}

#[derive(PrimaryRole)]
struct Account {
    id: Option<u32>,
    role: Role,
    groups: u8,
}

fn accounts() -> Vec<Account> {
    (0..)
        .zip(Role::ALL.repeat(4))
        .map(|(id, role)| Account {
            id: Some(id),
            role,
            groups: id as u8 / 3,
        })
        .collect()
}

#[test]
fn a_session_answers_as_the_product_does() {
    for (holder, target) in super::pairs(&accounts()) {
        for [mfa, admin_mfa, self_delete] in super::switches() {
            let actor = Principal {
                id: holder.id,
                role: holder.role,
                rights: None,
                mfa,
                manages: 0b01,
            };
            let config = Config {
                admin_mfa,
                self_delete,
            };
            let policy = Users(&config);
            let (own, trusted) = (actor.id == target.id, mfa || !admin_mfa);
            let (full, group) = (
                actor.role == Admin && trusted,
                actor.role == GroupAdmin && trusted && target.role == User,
            );
            for ability in [View, Edit] {
                assert_eq!(
                    policy.allows(&actor, ability, target),
                    own || full || (group && target.groups % 2 == 1)
                );
            }
            assert_eq!(
                policy.allows(&actor, Create, target),
                full || (group && target.groups == 0b01)
            );
            assert_eq!(
                policy.allows(&actor, Delete, target),
                full || (own && self_delete && actor.role != Admin)
            );
            assert_eq!(policy.allows_role_change(&actor, target, GroupAdmin), full);
        }
    }
}

#[test]
fn a_key_does_what_its_rights_say() {
    let policy = Users(&Config {
        admin_mfa: true,
        self_delete: true,
    });
    for rights in super::switches() {
        let key = Principal {
            id: None,
            role: Admin,
            rights: Some(rights),
            mfa: false,
            manages: 0,
        };
        for target in &accounts() {
            assert_eq!(
                [View, Create, Edit, Delete].map(|ability| policy.allows(&key, ability, target)),
                rights
            );
            assert_eq!(policy.allows_role_change(&key, target, Admin), rights[2]);
        }
    }
}
