//! Which names of abilities the `kind` check takes for special ones. Its word lists are released.

use super::examine;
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
    let marks = ["takeover", "confers", "harmless", "allow(kind)"];
    assert_all(
        marks.map(|mark| format!("#[gate({mark})] ResetPassword")),
        &[],
    );
    assert_all(["#[gate(allow(kind))] ChangeRoleTo".into()], &[]);
    for attribute in ["strict, allow(kind)", "allow(escalation)"] {
        assert!(likenesses(attribute, "Sudo, ChangeRoleTo").is_empty());
    }
}
