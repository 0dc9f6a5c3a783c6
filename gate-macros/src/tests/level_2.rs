//! The proofs that `strict = 2` adds, on policies that are written by hand.

use super::messages;

fn at(level: &str, rules: &str) -> Vec<String> {
    messages(&format!(
        "roles R {{ Owner, Admin, Member }}
         abilities A {{ View, Ban, Invite, Impersonate, ChangeRoleFrom, ChangeRoleTo }}
         permissions X {{ Refund }}
         #[gate({level})] policy P(F) for U {{ {rules} }}"
    ))
}

/// The first line of each error, in a policy that passes level 1.
fn errors(rules: &str) -> Vec<String> {
    assert_eq!(at("strict", rules), NONE, "{rules}");
    let found = at("strict = 2", rules);
    found
        .iter()
        .map(|message| message.lines().next().unwrap().into())
        .collect()
}

const NONE: [&str; 0] = [];
const STEPS: &str = "Admin { Invite | ChangeRoleFrom | ChangeRoleTo: Admin }";

#[test]
fn either_cure_of_an_escape_can_be_pasted() {
    for limit in [
        "Admin { Refund } forbid * { Refund } if actor.barred;",
        "Admin { Refund } forbid * except Owner { Refund } if actor.a || actor.b;",
        "Admin { Refund } if actor.senior;",
        "Admin { Refund } if !actor.junior;",
        "Admin { Refund } if actor.level > 3 && facts.open;",
        "let mfa = actor.mfa; let met = mfa || !facts.required; Admin { Refund } if met;",
        "let mfa = actor.mfa; Admin { Refund } if mfa && actor.level > 3;",
        "optional Admin { Refund } Admin with Refund { Ban: Member } if actor.senior;",
        "Admin { Refund, Ban: Member } forbid * { Refund, Ban: * } if actor.barred;",
        "let barred = actor.barred; Admin { Ban: Member } forbid * { Ban: * } if barred && target.paying;",
        "Admin { Refund } forbid harmful except Invite if actor.read_only;",
    ] {
        let rules = format!("{STEPS} {limit}");
        assert_eq!(errors(&rules).len(), 1, "{rules}");
        let message = &at("strict = 2", &rules)[0];
        let cures: Vec<&str> = message
            .split('`')
            .filter(|code| code.starts_with("forbid "))
            .collect();
        assert_eq!(cures.len(), 2, "{message}");
        for cure in cures {
            assert_eq!(errors(&format!("{rules} {cure}")), NONE, "{rules} {cure}");
        }
    }
}

#[test]
fn each_limit_is_one_error_however_many_steps_get_out_of_it() {
    let rules = "Admin { Invite: Admin } Admin { Impersonate: Admin } Admin { Refund, Ban: Member } forbid * { Refund } if actor.barred;";
    assert_eq!(errors(rules).len(), 1);
    assert_eq!(
        errors(&format!("{rules} forbid * {{ Ban: * }} if actor.junior;")).len(),
        2
    );
}

#[test]
fn an_escape_is_accepted_on_the_step_on_either_half_or_on_the_limit() {
    let rules = |allowed: usize| {
        let lines = [
            "Admin { ChangeRoleFrom: Member }",
            "Admin { ChangeRoleTo: Admin }",
            "forbid * { Refund } if actor.barred;",
            "Admin { Refund }",
        ];
        let line = |(at, line): (usize, &str)| {
            format!(
                "{} {line}",
                if at == allowed {
                    "#[gate(allow(escape))]"
                } else {
                    ""
                }
            )
        };
        lines.into_iter().enumerate().map(line).collect::<String>()
    };
    assert_eq!(
        [0, 1, 2, 3].map(|allowed| errors(&rules(allowed)).len()),
        [0, 0, 0, 1]
    );
}

#[test]
fn what_is_not_a_limit_on_the_actor_alone_is_no_escape() {
    for rules in [
        "Admin { Refund } forbid * { Refund } if facts.frozen;",
        "Admin { Ban: Member } if actor.team == target.team;",
        "Admin { View: Member } if actor.senior;",
        "Admin { Refund } forbid if actor.suspended;",
        "Owner { Refund } forbid * { Refund } if actor.barred;",
        "#[gate(allow(gain))] Owner { Invite: Member } Member { Ban: equal } forbid Admin if actor.suspended;",
    ] {
        let steps = if rules.contains("gain") { "" } else { STEPS };
        assert_eq!(errors(&format!("{steps} {rules}")), NONE, "{rules}");
    }
}

