//! The messages of the `kind` check.

use super::words::Words;
use crate::checks::Likeness;
use crate::model::{ActionId, ActionKind, Special};

const KINDS: &str = "\
help: put one of these marks before each name:
  #[gate(harmless)]  it only reads
  #[gate(takeover)]  it opens the target's account: a password, an API key, a new email address
  #[gate(confers)]   it makes a user who has a role: an invitation, a bot
  #[gate(removes)]   it takes the target away: deleting, deactivating, suspending
  #[gate(plain)]     it does none of these
note: joining a group that carries a role, and a transfer, are role changes: use `ChangeRoleFrom` and `ChangeRoleTo`";

pub(super) fn suspected(words: Words<'_>, action: ActionId, likeness: Likeness) -> String {
    let (name, [from, to]) = (
        words.action(action),
        [Special::ChangeRoleFrom, Special::ChangeRoleTo].map(Special::name),
    );
    let (what, fix) = match likeness {
        Likeness::Misspells(special) => (
            format!(
                "looks like `{}`, but the proofs know only that spelling",
                special.name()
            ),
            format!("call it `{}`", special.name()),
        ),
        Likeness::Takeover => (
            "looks like a way into the target's account, but the proofs do not follow it".into(),
            "mark it `#[gate(takeover)]`".into(),
        ),
        Likeness::Conferring => (
            "looks as if it hands out a role, but the proofs do not follow it".into(),
            format!(
                "mark it `#[gate(confers)]`, or, if it changes a user's role, use `{from}` and `{to}`"
            ),
        ),
        Likeness::Lacks(other) => (
            "is half of a role change, which takes both".into(),
            format!("declare `{}` too", other.name()),
        ),
    };
    format!(
        "`{name}` {what}\nhelp: {fix}; if it is meant as it is, put `#[gate(allow(kind))]` on it"
    )
}

pub(super) fn missing(words: Words<'_>, abilities: &[(ActionId, Option<Likeness>)]) -> String {
    let mut names = String::new();
    let mut hints = String::new();
    for (index, &(action, likeness)) in abilities.iter().enumerate() {
        let name = words.action(action);
        let joint = match index {
            0 => "",
            _ if index + 1 == abilities.len() => " and ",
            _ => ", ",
        };
        names += &format!("{joint}`{name}`");
        let hint = match likeness {
            Some(Likeness::Misspells(special)) => format!("a slip for `{}`", special.name()),
            Some(Likeness::Takeover) => format!("`#[gate(takeover)] {name}`"),
            Some(Likeness::Conferring) => format!("`#[gate(confers)] {name}`, or a role change"),
            Some(Likeness::Lacks(_)) | None => continue,
        };
        hints += &format!("\nnote: by its name, `{name}` is probably {hint}");
    }
    let (have, one) = match abilities {
        [_] => ("has", "it"),
        _ => ("have", "one of them"),
    };
    let risk = if words.policy().level_2 {
        format!("the proofs would not notice if {one} opened an account or handed out a role")
    } else {
        format!("`keep` would not notice if {one} took the last holder away")
    };
    let adopted = if words.0.adopts_abilities {
        "\nnote: mark the enum where it is declared, and repeat the marks in this list"
    } else {
        ""
    };
    format!("{names} {have} no kind, so {risk}\n{KINDS}{hints}{adopted}")
}

pub(super) fn without_target(words: Words<'_>, permission: ActionId, kind: ActionKind) -> String {
    let name = words.action(permission);
    let (risk, mark, or) = if kind == ActionKind::Takeover {
        (
            "opens an account, but a permission has no target: whoever has it could open anyone's",
            "takeover",
            "",
        )
    } else {
        (
            "hands out a role, but a permission has no target: whoever has it could hand out any",
            "confers",
            ", or use `ChangeRoleFrom` and `ChangeRoleTo` if it changes a user's role",
        )
    };
    format!(
        "`{name}` looks as if it {risk}\n\
         help: move it to the abilities as `#[gate({mark})] {name}`{or}\n\
         note: every `_` in a rule then includes it, so write `_ except {name}` for the roles that lacked it\n\
         help: if it does no such thing, write `#[gate(plain)] {name}`"
    )
}
