//! Policies that the checks must accept. Those that they must refuse are in `ui`.

use gate_core::prelude::*;

#[derive(PrimaryRole)]
struct User {
    id: u8,
    role: Role,
}

policy! {
    roles Role { Owner, Admin, Member }
    abilities Ability { View, Ban, Invite, ChangeRoleFrom, ChangeRoleTo }

    #[gate(allow(escalation))]
    policy OnThePolicy { Member { Ban: Admin } }
    policy OnTheBlock { #[gate(allow(escalation))] Member { Ban: Admin } }
    policy OnTheLine { Member { #[gate(allow(escalation))] Ban: Admin } }

    policy Settled {
        superuser: Owner;
        superuser -> self { _: allow, Ban: deny }
        * -> self { View: allow, Ban: deny }
        Member -> self { _: deny, View: allow }
    }
}

#[test]
fn an_allowed_escalation_takes_effect() {
    let member = User {
        id: 1,
        role: Role::Member,
    };
    assert!(OnThePolicy.allows(&member, Ability::Ban, Role::Admin));
    assert!(OnTheBlock.allows(&member, Ability::Ban, Role::Admin));
    assert!(OnTheLine.allows(&member, Ability::Ban, Role::Admin));
}

#[test]
fn a_line_that_names_both_sides_settles_a_wildcard() {
    let on_self =
        |role, ability| Settled.allows(&User { id: 1, role }, ability, &User { id: 1, role });
    assert_eq!(
        [Ability::View, Ability::Ban].map(|ability| on_self(Role::Owner, ability)),
        [true, false]
    );
    assert_eq!(
        [Ability::View, Ability::ChangeRoleFrom].map(|ability| on_self(Role::Member, ability)),
        [true, false]
    );
}