#[test]
fn a_limit_on_a_permission_holds_if_the_permission_must_be_handed_over() {
    let rules = "Admin { Invite: Member, Refund } forbid * { Refund } if actor.barred;";
    assert_eq!(
        errors(&format!("{rules} optional Member {{ Refund }}")),
        NONE
    );
    assert_eq!(
        errors(&format!("{rules} Member {{ Refund }}")),
        [
            "escape from a limit: Admin may not use Refund when `actor . barred` is true, but Admin may Invite Member, and that user is free of this limit"
        ]
    );
}

#[test]
fn a_limit_that_reads_the_action_binds_only_the_same_ability() {
    let rules = "let right = actor.may(action); forbid if !right; Admin { Invite: Admin }";
    assert_eq!(errors(rules), NONE);
    assert_eq!(errors(&format!("{rules} Admin {{ Refund }}")).len(), 1);
}

#[test]
fn a_step_on_a_helper_says_nothing_of_the_target() {
    let rules = |grants: &str| {
        format!(
            "let vip = target.vip; #[gate(allow(gain))] Owner {{ {grants} }} if !vip; Admin {{ Ban: Member }}
             assert never Owner {{ Ban: Member }} if vip;"
        )
    };
    assert_eq!(
        errors(&rules("Impersonate: Admin")),
        ["`assert never` fails: Owner can Ban Member in 2 steps"]
    );
    // This step is on the target, so the condition rules it out.
    assert_eq!(
        errors(&format!(
            "{} Member {{ Ban: self }}",
            rules("Impersonate: Member")
        )),
        NONE
    );
}

#[test]
fn a_line_whose_condition_decides_nothing_is_one_error() {
    for (rules, count) in [
        (
            "Admin { Ban: below } Admin { Ban: Member } if facts.open;",
            1,
        ),
        (
            "Admin { Ban: below } Admin { Ban: Member | self } if facts.open;",
            0,
        ),
        ("Admin { Refund } optional Admin { Refund }", 1),
        ("Admin { Refund } optional Admin | Member { Refund }", 0),
        (
            "Admin { Ban: below } #[gate(allow(unreachable))] Admin { Ban: Member } if facts.open;",
            0,
        ),
        ("let vip = target.vip; assert never * { Refund } if vip;", 1),
        (
            "let vip = target.vip; assert can Admin { Refund } if vip;",
            1,
        ),
        ("let vip = target.vip; assert never * if vip;", 1),
        ("let vip = target.vip; assert never * { _: * } if vip;", 0),
        (
            "let vip = target.vip; #[gate(allow(unreachable))] assert never * if vip;",
            0,
        ),
    ] {
        assert_eq!(errors(rules).len(), count, "{rules}");
    }
}

/// Nobody can name its count, so it proves nothing and breaks no promise.
#[test]
fn keep_is_a_conditional_forbid_to_every_proof() {
    const KEEP: &str = "keep one Owner by facts.owners;";
    const BY_HAND: &str = "forbid * { Ban | ChangeRoleFrom: Owner } if facts.last; forbid * { Invite | ChangeRoleTo: Owner } if facts.taken;";
    for (rules, count) in [
        ("Admin { Ban: Owner }", 1),
        ("Owner { Ban: * } assert never * { Ban: Owner };", 1),
        (
            "let open = facts.open; Owner { Ban: * } assert never * { Ban: Owner } if open;",
            1,
        ),
        ("Owner { _: * } assert can Owner { _: * };", 0),
        (
            "Owner { Invite: Owner, Refund } forbid * { Refund } if actor.barred;",
            1,
        ),
        (
            "Owner { Invite: Owner, Refund } forbid * { Refund } if actor.barred && facts.owners >= 1;",
            1,
        ),
        ("Owner { Invite: Admin } Admin { Refund }", 1),
    ] {
        let [kept, by_hand] = [KEEP, BY_HAND].map(|forbids| {
            let found = at("strict = 2", &format!("{rules} {forbids}"));
            found
                .iter()
                .map(|message| {
                    message
                        .split([',', '\n'])
                        .next()
                        .unwrap()
                        .split(" when")
                        .next()
                        .unwrap()
                        .to_owned()
                })
                .collect::<Vec<String>>()
        });
        assert_eq!((kept.len(), &kept), (count, &by_hand), "{rules}");
    }
}

#[test]
fn a_part_that_reads_action_has_its_own_value_in_each_half_of_a_role_change() {
    let found = errors(
        "let barred = actor.barred;
         let risky = is_risky(action);
         Admin { Ban: Member, ChangeRoleFrom: Member, ChangeRoleTo: Admin }
         forbid * { Ban | ChangeRoleFrom | ChangeRoleTo: * } if barred && risky;",
    );
    assert!(
        matches!(&found[..], [only] if only.starts_with("escape from a limit") && only.contains("Ban Member")),
        "{found:?}"
    );
}
