use Level::*;
use Role::*;
use gate_core::prelude_v2::*;

policy! {
    roles Role { Admin, Member, Viewer, Guest }
    abilities Ability { View }
    #[gate(strict = 2)]
    policy Team(Settings) for User {
        * except Guest { View: * }
    }
}

policy! {
    use roles Role { Admin, Member, Viewer, Guest };
    abilities Can { #[gate(harmless)] Read, Write, Manage, Create }

    resource Collections(Team<'_>) for User -> Collection {
        scope: target.team;

        Admin { _: * }
        * except Guest { Read: * } if !target.private;
        * { Read: * } if target.membership >= Some(Reader);
        * { Write: * } if target.membership >= Some(Writer);
        * { Manage: * } if target.membership >= Some(Manager);
        Member { Create: * } if facts.members_create_collections;

        forbid * { Write: * } if target.archived => "the collection is archived";

        assert never Viewer | Guest except superuser { Create: * };
    }
}

struct Settings {
    members_create_collections: bool,
}

#[derive(PrimaryRole)]
struct User {
    id: u8,
    role: Role,
    #[gate(scope)]
    team: u8,
}

#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
enum Level {
    Reader,
    Writer,
    Manager,
}

/// A collection, joined with the actor's row in the table of memberships.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Collection {
    team: u8,
    private: bool,
    archived: bool,
    membership: Option<Level>,
}

fn may(user: &User, collection: &Collection, settings: &Settings) -> SetOf<Can> {
    if user.team != collection.team {
        return SetOf::new();
    }
    let mut may: SetOf<Can> = match (user.role, collection.membership) {
        (Admin, _) => !SetOf::new(),
        (_, Some(Manager)) => [Can::Read, Can::Write, Can::Manage].into(),
        (_, Some(Writer)) => [Can::Read, Can::Write].into(),
        (_, Some(Reader)) => [Can::Read].into(),
        (Member | Viewer, None) if !collection.private => [Can::Read].into(),
        (_, None) => SetOf::new(),
    };
    if user.role == Member && settings.members_create_collections {
        may.insert(Can::Create);
    }
    if collection.archived {
        may.remove(Can::Write);
    }
    may
}

#[test]
fn answers_and_lists_as_the_product_does() {
    let all: Vec<Collection> = super::switches()
        .flat_map(|[ours, private, archived]| {
            [None, Some(Reader), Some(Writer), Some(Manager)].map(|membership| Collection {
                team: u8::from(ours),
                private,
                archived,
                membership,
            })
        })
        .collect();
    for (&role, members_create_collections) in Role::ALL
        .iter()
        .flat_map(|role| [(role, false), (role, true)])
    {
        let (user, settings) = (
            User {
                id: 1,
                role,
                team: 1,
            },
            Settings {
                members_create_collections,
            },
        );
        let collections = Collections(Team(&settings));
        for collection in &all {
            assert_eq!(
                collections.abilities(&user, collection),
                may(&user, collection, &settings)
            );
        }
        for &ability in Can::ALL {
            let filter = collections.filter(&user, ability);
            let listed: Vec<_> = all.iter().filter(|it| filter.matches(it)).collect();
            let expected = all
                .iter()
                .filter(|it| may(&user, it, &settings).contains(ability));
            assert_eq!(listed, expected.collect::<Vec<_>>());
            assert_eq!(filter.is_empty(), listed.is_empty());
        }
    }
}
