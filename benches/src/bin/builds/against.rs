//! This checkout beside another.

use gate_benches::report::{Fallible, figure, heading, row};

use crate::checkout::Checkout;
use crate::policies;
use crate::project::{HERE, Project};
use crate::timer::Timer;

fn start(timer: &Timer, title: &str) -> Fallible<[Checkout; 2]> {
    let both = [Checkout::ours(), Checkout::other(&timer.against)?];
    heading(1, &[title, "Here", &timer.against, "×"]);
    Ok(both)
}

fn compare(name: &str, ours: f64, other: f64) {
    row(&[name, &figure(ours), &figure(other), &figure(ours / other)]);
}

pub fn check(timer: &Timer) -> Fallible<()> {
    let [ours, other] = start(timer, "`cargo check`, seconds")?.map(|side| side.project("check"));
    let projects = [&ours?, &other?];
    for (name, roles, abilities) in [("One line", 1, 1), ("8 × 16", 8, 16), ("64 × 64", 64, 64)] {
        let program = policies::program(&policies::full(roles, abilities));
        let [ours, other] = timer.checks(projects.map(|project| (project, program.clone())))?;
        compare(name, ours.seconds, other.seconds);
    }
    Ok(())
}

/// Both sides build the other checkout's example, which today's library must accept too.
pub fn clean(timer: &Timer) -> Fallible<()> {
    let [ours, other] = start(timer, "Clean release build, seconds")?;
    let example = std::fs::read_to_string(other.root.join("examples/staff.rs"))?;
    let gatehouse = Project::new("gatehouse", "[dependencies]\ngatehouse = \"0.6\"")?;
    let programs: [(Project, &str); 3] = [
        (ours.project("clean")?, &example),
        (other.project("clean")?, &example),
        (gatehouse, "use gatehouse as _;\nfn main() {}\n"),
    ];
    let [ours, other, gatehouse] =
        timer.best(|index| programs[index].0.clean_build(programs[index].1))?;
    compare("`examples/staff.rs`", ours.seconds, other.seconds);
    row(&[
        "An empty program with gatehouse",
        &figure(gatehouse.seconds),
        "",
        "",
    ]);
    Ok(())
}

/// Builds the `users` group of the `checks` benchmark on each checkout, and runs the two in turn.
pub fn users(timer: &Timer) -> Fallible<()> {
    const RUNS: usize = 5;
    let manifest = format!(
        "build = {:?}\n[features]\npeers = []\n[build-dependencies]\nfastrand = \"2\"\n[dependencies]\nfastrand = \"2\"",
        format!("{HERE}/src/build.rs")
    );
    let module = |(name, file): (&str, &str)| {
        format!("#[path = {:?}] mod {name};\n", format!("{HERE}/src/{file}"))
    };
    let modules = [
        ("harness", "harness.rs"),
        ("report", "report.rs"),
        ("users", "users/mod.rs"),
    ]
    .map(module);
    let source = modules.concat() + "fn main() -> report::Fallible<()> { users::print() }\n";
    let [ours, other] =
        start(timer, "Checks, ns")?.map(|side| side.project_with("users", &manifest));
    let projects = [ours?, other?];
    projects
        .iter()
        .try_for_each(|project| project.write(&source))?;

    let mut best: Vec<(String, [f64; 2])> = Vec::new();
    for side in [0, 1].repeat(RUNS) {
        let (table, _) = projects[side].cargo(&["run", "--release"])?;
        for (index, (name, time)) in table.lines().flat_map(times).enumerate() {
            if index == best.len() {
                best.push((name, [f64::INFINITY; 2]));
            }
            best[index].1[side] = time.min(best[index].1[side]);
        }
    }
    for (name, [ours, other]) in best {
        compare(&name, ours, other);
    }
    Ok(())
}

/// The times in one line of that group's table.
fn times(line: &str) -> Vec<(String, f64)> {
    let cells: Vec<&str> = line.split('|').map(str::trim).collect();
    let [_, name, small, _, large, _] = cells[..] else {
        return Vec::new();
    };
    let named = [
        (name.to_owned(), small),
        (format!("{name}, 128 × 128"), large),
    ];
    named
        .into_iter()
        .filter_map(|(name, time)| Some((name, time.parse().ok()?)))
        .collect()
}
