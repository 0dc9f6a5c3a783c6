//! Which names of abilities the `kind` check takes for special ones. Its word lists are released.

use super::{examine, messages};
use crate::checks::{Fault, Likeness};
use crate::model::Special;

fn likenesses(attribute: &str, abilities: &str) -> Vec<Likeness> {
    let source =
        format!("roles R {{ A }} abilities B {{ {abilities} }} #[gate({attribute})] policy P {{}}");
    let findings = examine(&source, |_, findings| findings).into_iter();
    findings
        .map(|finding| match finding.fault {
            Fault::Kind(_, likeness) => likeness,
            _ => panic!("another check failed"),
        })
        .collect()
}

fn assert_all(names: impl IntoIterator<Item = String>, expected: &[Likeness]) {
    for name in names {
        assert!(likenesses("strict", &name) == expected, "{name}");
    }
}

fn each(names: &str) -> impl Iterator<Item = String> {
    names.split(' ').map(String::from)
}

fn pairs(verbs: &str, nouns: &str) -> impl Iterator<Item = String> {
    each(verbs).flat_map(move |verb| {
        each(nouns).flat_map(move |noun| [format!("{verb}{noun}"), format!("{noun}Now{verb}")])
    })
}

#[test]
fn one_slip_from_a_special_name() {
    assert_all(
        each("Impersonte Impersonnate Impersonata Impersontae mpersonate"),
        &[Likeness::Misspells(Special::Impersonate)],
    );
    assert_all(
        each("Invites Invit"),
        &[Likeness::Misspells(Special::Invite)],
    );
    assert_all(each("Craete"), &[Likeness::Misspells(Special::Create)]);
    assert_all(
        ["ChangeRoleForm, ChangeRoleTo".into()],
        &[Likeness::Misspells(Special::ChangeRoleFrom)],
    );
    assert_all(each("Views Veiw Invitees Imprsonte Creating"), &[]);
}

#[test]
fn takeovers() {
    assert_all(
        each("ImpersonateBot Masquerade Sudo LogInAs"),
        &[Likeness::Takeover],
    );
    let secrets = "Password Passkey Email Credentials Mfa Otp TOTP";
    assert_all(
        pairs("Set Reset Change Update Edit Disable", secrets),
        &[Likeness::Takeover],
    );
    assert_all(each("AsAdmin Alias Reset SendEmail Pseudonymize"), &[]);
}

#[test]
fn conferrings() {
    assert_all(each("Promote DemoteAdmin"), &[Likeness::Conferring]);
    assert_all(
        pairs("Create Invite Add", "User Member Account Admin Bot"),
        &[Likeness::Conferring],
    );
    assert_all(
        pairs("Set Assign Grant Change", "Role"),
        &[Likeness::Conferring],
    );
    assert_all(each("AddNote ViewRole RemoveMember Address"), &[]);
}

#[test]
fn half_a_role_change() {
    assert_all(
        each("ChangeRoleFrom"),
        &[Likeness::Lacks(Special::ChangeRoleTo)],
    );
    assert_all(
        each("ChangeRoleTo"),
        &[Likeness::Lacks(Special::ChangeRoleFrom)],
    );
    assert!(
        likenesses("strict", "ChangeRoleTo, Sudo")
            == [Likeness::Lacks(Special::ChangeRoleFrom), Likeness::Takeover]
    );
    assert_all(["ChangeRoleFrom, ChangeRoleTo".into()], &[]);
}

#[test]
fn a_mark_or_an_allow_settles_it() {
    let marks = [
        "takeover",
        "confers",
        "harmless",
        "removes",
        "plain",
        "allow(kind)",
    ];
    assert_all(
        marks.map(|mark| format!("#[gate({mark})] ResetPassword")),
        &[],
    );
    assert_all(["#[gate(allow(kind))] ChangeRoleTo".into()], &[]);
    for attribute in ["strict, allow(kind)", "allow(escalation)"] {
        assert!(likenesses(attribute, "Sudo, ChangeRoleTo").is_empty());
    }
}

fn at_level_2(abilities: &str, permissions: &str) -> Vec<String> {
    messages(&format!(
        "roles R {{ A }} abilities B {{ {abilities} }} permissions C {{ {permissions} }} #[gate(strict = 2)] policy P {{}}"
    ))
}

#[test]
fn level_2_asks_for_every_kind_in_one_error() {
    let known =
        "View, Create, Invite, Impersonate, ChangeRoleFrom, ChangeRoleTo, Remove, Delete, Ban";
    assert_eq!(at_level_2(known, "Pay"), [""; 0]);
    let errors = at_level_2(&format!("Edit, {known}, AssignRoles, ResetPassword"), "Pay");
    let [error] = &errors[..] else {
        panic!("{errors:?}")
    };
    assert!(error.starts_with("`Edit`, `AssignRoles` and `ResetPassword` have no kind"));
    assert!(error.ends_with("`ResetPassword` is probably `#[gate(takeover)] ResetPassword`"));
    for mark in each("harmless confers takeover removes plain allow(kind)") {
        assert_eq!(at_level_2(&format!("#[gate({mark})] Edit"), "Pay"), [""; 0]);
    }
}

#[test]
fn keep_asks_for_kinds_and_for_nothing_else_of_strict() {
    let errors = |attribute: &str, edit: &str| {
        messages(&format!(
            "roles R {{ A }} abilities B {{ {edit}, Remove, ChangeRoleTo }} permissions C {{ ResetPasswords }}
             {attribute} policy P(u8) {{ A {{ _: * }} keep A by *facts; }}"
        ))
    };
    let asked = errors("", "Edit");
    assert!(asked.len() == 1 && asked[0].starts_with("`Edit` has no kind, so `keep` would not"));
    assert_eq!(errors("", "#[gate(plain)] Edit"), [""; 0]);
    assert_eq!(errors("#[gate(allow(kind))]", "Edit"), [""; 0]);
}

#[test]
fn level_2_suspects_permissions() {
    let takeovers = pairs(
        "Create Issue Rotate",
        "Key Keys ApiKey Token Tokens Secret Secrets",
    )
    .chain(each(
        "ResetPassword ResetPasswords EditCredentials Impersonate ImpersonateUsers LogInAs",
    ));
    let conferrings =
        each("AssignRole AssignRoles InviteMembers AddUsers Promote Invite Invites Create");
    let suspects = takeovers
        .map(|name| (name, "opens an account"))
        .chain(conferrings.map(|name| (name, "hands out a role")));
    for (name, what) in suspects {
        let errors = at_level_2("View", &name);
        assert!(
            errors.len() == 1 && errors[0].contains(what),
            "{name}: {errors:?}"
        );
        for mark in each("plain harmless allow(kind)") {
            assert_eq!(
                at_level_2("View", &format!("#[gate({mark})] {name}")),
                [""; 0]
            );
        }
        let level_1 =
            format!("roles R {{ A }} permissions C {{ {name} }} #[gate(strict)] policy P {{}}");
        assert_eq!(messages(&level_1), [""; 0]);
    }
    for name in each("Billing CreateProject ViewKeys Views ManageAliases RotateLogs CreateIssues") {
        assert_eq!(at_level_2("View", &name), [""; 0], "{name}");
    }
}
