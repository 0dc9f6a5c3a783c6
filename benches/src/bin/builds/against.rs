//! This checkout beside another.

use gate_benches::report::{Fallible, figure, heading, row};

use crate::checkout::Checkout;
use crate::policies;
use crate::project::Project;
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
