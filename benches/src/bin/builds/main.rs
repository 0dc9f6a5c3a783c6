//! Build times. Arguments choose among the groups, and these change how they run:
//!
//! - `--against=REVISION` or `--against=FOLDER` compares with that commit or checkout, and not with the last release.
//! - `--cpu` counts processor time, which a busy machine disturbs less. It needs GNU time.
//!
//! Every crate is built with cargo's default profiles, so the macros run unoptimised, as they do for users.

mod against;
mod checkout;
mod policies;
mod project;
mod timer;

use gate_benches::report::{Fallible, chosen, figure, heading, row};

use self::checkout::Checkout;
use self::timer::Timer;

const LAST_RELEASE: &str = "69f0a43";

type Group = fn(&Timer) -> Fallible<()>;

const GROUPS: &[(&str, Group)] = &[
    ("sizes", sizes),
    ("optional", optional),
    ("tables", tables),
    ("check", against::check),
    ("clean", against::clean),
    ("users", against::users),
];

fn sizes(timer: &Timer) -> Fallible<()> {
    let project = Checkout::ours().project("check")?;
    heading(
        1,
        &[
            "Roles × abilities",
            "Seconds",
            "`strict`",
            "`strict = 2`",
            "× level 1",
            "Peak MB",
        ],
    );
    for (name, [plain, strict]) in policies::sizes() {
        let programs = [
            policies::program(&plain),
            policies::level_1(&strict),
            policies::level_2(&strict),
        ];
        let all = timer.checks(programs.map(|program| (&project, program)))?;
        let peak = all
            .iter()
            .filter_map(|best| best.megabytes)
            .max()
            .map_or(String::new(), |peak| peak.to_string());
        let [plain, first, second] = all.map(|best| best.seconds);
        row(&[
            name,
            &figure(plain),
            &figure(first),
            &figure(second),
            &figure(second / first),
            &peak,
        ]);
    }
    Ok(())
}

fn optional(timer: &Timer) -> Fallible<()> {
    let project = Checkout::ours().project("check")?;
    heading(
        1,
        &[
            "Optional permissions, each with a `with` block",
            "8, seconds",
            "64, seconds",
            "×",
        ],
    );
    for (name, level) in [("`strict`", "strict"), ("`strict = 2`", "strict = 2")] {
        let [few, many] =
            timer.checks([8, 64].map(|count| (&project, policies::optional(count, level))))?;
        row(&[
            name,
            &figure(few.seconds),
            &figure(many.seconds),
            &figure(many.seconds / few.seconds),
        ]);
    }
    Ok(())
}

fn tables(timer: &Timer) -> Fallible<()> {
    let project = Checkout::ours().project("check")?;
    let programs = [(0, false), (50, true), (50, false)]
        .map(|(count, together)| (&project, policies::tables(count, together)));
    let [none, together, apart] = timer.checks(programs)?.map(|best| best.seconds);
    heading(
        1,
        &[
            "Tables of ten lines",
            "None, seconds",
            "50, seconds",
            "Added",
        ],
    );
    for (name, fifty) in [
        ("In one `policy!`", together),
        ("Each in its own, with its own abilities", apart),
    ] {
        row(&[name, &figure(none), &figure(fifty), &figure(fifty - none)]);
    }
    Ok(())
}

fn main() -> Fallible<()> {
    let (mut names, mut against, mut cpu) = (Vec::new(), LAST_RELEASE.to_owned(), false);
    for argument in std::env::args().skip(1) {
        match argument.strip_prefix("--against=") {
            Some(other) => against = other.into(),
            None if argument == "--cpu" => cpu = true,
            None => names.push(argument),
        }
    }
    let timer = Timer { against, cpu };
    chosen(GROUPS, &names)?
        .iter()
        .try_for_each(|group| group(&timer))
}
