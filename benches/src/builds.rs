//! Build times: `cargo check` as a policy grows, and a clean release build beside gatehouse's.
//!
//! Every crate is built with cargo's default profiles, so the macros run unoptimised, as they do for users.

mod generate;

use std::error::Error;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

type Fallible<T> = Result<T, Box<dyn Error>>;

const USE: &str = "use gate_core::prelude::*;\n#[derive(PrimaryRole)]\npub struct User { id: u64, role: Role, #[gate(superuser)] root: bool }\n\
    fn main() { let user = User { id: 1, role: Role::R0, root: false }; println!(\"{}\", Staff.allows(&user, Ability::A0, &user)); }\n";

fn project(root: &Path, name: &str, dependency: &str, source: &str) -> Fallible<PathBuf> {
    let folder = root.join(name);
    std::fs::create_dir_all(folder.join("src"))?;
    let manifest = format!(
        "[package]\nname = \"{name}\"\nedition = \"2024\"\n[workspace]\n[dependencies]\n{dependency}\n"
    );
    std::fs::write(folder.join("Cargo.toml"), manifest)?;
    std::fs::write(folder.join("src/main.rs"), source)?;
    Ok(folder)
}

/// Runs cargo, and gives its seconds and, where GNU time is installed, its peak memory in MB.
fn cargo(folder: &Path, arguments: &[&str]) -> Fallible<(f64, Option<u64>)> {
    let measured = cfg!(target_os = "linux") && Path::new("/usr/bin/time").exists();
    let mut command = Command::new(if measured { "/usr/bin/time" } else { "cargo" });
    command.args(if measured {
        &["-f", "%M", "cargo"][..]
    } else {
        &[]
    });
    let start = Instant::now();
    let output = command
        .args(arguments)
        .arg("--quiet")
        .current_dir(folder)
        .env_remove("CARGO_TARGET_DIR")
        .output()?;
    let (seconds, log) = (
        start.elapsed().as_secs_f64(),
        String::from_utf8(output.stderr)?,
    );
    if !output.status.success() {
        return Err(log.into());
    }
    Ok((
        seconds,
        log.lines()
            .last()
            .and_then(|kilobytes| kilobytes.parse::<u64>().ok())
            .map(|kilobytes| kilobytes / 1024),
    ))
}

fn median(mut runs: Vec<(f64, Option<u64>)>) -> (f64, Option<u64>) {
    runs.sort_by(|a, b| a.0.total_cmp(&b.0));
    runs[runs.len() / 2]
}

/// Abilities that end in the four which hand out roles or take over users, and the line that grants those.
fn with_steps(count: usize) -> (Vec<String>, &'static str) {
    let mut abilities = generate::abilities(count - 4);
    abilities.extend(["Invite", "Impersonate", "ChangeRoleFrom", "ChangeRoleTo"].map(String::from));
    (
        abilities,
        "* { Invite | Impersonate | ChangeRoleFrom | ChangeRoleTo: below }\n",
    )
}

/// The lowest rank has nobody below it.
fn ranked(size: usize) -> String {
    let (abilities, steps) = with_steps(size);
    let cell = |role: usize| {
        (0..size - 4).map(move |ability| format!("R{role} {{ A{ability}: below }}\n"))
    };
    let rules: String = (0..size - 1).flat_map(cell).collect();
    generate::policy(size, &abilities, &(rules + steps))
}

/// 256 roles and 1,024 abilities, with superusers, a grant and a self override on each ability, and proofs that need
/// every kind of chain. Unless every role has every grant, those steps are gains.
fn at_the_limits(without_gains: bool) -> String {
    let (abilities, steps) = with_steps(1024);
    let rules = |ability: usize| {
        let role = format!("R{}", 1 + ability % 254);
        let granted = if without_gains { "*" } else { &role };
        format!("{granted} {{ A{ability}: below }}\n{role} -> self {{ A{ability}: allow }}\n")
    };
    let grants: String = (0..1020).map(rules).collect();
    let proofs: String = (2..256)
        .step_by(16)
        .map(|role| format!("assert never R{role} {{ _: R0 }};\n"))
        .collect();
    let rest =
        "superuser: R0 | flagged;\nassert never * { _: R0 };\nassert can R1 { A0: below };\n";
    generate::policy(256, &abilities, &(grants + &proofs + steps + rest))
}

