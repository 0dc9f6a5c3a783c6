//! Which lines get an error, where mistakes meet each other or a wildcard meets a `deny`.

use crate::pipeline;

/// Rules that name `Invite` are checked under `strict`.
fn expand(rules: &str) -> String {
    let (attribute, invite) = if rules.contains("Invite") {
        ("#[gate(strict)]", "Invite")
    } else {
        ("", "")
    };
    let source = format!(
        "roles R {{ Owner, Admin, Member }} abilities A {{ View, Ban, Kick, {invite} }} permissions X {{ Dashboard }} {attribute} policy P {{ {rules} }}"
    );
    pipeline::policy(source.parse().unwrap()).to_string()
}

/// The start of each error's message.
fn errors(rules: &str) -> Vec<String> {
    let start = |rest: &str| {
        rest.trim_start_matches([' ', '!', '{', '"'])
            .split(' ')
            .take(3)
            .collect::<Vec<_>>()
            .join(" ")
    };
    expand(rules)
        .split("compile_error")
        .skip(1)
        .map(start)
        .collect()
}

#[test]
fn a_lost_line_silences_only_the_checks_that_it_could_mislead() {
    const TYPO: &str = "unknown role `Ownr`;";
    assert_eq!(
        errors("forbid * { Ban: Ownr }; Admin { Ban: Owner }"),
        [TYPO]
    );
    assert_eq!(
        errors("forbid * { Kick: Ownr }; Admin { Ban: Owner }"),
        [TYPO, "privilege escalation: Admin"]
    );
    assert_eq!(
        errors(
            "superuser: Ownr; Admin { Ban: * } Member { Kick: below } assert can * { View: * };"
        ),
        [TYPO]
    );
    assert_eq!(
        errors("forbid * { Ban: Ownr }; Admin { Ban: Member } assert never * { Ban: * };"),
        [TYPO]
    );
    assert_eq!(
        errors("superuser: Ownr; Admin { Ban: Member } assert never * { Ban: * };"),
        [TYPO]
    );
    assert_eq!(
        errors("Ownr { Ban: below } assert can Owner { Ban: below };"),
        [TYPO]
    );
    assert_eq!(
        errors("Ownr -> self { Ban: allow } assert can Owner { Ban: self };"),
        [TYPO]
    );
    assert_eq!(
        errors("Ownr { Ban: below } Admin { Ban: Member } assert never * { Ban: * };"),
        [TYPO, "`assert never` fails:"]
    );
    assert_eq!(
        errors("Ownr -> self { View: deny } * -> self { View: allow } Owner -> self { _: deny }"),
        [TYPO]
    );
}

#[test]
fn only_lines_of_equal_specificity_conflict() {
    assert_eq!(
        errors("Admin | Owner -> self { Ban: allow } Admin -> self { Ban: deny }"),
        ["`Ban` is `deny`"]
    );
    assert_eq!(
        errors("superuser: Owner; superuser -> others { _: allow, _: pass }"),
        ["`_` is `pass`"]
    );
    assert_eq!(
        errors("* -> self { Ban: allow, Ban: deny } assert never * { Ban: self };"),
        ["`Ban` is `deny`"]
    );
    assert!(
        errors("Owner -> self { Ban: allow, Ban: allow } Admin -> self { Ban: deny } * -> self { Ban: pass, _: deny }")
            .is_empty()
    );
}

#[test]
fn a_wildcard_may_not_quietly_beat_a_self_deny() {
    const BY_SUPERUSER: &str = "superuser: Owner; superuser -> self { _: allow }";
    for (rules, expected) in [
        (
            format!("{BY_SUPERUSER} * -> self {{ Ban: deny, Kick: deny }}"),
            "unreachable: this `_`",
        ),
        (
            format!("{BY_SUPERUSER} Owner | Admin -> self {{ _: deny }}"),
            "unreachable: this `_`",
        ),
        (
            format!("{BY_SUPERUSER} Owner -> self {{ Ban: deny }}"),
            "unreachable: this line",
        ),
        (
            "* -> self { View: allow, Ban: allow } Member -> self { _: deny }".into(),
            "unreachable: the `*`",
        ),
        (
            format!(
                "{BY_SUPERUSER} * -> self {{ Ban: deny }} Owner | Admin -> self {{ View: allow }}"
            ),
            "unreachable: this `_`",
        ),
        (
            "* -> self { View: pass } Member -> self { _: deny } Member { View: equal }".into(),
            "unreachable: the `*`",
        ),
    ] {
        assert_eq!(errors(&rules), [expected], "{rules}");
    }
    for rules in [
        format!("{BY_SUPERUSER} * -> self {{ _: deny }}"),
        format!("{BY_SUPERUSER} * -> self {{ Ban: deny }} Owner | Admin -> self {{ Ban: allow }}"),
        format!("{BY_SUPERUSER} * -> self {{ Ban: deny }} forbid * {{ Ban: Owner }};"),
        format!("{BY_SUPERUSER} #[gate(allow(unreachable))] * -> self {{ Ban: deny }}"),
        "superuser: Owner; #[gate(allow(unreachable))] superuser -> self { _: allow } * -> self { Ban: deny }".into(),
        "superuser: Owner; superuser -> self { Ban: allow } * -> self { Ban: deny }".into(),
        "superuser: flagged; superuser -> self { _: allow } Member -> self { _: deny }".into(),
        "* -> self { View: pass } Member -> self { _: deny }".into(),
        "* -> self { View: allow, _: deny } Admin -> self { _: allow }".into(),
        "Member -> self { View: allow, _: deny } * -> self { Kick: deny }".into(),
    ] {
        assert_eq!(errors(&rules), [""; 0], "{rules}");
    }
}

