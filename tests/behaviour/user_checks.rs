//! User types that the checks of `strict = 2` accept. `tests/ui/strict_constants` has those that they refuse.

use std::sync::Arc;

use gate_core::prelude_v2::*;

policy! {
    pub roles Role { Admin, Member }
    pub abilities Ability { #[gate(takeover)] Impersonate }
    pub permissions Permission { Reports }

    #[gate(strict)]
    pub policy First { Admin { Impersonate: below } }
    #[gate(strict = 2)]
    pub policy Second { Admin { Impersonate: below } }
}

/// Declares a tuple of `u8` fields and a role as a user type, and asks the policies about it.
macro_rules! accepted {
    ($name:ident by $($policy:ident),+: $(#[$outer:meta])* { $($(#[$mark:meta])* $field:ident),* }) => {
        #[test]
        fn $name() {
            #[derive(PrimaryRole)]
            $(#[$outer])*
            struct User { role: Role, $($(#[$mark])* $field: u8),* }

            let admin = Arc::new(User { role: Role::Admin, $($field: 1),* });
            assert_eq!([$(admin.$field),*].iter().max(), Some(&1));
            $(assert!($policy.allows(&admin, Ability::Impersonate, Role::Member));)+
        }
    };
}

accepted!(nothing_is_suspect by Second: { id, paid, teams, identity });
accepted!(marked_fields_are_not_suspect by Second: { id, #[gate(scope)] org_id });
accepted!(the_only_key_is_the_id by Second: { #[gate(id)] user_id });
accepted!(an_id_and_a_scope_settle_it by Second: { #[gate(id)] id, #[gate(scope)] org, team, avatar_id });
accepted!(unscoped_also_answers_the_scope_check by First, Second: #[gate(unscoped)] { #[gate(id)] id, company_id });
accepted!(allowed_on_the_type by Second: #[gate(allow(user))] { id, realm, url_slug });
accepted!(allowed_on_the_field by Second: { id, #[gate(allow(user, scope))] org_uuid });
accepted!(level_1_does_not_ask by First: { id, user_id, team, project, realm, org_slug });

#[test]
fn level_1_lets_a_policy_ignore_held_permissions() {
    #[derive(PrimaryRole)]
    struct User {
        id: u8,
        role: Role,
        #[gate(permissions)]
        extra: SetOf<Permission>,
    }

    let admin = User {
        id: 1,
        role: Role::Admin,
        extra: [Permission::Reports].into(),
    };
    assert!(!First.permits(&admin, Permission::Reports));
}

mod inviting {
    use super::*;

    policy! {
        use roles Role { Admin, Member };
        pub abilities Ability { Invite }
        #[gate(strict, warrants = first)]
        pub policy First { Admin { Invite: below } }
        #[gate(strict = 2, warrants = second)]
        pub policy Second { Admin { Invite: below } }
    }

    #[derive(PrimaryRole)]
    struct User<S> {
        id: Option<u8>,
        role: Role,
        #[gate(scope)]
        org: S,
    }

    fn user<S>(id: Option<u8>, role: Role, org: S) -> User<S> {
        User { id, role, org }
    }

    #[test]
    fn a_level_2_warrant_takes_a_draft_and_checks_its_scope() {
        let admin = user(Some(1), Role::Admin, 7);
        let invite = |org| second::Invite::authorize(Second, &admin, user(None, Role::Member, org));
        assert!(invite(7).is_ok());
        assert!(invite(8).is_err());
    }

    #[test]
    fn a_role_will_do_at_level_1_or_without_a_scope() {
        let [scoped, unscoped] = [
            first::Invite::authorize(First, &user(Some(1), Role::Admin, 7), Role::Member)
                .map(|it| *it),
            second::Invite::authorize(Second, &user(Some(1), Role::Admin, ()), Role::Member)
                .map(|it| *it),
        ];
        assert_eq!(
            (scoped.unwrap(), unscoped.unwrap()),
            (Role::Member, Role::Member)
        );
    }
}
