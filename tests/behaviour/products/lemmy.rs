use Ability::*;
use Role::*;
use gate_core::prelude_v2::*;

policy! {
    roles Role { Admin, Moderator, User }
    abilities Ability {
        #[gate(removes)] SiteBan, #[gate(removes)] Purge, #[gate(removes)] RemoveAdmin,
        #[gate(removes)] CommunityBan, #[gate(removes)] Unseat, #[gate(confers)] Appoint,
    }

    #[gate(strict = 2)]
    policy Community(Seats) for Person {
        let older = actor.joined < target.joined;
        let appointed_first = actor.appointed < target.appointed;
        let local = target.local;
        let only_admin = facts.admins == 1;
        let only_moderator = facts.moderators == 1;
        let site_banned = actor.site_banned;
        let community_banned = actor.community_banned;

        Admin { _ except Appoint: below | self }
        Admin { _ except Appoint: equal } if older;
        Moderator { CommunityBan | Unseat: below | self }
        Moderator { CommunityBan | Unseat: equal } if appointed_first;
        Admin { Appoint: Admin } if local;
        Admin | Moderator { Appoint: Moderator }

        forbid * { RemoveAdmin: self } if only_admin;
        forbid * except Admin { Unseat: * } if only_moderator;
        forbid if site_banned;
        forbid * except Admin if community_banned;

        assert never * except Admin { SiteBan | Purge | RemoveAdmin: *, Appoint: Admin };
        assert never * { _ except Appoint: Admin except self } if !older;
        assert never Moderator { _ except Appoint: Moderator except self } if !appointed_first;
        assert never * { Appoint: Admin } if !local;
        assert never * { RemoveAdmin: self } if only_admin;
        assert never * if site_banned;
        assert can Admin { CommunityBan | Unseat: below } if community_banned && only_moderator;
    }
}

struct Seats {
    admins: u32,
    moderators: u32,
}

#[derive(Clone, Copy, PrimaryRole)]
struct Person {
    id: u32,
    role: Role,
    joined: u32,
    appointed: u32,
    local: bool,
    site_banned: bool,
    community_banned: bool,
}

#[test]
fn answers_as_the_product_does() {
    let people: Vec<_> = (0..)
        .zip(Role::ALL.repeat(2))
        .map(|(id, role)| Person {
            id,
            role,
            joined: id,
            appointed: 9 - id,
            local: id < 3,
            site_banned: false,
            community_banned: false,
        })
        .collect();
    for (actor, target) in super::pairs(&people) {
        for [site_banned, community_banned, only_admin, only_moderator] in super::switches() {
            let seats = Seats {
                admins: 2 - u32::from(only_admin),
                moderators: 2 - u32::from(only_moderator),
            };
            let (admin, own) = (actor.role == Admin, actor.id == target.id);
            let senior = if admin {
                actor.joined < target.joined
            } else {
                actor.appointed < target.appointed
            };
            let reaches = actor.role != User
                && (own
                    || (actor.role as u8) < target.role as u8
                    || (actor.role == target.role && senior));
            for &ability in Ability::ALL {
                let expected = match (ability, target.role) {
                    (SiteBan | Purge, _) => admin && reaches,
                    (RemoveAdmin, _) => admin && reaches && !(own && only_admin),
                    (CommunityBan, _) => reaches,
                    (Unseat, _) => reaches && (admin || !only_moderator),
                    (Appoint, Admin) => admin && target.local,
                    (Appoint, role) => role == Moderator && actor.role != User,
                };
                let actor = Person {
                    site_banned,
                    community_banned,
                    ..*actor
                };
                let decision = Community(&seats).decide(&actor, ability, target);
                assert_eq!(
                    decision.is_allowed(),
                    expected && !site_banned && (admin || !community_banned),
                    "{decision}"
                );
            }
        }
    }
}
