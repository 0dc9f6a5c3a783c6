//! Built once for each older edition.
//!
//! ```
//! gate_core::policy! { roles Role { Admin } }
//! assert_eq!(Role::Admin.to_string(), "admin");
//! ```

#[test]
fn a_policy_answers() {
    use gate_core::prelude::*;

    policy! {
        use roles facade::Role { Admin, Member };
        abilities Ability { Ban }
        #[gate(strict)]
        policy Staff(u8) for User {
            let senior = actor.id < target.id;
            Admin { Ban: below } if senior else 403_u16;
            forbid * { Ban: * } if target.id == *facts => "protected";
        }
    }

    #[derive(PrimaryRole)]
    struct User {
        id: u8,
        #[gate(role, highest)]
        roles: [facade::Role; 1],
    }

    let (admin, member) = (
        User {
            id: 1,
            roles: [facade::Role::Admin],
        },
        User {
            id: 2,
            roles: [facade::Role::Member],
        },
    );
    assert!(Staff(&0).allows(&admin, Ability::Ban, &member));

    policy! {
        use roles facade::Role { Admin, Member };
        abilities NoteAbility { Edit }
        resource Notes(Staff<'_>) for User -> (u8, bool) {
            owner: target.0;
            * { Edit: own } if target.1 && *facts == 0;
        }
    }
    policy! {
        use roles facade::Role { Admin, Member };
        abilities Write { Remove }
        #[gate(strict = 2, changes(remove = Remove))]
        policy Team(u8) for User {
            Admin { _: * }
            keep Admin by *facts if target.id > 0;
        }
    }
    use gate_core::changes::{Change, Changes};
    let same = User { ..admin };
    assert!(!Team(&1).allows_changes(&admin, &[Change::Remove(same)]));

    use gate_core::resources::ResourceTable;
    assert!(Notes(Staff(&0)).allows(&member, NoteAbility::Edit, &(2, true)));
    assert!(!Staff(&2).allows(&admin, Ability::Ban, &member));
}
