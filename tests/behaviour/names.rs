//! Stored names. Users' databases hold them, so no expectation here may ever change.

use gate_core::prelude::*;

policy! {
    roles Role { SiteAdmin, #[gate(rename = "mod", alias = "helper", alias = "janitor")] Moderator, ΟΔΟΣ, Änderer }
}

#[test]
fn stored_names_are_snake_case() {
    policy! { #[allow(non_camel_case_types)] abilities Ability { View, ChangeRoleTo, APIKey, Reset2FA, Tier2, ReadHTTPLog, ALL, read_only, _x } }
    let names: Vec<_> = <Ability as Named>::ALL
        .iter()
        .map(ToString::to_string)
        .collect();
    assert_eq!(
        names,
        [
            "view",
            "change_role_to",
            "api_key",
            "reset2_fa",
            "tier2",
            "read_http_log",
            "all",
            "read_only",
            "x"
        ]
    );
}

#[test]
fn rename_all_has_the_usual_cases() {
    macro_rules! name_in {
        ($($case:literal),*) => { [$({ policy! { #[gate(rename_all = $case)] roles R { SiteAPIAdmin } } R::SiteAPIAdmin.stored_name() }),*] };
    }
    assert_eq!(
        name_in!("snake_case", "kebab-case", "lowercase", "UPPERCASE"),
        [
            "site_api_admin",
            "site-api-admin",
            "siteapiadmin",
            "SITEAPIADMIN"
        ]
    );
    assert_eq!(
        name_in!(
            "camelCase",
            "PascalCase",
            "SCREAMING_SNAKE_CASE",
            "SCREAMING-KEBAB-CASE"
        ),
        [
            "siteAPIAdmin",
            "SiteAPIAdmin",
            "SITE_API_ADMIN",
            "SITE-API-ADMIN"
        ]
    );
}

#[test]
fn stored_names_match_exactly() {
    assert_eq!(
        ["mod", "helper", "janitor"].map(Role::from_stored),
        [const { Ok(Role::Moderator) }; 3]
    );
    for near in ["Mod", "moderator", " mod", "site-admin", "siteadmin", ""] {
        assert!(Role::from_stored(near).is_err(), "{near}");
    }
}

#[test]
fn typed_names_forgive_case_and_separators() {
    for typed in [
        "site_admin",
        "SiteAdmin",
        " site admin\r\n",
        "SITE-ADMIN",
        "Site\u{a0}Admin",
    ] {
        assert_eq!(typed.parse(), Ok(Role::SiteAdmin));
    }
    assert_eq!(
        ["HELPER", "οδοσ", "ÄNDERER"].map(str::parse),
        [Ok(Role::Moderator), Ok(Role::ΟΔΟΣ), Ok(Role::Änderer)]
    );
    for wrong in ["", "-", "-site_admin", "site_admin_", "site", "site_admins"] {
        assert!(wrong.parse::<Role>().is_err(), "{wrong}");
    }
}

#[test]
fn an_unknown_name_is_an_error_with_the_choices() {
    let error = "adm\nin".parse::<Role>().unwrap_err();
    assert_eq!(
        error.to_string(),
        r#"unknown role "adm\nin"; expected one of: site_admin, mod, οδος, änderer"#
    );
    assert_eq!((error.given(), error.choices().count()), ("adm\nin", 4));
}

#[test]
fn a_long_unknown_name_is_cut_between_characters() {
    let error = "€".repeat(1000).parse::<Role>().unwrap_err();
    assert_eq!(error.given(), "€".repeat(21));
    assert!(error.to_string().contains("€\"…; expected"));
    assert!(
        !"x".repeat(64)
            .parse::<Role>()
            .unwrap_err()
            .to_string()
            .contains('…')
    );
}

#[test]
fn display_pads_and_rank_follows_the_order() {
    assert_eq!(format!("[{:>5}]", Role::Moderator), "[  mod]");
    assert!(Role::SiteAdmin.outranks(Role::Moderator));
    assert!(
        !Role::Moderator.outranks(Role::Moderator) && !Role::Moderator.outranks(Role::SiteAdmin)
    );
}
