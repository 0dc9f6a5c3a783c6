//! Writes a seeded random policy for each of the suite's user types, and random resource tables. Every
//! ability has rules of its own.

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

fn condition(random: &mut Rng, names: [&str; 4], depth: u8) -> String {
    let (left, right) = match depth {
        0 => return names[random.usize(..4)].into(),
        _ => (
            condition(random, names, depth - 1),
            condition(random, names, depth - 1),
        ),
    };
    match random.u8(..5) {
        0 => format!("({left} && {right})"),
        1 => format!("({left} || {right})"),
        2 => format!("!{left}"),
        _ => left,
    }
}

/// What the rules of a policy or of a table are made of.
struct Words {
    names: [&'static str; 4],
    targets: fn(&mut Rng) -> String,
    /// What may follow the roles of a grant.
    with: fn(&mut Rng) -> &'static str,
}

const OF_POLICY: Words = Words {
    names: ["senior", "locked", "calm", "movable"],
    targets,
    with: |_| "",
};

const OF_TABLE: Words = Words {
    names: ["shared", "locked", "calm", "movable"],
    targets: |random| ["*", "*", "own", "own", "* except own"][random.usize(..5)].into(),
    with: |random| ["", "", "", "with Extra"][random.usize(..4)],
};

/// Every third ability has no condition.
fn rules(random: &mut Rng, words: &Words, number: usize, out: &mut String) -> std::fmt::Result {
    let Words {
        names,
        targets,
        with,
    } = *words;
    let ability = format!("A{number}");
    let is_conditional = !number.is_multiple_of(3);
    for _ in 0..random.u8(1..=3) {
        let (actors, targets) = (actors(random), targets(random));
        write!(out, "{actors} {} {{ {ability}: {targets} }}", with(random))?;
        if is_conditional && random.u8(..4) > 0 {
            write!(out, " if {};", condition(random, names, 2))?;
        }
        writeln!(out)?;
    }
    if random.bool() {
        let (actors, targets) = (actors(random), targets(random));
        write!(out, "forbid {actors} {{ {ability}: {targets} }}")?;
        if is_conditional {
            write!(out, " if {}", condition(random, names, 2))?;
        }
        writeln!(out, ";")?;
    }
    Ok(())
}

fn contexts(random: &mut Rng, number: usize, out: &mut String) -> std::fmt::Result {
    for context in [
        "* -> self",
        "superuser -> self",
        "superuser -> superuser",
        "superuser -> others",
        "others -> superuser",
    ] {
        if let Some(answer) = ["allow", "deny", "pass"].get(random.usize(..7)) {
            writeln!(out, "{context} {{ A{number}: {answer} }}")?;
        }
    }
    Ok(())
}

fn policies(random: &mut Rng) -> Result<String, std::fmt::Error> {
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
            rules(random, &OF_POLICY, number, &mut out)?;
            contexts(random, number, &mut out)?;
        }
        writeln!(out, "}}")?;
    }
    writeln!(out, "}}")?;
    Ok(out)
}

/// Every other ability is harmless.
fn tables(random: &mut Rng) -> Result<String, std::fmt::Error> {
    let abilities: Vec<_> = (0..ABILITIES)
        .map(|number| format!("{}A{number}", ["#[gate(harmless)] ", ""][number % 2]))
        .collect();
    let mut out = format!(
        "gate_core::policy! {{ use roles Role {{ {} }}; pub abilities Can {{ {} }}",
        ROLES.join(", "),
        abilities.join(", ")
    );
    for (table, policy, key, calm) in [
        ("Texts", "TextsPolicy", "String", "actor.k > 0"),
        ("Numbers", "NumbersPolicy<'_>", "i64", "facts.open"),
        ("Uuids", "UuidsPolicy", "Uuid", "actor.k > 0"),
    ] {
        writeln!(
            out,
            "#[gate(allow(unreachable))]
            pub resource {table}({policy}) for User<{key}> -> Document<{key}> {{
                owner: target.author;
                scope: target.org;
                let shared = target.readers.contains(&actor.k);
                let locked = target.locked.unwrap_or(target.k % 2 == 0);
                let calm = {calm};
                let movable = !locked && (shared || calm);"
        )?;
        for number in 0..ABILITIES {
            rules(random, &OF_TABLE, number, &mut out)?;
        }
        writeln!(out, "}}")?;
    }
    writeln!(out, "}}")?;
    Ok(out)
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let (random, folder) = (&mut Rng::with_seed(12), std::env::var("OUT_DIR")?);
    std::fs::write(format!("{folder}/policies.rs"), policies(random)?)?;
    std::fs::write(format!("{folder}/tables.rs"), tables(random)?)?;
    println!("cargo::rerun-if-changed=generate.rs");
    Ok(())
}
