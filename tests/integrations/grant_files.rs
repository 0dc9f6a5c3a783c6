//! Grant files. The two in `fixtures` are the stored format: they must open, unchanged, in every later release.

use std::sync::atomic::{AtomicBool, Ordering};

use gate_core::prelude::*;
use gate_core::{Grants, LiveGrants};

policy! {
    roles Role { SiteAdmin, #[gate(alias = "mod")] Moderator, Member }
    abilities Ability { View, Ban }
    permissions Permission { OpenDashboard }
    policy Staff {
        SiteAdmin | Moderator { View: *, Ban: below, OpenDashboard }
    }
}

type Table = Grants<Staff>;

const TOML: &str = include_str!("fixtures/grants.toml");
const JSON: &str = include_str!("fixtures/grants.json");

fn expected() -> Table {
    let views =
        ["site_admin", "moderator", "member"].map(|target| ("site_admin", "view", Some(target)));
    let rest = [
        ("site_admin", "ban", Some("member")),
        ("site_admin", "open_dashboard", None),
        ("moderator", "view", Some("member")),
    ];
    Table::from_rows(views.into_iter().chain(rest)).unwrap()
}

/// The text as editors save it.
fn savings(text: &str) -> Vec<Vec<u8>> {
    let mut files = Vec::new();
    for text in [
        text.into(),
        text.replace('\n', "\r\n"),
        text.replace('\n', "\r"),
    ] {
        for text in [format!("\u{FEFF}{text}"), text] {
            files.push(text.encode_utf16().flat_map(u16::to_le_bytes).collect());
            files.push(text.encode_utf16().flat_map(u16::to_be_bytes).collect());
            files.push(text.into_bytes());
        }
    }
    files
}

#[test]
fn files_are_written_as_they_are_read() {
    assert_eq!(
        expected().to_toml().unwrap(),
        TOML.split_once('\n').unwrap().1
    );
    assert_eq!(expected().to_json().unwrap(), JSON.trim_end());
    assert_eq!(
        Table::from_toml(Table::compiled().to_toml().unwrap()),
        Ok(Table::compiled())
    );
    assert_eq!(
        Table::from_toml(Table::none().to_toml().unwrap()),
        Ok(Table::none())
    );
}

#[test]
fn every_encoding_and_line_end_gives_the_same_table() {
    for (toml, json) in savings(TOML).into_iter().zip(savings(JSON)) {
        assert_eq!(
            (Table::from_toml(toml), Table::from_json(json)),
            (Ok(expected()), Ok(expected()))
        );
    }
}

#[test]
fn names_as_people_type_them_give_the_same_table() {
    let typed = "['Site Admin']\nVIEW = ['Member', 'MOD', 'site-admin', 'member']\nBan = ' member '\nOpenDashboard = true\n\
                 [Moderator]\nview = 'member'\nban = []\nopen-dashboard = false";
    assert_eq!(Table::from_toml(typed), Ok(expected()));
}

#[test]
fn an_error_names_the_place_and_the_cause() {
    for (file, line, cause) in [
        (
            "[moderator]\nban = [\n'member',\n'moderator']",
            4,
            "moderator.ban: policy `Staff` does not grant this on moderator, only on: member",
        ),
        (
            "[member]\nview = 'member'",
            2,
            "member.view: policy `Staff` has no such grant",
        ),
        (
            "[member]\nopen_dashboard = true",
            2,
            "member.open_dashboard: policy `Staff` has no such grant",
        ),
        (
            "\n[admin]",
            2,
            "unknown role \"admin\"; expected one of: site_admin, moderator, member",
        ),
        (
            "[moderator]\nbna = []",
            2,
            "moderator: unknown ability or permission \"bna\"; expected one of: view, ban, open_dashboard",
        ),
        (
            "[moderator]\nview = '*'",
            2,
            "moderator.view: unknown role \"*\"",
        ),
        (
            "[moderator]\n[mod]",
            2,
            "moderator: this role is listed twice",
        ),
        (
            "[moderator]\nview = []\nView = []",
            3,
            "moderator.view: this is listed twice",
        ),
        ("[moderator]\nview = []\nview = []", 3, "duplicate key"),
        (
            "[moderator]\nview = true",
            2,
            "expected a list of roles for moderator.view",
        ),
        (
            "[moderator]\nopen_dashboard = 'yes'",
            2,
            "expected true or false for moderator.open_dashboard",
        ),
        (
            "[moderator]\nopen_dashboard = []",
            2,
            "expected true or false for moderator.open_dashboard",
        ),
        (
            "moderator = 1",
            1,
            "expected a table of abilities for moderator",
        ),
    ] {
        let error = Table::from_toml(file).unwrap_err().to_string();
        assert!(
            error.contains(&format!("line {line},")) && error.contains(cause),
            "{error}"
        );
    }
    let error = Table::from_json("{\"member\": {},\n\"member\": {}}")
        .unwrap_err()
        .to_string();
    assert_eq!(
        error,
        "member: this role is listed twice at line 2 column 8"
    );
    let error = Table::from_json(r#"{"mod": {"ban": [], "ban": "member"}}"#)
        .unwrap_err()
        .to_string();
    assert!(
        error.starts_with("moderator.ban: this is listed twice"),
        "{error}"
    );
}

#[test]
fn an_unreadable_encoding_is_named() {
    let error = |bytes: &[u8]| Table::from_toml(bytes).unwrap_err().to_string();
    assert!(error(b"[member]\n# \xC9dition").starts_with("line 2 is not UTF-8"));
    assert!(
        [&b""[..], b"\xEF\xBB\xBF# Grants\r\n"]
            .into_iter()
            .all(|blank| error(blank).contains("the table is empty"))
    );
    assert!(error(b"\xFF\xFE[\0m").contains("cut short"));
    assert!(
        error(b"\xFF\xFE\0\0[\0\0\0").contains("UTF-32")
            && error(b"\0\0\xFE\xFF\0\0\0[").contains("UTF-32")
    );
}

#[test]
fn a_table_is_replaced_whole_while_others_check() {
    #[derive(PrimaryRole)]
    struct User {
        id: u8,
        role: Role,
    }

    let (live, done) = (LiveGrants::new(Table::none()), AtomicBool::new(false));
    let moderator = User {
        id: 1,
        role: Role::Moderator,
    };
    let answers = || {
        let table = live.current();
        [Ability::View, Ability::Ban]
            .map(|ability| Staff.with(&table).allows(&moderator, ability, Role::Member))
    };
    std::thread::scope(|scope| {
        for _ in 0..2 {
            scope.spawn(|| {
                while !done.load(Ordering::Relaxed) {
                    assert!(matches!(answers(), [true, true] | [false, false]));
                }
            });
        }
        (0..2000).for_each(|round| {
            live.replace(if round % 2 == 0 {
                Table::none()
            } else {
                Table::compiled()
            })
        });
        done.store(true, Ordering::Relaxed);
    });
    assert!(
        Table::from_toml("[member]\nban = 'member'")
            .map(|table| live.replace(table))
            .is_err()
    );
    assert_eq!(answers(), [true, true]);
}