/// 64 `let` lines, each in a grant and a `forbid`, and 50 assertions with `if`.
fn with_conditions() -> String {
    let (abilities, steps) = with_steps(68);
    let rules = |n: usize| {
        let (user, next) = (["actor", "target"][n % 2], (n + 1) % 64);
        format!(
            "let c{n} = {user}.id == {n};\n* {{ A{n}: below }} if c{n};\nforbid * {{ A{n}: R7 }} if !c{next};\n"
        )
    };
    let proof = |n: usize| match n % 2 {
        0 => format!("assert never * {{ A{n}: * }} if !c{n};\n"),
        _ => format!("assert can * {{ A{n}: below }} if c{n} && c{};\n", n + 1),
    };
    let rules: String = (0..64).map(rules).chain((0..50).map(proof)).collect();
    generate::policy(8, &abilities, &(rules + steps))
        .replace("policy Staff", "policy Staff for User")
}

fn strict(policy: &str) -> String {
    policy.replace("pub policy", "#[gate(strict, allow(flag))] pub policy")
}

fn main() -> Fallible<()> {
    let here = Path::new(env!("CARGO_MANIFEST_DIR"));
    let root = here.join("target/builds");
    let ours = format!("gate-core.path = {:?}", here.join("../gate-core"));
    let full = |roles: usize, abilities: usize| {
        generate::policy(
            roles,
            &generate::abilities(abilities),
            &generate::cells(roles, abilities, 1, 1),
        )
    };
    let policies = [
        ("one line", full(1, 1)),
        ("8 x 16", full(8, 16)),
        ("64 x 64", full(64, 64)),
        ("64 x 64, strict", strict(&full(64, 64))),
        ("64 x 64 by rank", ranked(64)),
        ("64 x 64 by rank, strict", strict(&ranked(64))),
        ("128 x 128", full(128, 128)),
        ("256 x 1,024, with proofs", at_the_limits(false)),
        ("256 x 1,024, strict", strict(&at_the_limits(true))),
        ("64 conditions, 50 proofs", with_conditions()),
    ];

    println!(
        "{:<26} {:>8} {:>12} {:>8}",
        "cargo check", "seconds", "x one line", "peak MB"
    );
    let mut one_line: Option<f64> = None;
    for (name, policy) in &policies {
        let folder = project(&root, "check", &ours, &format!("{policy}{USE}"))?;
        cargo(&folder, &["check"])?;
        // Without its incremental cache the crate is checked in full; its dependencies stay built.
        let run = |_| {
            cargo(&folder, &["clean", "--package", "check"])
                .and_then(|_| cargo(&folder, &["check"]))
        };
        let (seconds, memory) = median((0..7).map(run).collect::<Fallible<_>>()?);
        let memory: String = memory.map_or("-".into(), |megabytes| megabytes.to_string());
        println!(
            "{name:<26} {seconds:>8.3} {:>12.2} {memory:>8}",
            seconds / *one_line.get_or_insert(seconds)
        );
    }

    let programs: [(&str, PathBuf); 2] = [
        (
            "gate-core",
            project(
                &root,
                "ours",
                &ours,
                &std::fs::read_to_string(here.join("../examples/staff.rs"))?,
            )?,
        ),
        (
            "gatehouse",
            project(
                &root,
                "theirs",
                "gatehouse = \"0.6\"",
                "use gatehouse as _;\nfn main() {}\n",
            )?,
        ),
    ];
    let mut runs: [Vec<(f64, Option<u64>)>; 2] = Default::default();
    for _ in 0..5 {
        for ((_, folder), runs) in programs.iter().zip(&mut runs) {
            cargo(folder, &["fetch"])?;
            cargo(folder, &["clean"])?;
            runs.push(cargo(folder, &["build", "--release"])?);
        }
    }
    println!("\n{:<26} {:>8}", "clean release build", "seconds");
    programs
        .iter()
        .zip(runs)
        .for_each(|((name, _), runs)| println!("{name:<26} {:>8.2}", median(runs).0));
    Ok(())
}
