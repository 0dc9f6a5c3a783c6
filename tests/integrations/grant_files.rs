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
fn a_file_narrows_optional_lines_and_with_blocks() {
    policy! {
        use roles Role { SiteAdmin, Moderator, Member };
        use abilities Ability { View, Ban };
        use permissions Permission { OpenDashboard };
        policy Custom {
            optional SiteAdmin | Moderator { OpenDashboard }
            SiteAdmin | Moderator { View: * }
            SiteAdmin | Moderator with OpenDashboard { Ban: below }
        }
    }
    #[derive(PrimaryRole)]
    struct User(
        #[gate(id)] u8,
        #[gate(role)] Role,
        #[gate(permissions)] gate_core::SetOf<Permission>,
    );

    // The file gives the admin the permission and the ban, and the moderator neither.
    let file = Grants::<Custom>::from_toml(TOML).unwrap();
    let (held, member) = (
        [Permission::OpenDashboard].into(),
        User(9, Role::Member, [].into()),
    );
    for (actor, may) in [
        (User(1, Role::SiteAdmin, held), true),
        (User(1, Role::SiteAdmin, [].into()), false),
        (User(1, Role::Moderator, held), false),
    ] {
        assert_eq!(
            Custom
                .with(&file)
                .permits(&actor, Permission::OpenDashboard),
            may
        );
        assert_eq!(
            Custom.with(&file).allows(&actor, Ability::Ban, &member),
            may
        );
    }
    let without = Grants::<Custom>::from_rows([("site_admin", "ban", Some("member"))]).unwrap();
    assert!(
        !Custom
            .with(&without)
            .allows(&User(1, Role::SiteAdmin, held), Ability::Ban, &member)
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

fn toml_error(file: &str) -> String {
    Table::from_toml(file).unwrap_err().to_string()
}

fn json_error(file: &str) -> String {
    Table::from_json(file).unwrap_err().to_string()
}

#[test]
fn the_first_fault_in_the_file_is_shown_under_its_line() {
    assert_eq!(
        toml_error("[site_admin]\nview = ['é', 'a']\nban = 1\n[member]\nban = 1"),
        "TOML parse error at line 2, column 9\n  |\n2 | view = ['é', 'a']\n  |         ^^^\n\
         site_admin.view: unknown role \"é\"; expected one of: site_admin, moderator, member"
    );
    let members = "'member', ".repeat(1000);
    let error = toml_error(&format!("[moderator]\nview = [{members}'root', {members}]"));
    let lines: Vec<&str> = error.lines().collect();
    assert_eq!(lines[0], "TOML parse error at line 2, column 10009");
    let under = lines[3].find('^').unwrap();
    let marked: String = lines[2]
        .chars()
        .skip(under)
        .take(lines[3].len() - under)
        .collect();
    assert_eq!(marked, "'root'");
    assert!(!toml_error("[member]\n\u{1B}[2J = 1").contains('\u{1B}'));
}

#[test]
fn a_bare_word_in_toml_is_named() {
    let permission = "a permission is `true` or `false`, in lower case";
    let withdraw = "to withdraw a grant, leave it out, or write `[]` or `false`";
    for (words, advice) in [
        (&["yes", "No", "on", "off", "True", "FALSE"][..], permission),
        (&["null", "NULL", "nil", "None", "~"], withdraw),
    ] {
        for word in words {
            let error = toml_error(&format!("[moderator]\nopen_dashboard = {word}\nban = yes"));
            assert!(
                error.starts_with("TOML parse error at line 2, column 18"),
                "{error}"
            );
            assert!(
                error.ends_with(&format!("\nTOML has no `{word}`; {advice}")),
                "{error}"
            );
        }
    }
    for (value, name) in [
        ("member", "member"),
        ("['member', intern]", "intern"),
        ("site admin", "site admin"),
    ] {
        let error = toml_error(&format!("[moderator]\nview = {value}"));
        assert!(
            error.ends_with(&format!("a name needs quotes, as in \"{name}\"")),
            "{error}"
        );
    }
    assert!(toml_error("[member]\nyes = 1\nyes = 1").ends_with("duplicate key"));
}

#[test]
fn an_empty_json_file_and_a_comment_are_named() {
    for file in ["", "\u{FEFF}", " \r\n"] {
        assert!(json_error(file).starts_with("the file is empty; "));
    }
    for (file, place) in [
        ("// grants\n{\"member\": {}}", "line 1 column 1"),
        ("{\n  # nothing\n  \"member\": {}}", "line 2 column 3"),
        ("{\"member\": {}, /* é */}", "line 1 column 16"),
        ("{\"member\" /* */: {}}", "line 1 column 11"),
        (
            "{\"mod\": {\"ban\": [\"member\" // only\n]}}",
            "line 1 column 27",
        ),
        (
            "{\"mod\": {\"open_dashboard\": /* */ true}}",
            "line 1 column 28",
        ),
        ("{\"member\": {}}\r\n// end", "line 2 column 1"),
    ] {
        assert_eq!(
            json_error(file),
            format!("JSON has no comments; remove the one at {place}")
        );
    }
    assert!(json_error(r##"{"\#": {}}"##).starts_with("invalid escape"));
    assert!(json_error(r#"{"//": {}}"#).starts_with("unknown role \"//\""));
}

#[test]
fn a_pasted_character_is_named() {
    for (toml, json, cause) in [
        (
            "[mod]\nban =\u{A0}'member'",
            "{\"mod\":\n\u{A0}{}}",
            "U+00A0 is an invisible character",
        ),
        (
            "[mod]\n\u{200B}ban = []",
            "{\n\u{200B}\"mod\": {}}",
            "U+200B is an invisible character",
        ),
        (
            "[mod]\nban = “member”",
            "{\n“mod”: {}}",
            "“ is a curly quote",
        ),
        (
            "\n```toml\n[mod]\n```",
            "\n```json\n{}\n```",
            "` is Markdown",
        ),
    ] {
        for error in [toml_error(toml), json_error(json)] {
            assert!(
                error.contains(cause) && error.contains("at line 2"),
                "{error}"
            );
        }
    }
    assert!(toml_error("[mod]\nban = ['’', null] # “").contains("TOML has no `null`"));
}

#[test]
fn tables_are_counted_before_they_are_built() {
    for unit in ["a.", "{a=", "["] {
        let error = toml_error(&format!("x = {{ {}", unit.repeat(2000)));
        assert!(error.contains("more tables and lists than"), "{error}");
    }
    assert_eq!(
        Table::from_toml(format!("# {}\n{TOML}", ".[{".repeat(2000))),
        Ok(expected())
    );

    type Wide = Grants<wide::Wide>;
    let dotted: String = (0..32 * 32)
        .map(|cell| format!("r{}.a{} = ['r0']\n", cell / 32, cell % 32))
        .collect();
    assert_eq!(Wide::from_toml(dotted).unwrap().rows().count(), 32 * 32);
}

#[test]
fn a_blank_in_a_row_is_named_and_no_rows_withdraw_everything() {
    for blank in ["", " \t"] {
        for (row, message) in [
            (
                ("mod", "open_dashboard", Some(blank)),
                "moderator.open_dashboard: the target is blank text; a permission's must be `None` (`NULL` in SQL)",
            ),
            (
                ("mod", "ban", Some(blank)),
                "moderator.ban: the target is blank; an ability needs a target role",
            ),
            (
                ("mod", blank, None),
                "moderator: the ability or permission is blank",
            ),
            ((blank, "ban", None), "the role is blank"),
        ] {
            let error = Table::from_rows([("mod", "ban", Some("member")), row]).unwrap_err();
            assert_eq!(error.to_string(), format!("row 2: {message}"));
        }
    }
    assert_eq!(Table::from_rows::<&str>([]), Ok(Table::none()));
}

#[test]
fn a_file_past_the_limit_is_refused_unread() {
    let limit = Table::max_file_size();
    // 3 roles, 6 grants and 11 targets, of which `open_dashboard` is the longest name.
    assert_eq!(limit, (1 << 20) + 20 * 4 * (14 + 16));
    let padded = |text: &str, size: usize| text.to_owned() + &" ".repeat(size - text.len());
    assert_eq!(Table::from_toml(padded(TOML, limit)), Ok(expected()));
    assert_eq!(Table::from_json(padded(JSON, limit)), Ok(expected()));

    let message = |size| {
        format!(
            "the file is too large: it has {size} bytes, and policy `Staff` takes at most {limit}"
        )
    };
    assert_eq!(toml_error(&padded(TOML, limit + 1)), message(limit + 1));
    assert_eq!(json_error(&padded(JSON, limit + 1)), message(limit + 1));
    // Zeros would be refused as UTF-32, were they looked at.
    let error = Table::from_toml(vec![0; 200_000_000]).unwrap_err();
    assert_eq!(error.to_string(), message(200_000_000));
}

mod wide {
    gate_core::policy! {
        pub roles Role {
            R0, R1, R2, R3, R4, R5, R6, R7, R8, R9, R10, R11, R12, R13, R14, R15, R16, R17, R18, R19, R20, R21,
            R22, R23, R24, R25, R26, R27, R28, R29, R30, R31
        }
        pub abilities Ability {
            A0, A1, A2, A3, A4, A5, A6, A7, A8, A9, A10, A11, A12, A13, A14, A15, A16, A17, A18, A19, A20, A21,
            A22, A23, A24, A25, A26, A27, A28, A29, A30, A31
        }
        #[gate(strict, allow(escalation))]
        pub policy Wide { * { _: * } }
    }
}

#[test]
fn the_limit_grows_with_the_policy() {
    type Table = Grants<wide::Wide>;
    let (toml, json) = (
        Table::compiled().to_toml().unwrap(),
        Table::compiled().to_json().unwrap(),
    );
    assert!(Table::max_file_size() > (1 << 20) + 4 * json.len().max(toml.len()));
    let saved = json.replace('\n', "\r\n").replace("  ", "    ");
    let saved: Vec<u8> = saved.encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert!(saved.len() > 1 << 20);
    assert_eq!(Table::from_json(saved), Ok(Table::compiled()));
}

#[test]
fn no_message_reaches_2000_bytes() {
    let mut errors = Vec::new();
    for unit in ["x", "é", "\u{7F}", "\u{10FFFD}", "1", "[", "a."] {
        let long = unit.repeat(5000);
        for file in [
            long.clone(),
            format!("['{long}']"),
            format!("member = \"{long}\""),
            format!("[mod]\n'{long}' = 1"),
            format!("[mod]\nban = {long}"),
            format!("[mod]\nban = ['{long}']"),
            format!("[mod]\nopen_dashboard = '{long}'"),
        ] {
            errors.push(toml_error(&file));
        }
        for file in [
            format!("\"{long}\""),
            format!("{{\"{long}\": {{}}}}"),
            format!("{{\"mod\": \"{long}\"}}"),
            format!("{{\"mod\": {{\"open_dashboard\": \"{long}\"}}}}"),
        ] {
            errors.push(json_error(&file));
        }
    }
    for error in errors {
        assert!(error.len() < 2000 && error.contains(" at line "), "{error}");
    }
}

#[test]
fn no_damage_to_a_file_panics_or_adds_a_grant() {
    let mut random = fastrand::Rng::with_seed(1);
    let pieces = [
        "", "\n", "\"", "'", "[", "]", "{", "=", ",", ".", "#", "//", "\\", "é", "null", "\0",
    ];
    let most: Vec<_> = Table::compiled().rows().collect();
    for text in [TOML, JSON].repeat(1000) {
        let mut file = text.as_bytes().to_vec();
        for _ in 0..random.usize(1..4) {
            let start = random.usize(..=file.len());
            let end = file.len().min(start + random.usize(..12));
            file.splice(start..end, random.choice(pieces).unwrap().bytes());
        }
        for answer in [Table::from_toml(&file), Table::from_json(&file)] {
            match answer {
                Ok(table) => assert!(table.rows().all(|row| most.contains(&row))),
                Err(error) => assert!((1..2000).contains(&error.to_string().len())),
            }
        }
    }
}
