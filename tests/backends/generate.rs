//! Writes a seeded random policy for each of the suite's user types. Every ability has rules of its own.

use std::fmt::Write;

use fastrand::Rng;

const ABILITIES: usize = 30;
const ROLES: [&str; 4] = ["Owner", "Admin", "Editor", "Member"];

fn some_of(random: &mut Rng, words: &[&str]) -> String {
    let count = random.usize(1..=3);
    let chosen = random.choose_multiple(words.iter().copied(), count);
    chosen.join(" | ")
}

fn actors(random: &mut Rng) -> String {
    if random.bool() {
        "*".into()
    } else {
        some_of(random, &ROLES)
    }
}

fn targets(random: &mut Rng) -> String {
    match random.u8(..5) {
        0 => "*".into(),
        1 => "* except self".into(),
        _ => some_of(random, &[&ROLES[..], &["below", "equal", "self"]].concat()),
    }
}

fn condition(random: &mut Rng, depth: u8) -> String {
    let (left, right) = match depth {
        0 => return some_name(random).into(),
        _ => (condition(random, depth - 1), condition(random, depth - 1)),
    };
    match random.u8(..5) {
        0 => format!("({left} && {right})"),
        1 => format!("({left} || {right})"),
        2 => format!("!{left}"),
        _ => left,
    }
}

fn some_name(random: &mut Rng) -> &'static str {
    ["senior", "locked", "calm", "movable"][random.usize(..4)]
}

/// Every third ability has no condition.
fn rules(random: &mut Rng, number: usize, out: &mut String) -> std::fmt::Result {
    let ability = format!("A{number}");
    let is_conditional = !number.is_multiple_of(3);
    for _ in 0..random.u8(1..=3) {
        let (actors, targets) = (actors(random), targets(random));
        write!(out, "{actors} {{ {ability}: {targets} }}")?;
        if is_conditional && random.u8(..4) > 0 {
            write!(out, " if {};", condition(random, 2))?;
        }
        writeln!(out)?;
    }
    if random.bool() {
        let (actors, targets) = (actors(random), targets(random));
        write!(out, "forbid {actors} {{ {ability}: {targets} }}")?;
        if is_conditional {
            write!(out, " if {}", condition(random, 2))?;
        }
        writeln!(out, ";")?;
    }
    for context in [
        "* -> self",
        "superuser -> self",
        "superuser -> superuser",
        "superuser -> others",
        "others -> superuser",
    ] {
        if let Some(answer) = ["allow", "deny", "pass"].get(random.usize(..7)) {
            writeln!(out, "{context} {{ {ability}: {answer} }}")?;
        }
    }
    Ok(())
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut random = Rng::with_seed(12);
    let abilities: Vec<_> = (0..ABILITIES).map(|number| format!("A{number}")).collect();
    let mut out = format!(
        r#"gate_core::policy! {{
            pub roles Role {{
                Owner, #[gate(alias = "root")] Admin, #[gate(rename = "réd's")] Editor, Member
            }}
            pub abilities Ability {{ {} }}
        "#,
        abilities.join(", ")
    );
    for (user, superusers) in [
        ("Texts", "Owner | flagged"),
        ("Numbers", "Owner | flagged"),
        ("Labels", "Owner"),
        ("Highest", "Owner"),
        ("Only", "flagged"),
    ] {
        writeln!(
            out,
            "#[gate(allow(escalation, unreachable))]
            pub policy {user}Policy for {user} {{
                let senior = actor.since < target.since;
                let locked = target.locked.unwrap_or(target.k % 2 == 0);
                let calm = actor.k % 3 > 0;
                let movable = !locked && (senior || calm);
                superuser: {superusers};"
        )?;
        for number in 0..ABILITIES {
            rules(&mut random, number, &mut out)?;
        }
        writeln!(out, "}}")?;
    }
    writeln!(out, "}}")?;
    let folder = std::env::var("OUT_DIR")?;
    std::fs::write(format!("{folder}/policies.rs"), out)?;
    println!("cargo::rerun-if-changed=generate.rs");
    Ok(())
}
