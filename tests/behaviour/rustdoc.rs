//! The table in a policy's rustdoc is its matrix, whichever lines it has.

use documented::Documented;
use gate_core::prelude_v2::*;

policy! {
    roles Role { Owner, Admin, Member }
    abilities Ability { View, Invite, Impersonate, Remove, ChangeRoleFrom, ChangeRoleTo }
    permissions Permission { Recruit, Billing }

    #[derive(Documented)]
    policy Holding(u8) for User {
        Owner { _: *, Recruit, Billing }
        Admin { Recruit }
        optional Admin | Member { Billing } if *facts > 0;
        optional Member { Recruit }
        * with Recruit { Invite: Member }
        forbid harmful except Billing if actor.id == 0;
    }

    #[derive(Documented)]
    policy Keeping(u8) for User {
        Owner { _: * }
        Admin { _: equal | below }
        keep one Owner by *facts;
        keep Admin by *facts + 1 if target.id > 0;
    }
}

#[derive(PrimaryRole)]
struct User {
    id: u8,
    role: Role,
    #[gate(permissions)]
    extra: SetOf<Permission>,
}

#[test]
fn optional_with_and_forbid_harmful() {
    let markdown = Holding(&1).matrix().markdown();
    assert!(
        markdown.contains("if held") && markdown.contains("has Recruit"),
        "{markdown}"
    );
    assert_eq!(
        Holding::DOCS.split_once("# Answers\n\n").unwrap().1,
        markdown.trim_end()
    );
}

#[test]
fn keep() {
    let markdown = Keeping(&1).matrix().markdown();
    assert!(
        markdown.contains("unless a conditional forbid fires"),
        "{markdown}"
    );
    assert_eq!(
        Keeping::DOCS.split_once("# Answers\n\n").unwrap().1,
        markdown.trim_end()
    );
}
