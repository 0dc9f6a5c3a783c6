//! `#[derive(Roles)]`, and `use` of enums declared elsewhere.

use gate_core::prelude::*;

mod db {
    #[derive(
        Clone,
        Copy,
        Debug,
        PartialEq,
        gate_core::Roles,
        serde::Serialize,
        strum::Display,
        strum::EnumString,
    )]
    #[gate(rename_all = "UPPERCASE")]
    #[serde(rename_all = "camelCase")]
    pub enum Role {
        #[gate(priority = -5)]
        Guest = 9,
        #[gate(priority = 100)]
        SiteAdmin = -1,
        #[gate(priority = 0)]
        Member = 3,
    }

    gate_core::policy! {
        pub abilities Ability { View, #[gate(takeover)] Reset, #[gate(harmless)] Audit, #[gate(confers)] Hire }
        pub permissions Permission { Dashboard }
    }
}

policy! {
    use roles db::Role { SiteAdmin, Member, Guest };
    use abilities self::db::Ability { View, #[gate(takeover)] Reset, #[gate(harmless)] Audit, #[gate(confers)] Hire };
    use permissions db::Permission { Dashboard };

    policy Staff {
        Member { Reset: below, Audit: above, Dashboard }
    }
}

#[derive(PrimaryRole)]
struct User {
    id: u8,
    role: db::Role,
}

#[test]
fn rank_comes_from_priority_and_never_from_a_discriminant() {
    use db::Role::*;
    let member = User {
        id: 1,
        role: Member,
    };
    assert_eq!(db::Role::ALL, [SiteAdmin, Member, Guest]);
    assert!(
        Staff
            .target_roles(&member, db::Ability::Reset)
            .iter()
            .eq([Guest])
    );
    assert!(
        Staff
            .target_roles(&member, db::Ability::Audit)
            .iter()
            .eq([SiteAdmin])
    );
    assert!(Staff.permits(&member, db::Permission::Dashboard));
}

#[test]
fn the_derive_sits_beside_serde_and_strum() {
    let role = db::Role::SiteAdmin;
    assert_eq!(
        [
            role.stored_name(),
            &role.to_string(),
            &serde_json::to_string(&role).unwrap()
        ],
        ["SITEADMIN", "SiteAdmin", "\"siteAdmin\""]
    );
}

#[test]
fn deriving_again_what_policy_gives_is_no_error() {
    policy! {
        #[derive(Clone, Copy, std::fmt::Debug, PartialEq, Eq, Hash, PartialOrd, Default, Roles)]
        #[cfg_attr(test, derive(Debug, serde::Serialize))]
        #[derive(strum::Display, strum::EnumString)]
        #[strum(serialize_all = "UPPERCASE")]
        #[repr(u8)]
        roles Rank { High = 1 << 2, #[default] Low = 1 }
    }
    assert_eq!(
        (Rank::default(), Rank::High as u8, Rank::High.to_string()),
        (Rank::Low, 4, "HIGH".into())
    );
    assert_eq!(
        ("LOW".parse(), serde_json::to_string(&Rank::Low).unwrap()),
        (Ok(Rank::Low), "\"Low\"".into())
    );
}