#[test]
fn an_allowed_escalation_on_either_line_accepts_a_pass() {
    let rules = |on_grant: &str, on_pass: &str| {
        format!(
            "superuser: Owner; {on_grant} Admin {{ Ban: * }} {on_pass} others -> superuser {{ Ban: pass }}"
        )
    };
    const ALLOW: &str = "#[gate(allow(escalation))]";
    assert_eq!(
        [rules("", ""), rules(ALLOW, ""), rules("", ALLOW)].map(|rules| errors(&rules).len()),
        [1, 0, 0]
    );
    assert!(
        errors(&format!(
            "{} {ALLOW} others -> superuser {{ Ban: pass }}",
            rules("", "")
        ))
        .is_empty()
    );
    assert_eq!(
        errors(&format!("{} Member {{ Ban: * }}", rules("", ALLOW))),
        ["privilege escalation: Member"]
    );
}

#[test]
fn an_unreachable_line_is_explained_by_what_answers_first() {
    const PASSED: &str = "superuser: Owner; superuser -> self { View: pass } forbid if closed();";
    for (rules, explanation) in [
        (
            format!(
                "{PASSED}\nOwner -> self {{ View: pass }}\n* -> self {{ View: deny }} forbid Admin | Member;"
            ),
            "Owner may View themself is already answered by the self override on line 2",
        ),
        (
            format!(
                "{PASSED} superuser -> others {{ View: pass }}\nforbid * {{ View: Member }}; Owner {{ View: Admin | Member }}"
            ),
            "Owner may View Member is already answered by the `forbid` on line 2",
        ),
        (
            "superuser: Owner | Admin; Member { View: Member | Admin }".into(),
            "Member may View Admin is already answered by the default of `others -> superuser`",
        ),
        (
            "assert can Member { View: below };".into(),
            "this line covers nobody",
        ),
        (
            "superuser: flagged; assert can Member { View: superuser };".into(),
            "this line covers nobody",
        ),
    ] {
        assert!(expand(&rules).contains(explanation), "{rules}");
    }
}

#[test]
fn an_assert_without_a_block_covers_permissions_too() {
    assert_eq!(
        errors("Owner { _: *, Dashboard } assert can Owner;"),
        [""; 0]
    );
    assert_eq!(
        errors("Owner { _: * } assert can Owner;"),
        ["`assert can` fails:"]
    );
}

#[test]
fn a_condition_that_cannot_be_read_is_the_one_error() {
    let rules = "let open = is_open(); Admin { Ban: Member } if opne; assert never * { Ban: * } if !open; assert can Admin { Ban: Member } if open;";
    assert_eq!(errors(rules), ["unknown condition `opne`;"]);
}

#[test]
fn a_gain_is_not_reported_beside_the_mistake_that_it_may_come_from() {
    for (rules, expected) in [
        ("Member { Dashboard }", "privilege gain: Admin"),
        ("Member { Ban: Owner }", "privilege escalation: Member"),
        (
            "Member { Dashboard } Admn { Dashboard }",
            "unknown role `Admn`;",
        ),
        (
            "Member { Dashboard } forbid Membr { Dashboard };",
            "unknown role `Membr`;",
        ),
        (
            "let open = is_open(); Member { Dashboard } if open; Admin { Dashboard } if opne;",
            "unknown condition `opne`;",
        ),
    ] {
        assert_eq!(
            errors(&format!("Admin {{ Invite: Member }} {rules}")),
            [expected],
            "{rules}"
        );
    }
}

#[test]
fn an_unused_name_is_an_error_unless_a_lost_line_may_have_used_it() {
    assert_eq!(errors("let open = is_open();"), ["unreachable: no rule"]);
    assert_eq!(
        errors("let open = is_open(); let shut = !open;"),
        ["unreachable: no rule"]
    );
    assert_eq!(
        errors("#[gate(allow(unreachable))] let open = is_open();"),
        [""; 0]
    );
    assert_eq!(errors("let open = is_open(); forbid if open;"), [""; 0]);
    assert_eq!(errors("let open = is_open(); forbid if opne;").len(), 1);
}

#[test]
fn an_escalation_on_a_flagged_user_of_a_lower_rank_is_the_fault_of_the_pass() {
    let rules = "superuser: flagged; Admin { Ban: Member }\nothers -> superuser { Ban: pass }";
    let expansion = expand(rules);
    assert!(
        errors(rules).len() == 1 && expansion.contains("the grant on line 1"),
        "{expansion}"
    );
}
