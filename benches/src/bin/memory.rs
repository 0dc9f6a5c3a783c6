//! Allocations, and long lists of changes. It is a program of its own because counting them slows whatever allocates.

use std::hint::black_box;
use std::time::Instant;

use gate_benches::changes::sync;
use gate_benches::report::{Fallible, chosen, figure, heading, row, whole};
use gate_benches::{changes, documents, held};

type Group = fn() -> Fallible<()>;

const GROUPS: &[(&str, Group)] = &[("checks", checks), ("lists", lists)];

fn checks() -> Fallible<()> {
    heading(1, &["Call", "Allocations in a pass"]);
    for heat in [held::heats(), documents::heats()?, changes::heats()]
        .iter()
        .flatten()
    {
        let counted = allocation_counter::measure(|| {
            (heat[0].pass)();
        });
        row(&[heat[0].name, &counted.count_total.to_string()]);
    }
    Ok(())
}

/// Prints the least time of each call, and the most that it held on the heap at once. Making its input counts for neither.
fn compare<I, T>(name: &str, rows: usize, input: impl Fn() -> I, calls: [fn(I) -> T; 2]) {
    const ROUNDS: usize = 7;
    let mut best = [(f64::INFINITY, 0); 2];
    for side in [0, 1].repeat(ROUNDS) {
        let (input, (seconds, bytes)) = (input(), &mut best[side]);
        let counted = allocation_counter::measure(|| {
            let start = Instant::now();
            let output = black_box(calls[side](input));
            *seconds = seconds.min(start.elapsed().as_secs_f64());
            drop(output);
        });
        *bytes = counted.bytes_max;
    }
    let [ours, theirs] =
        best.map(|(seconds, bytes)| [figure(seconds * 1e3), figure(bytes as f64 / 1e6)]);
    row(&[
        name,
        &whole(rows),
        &ours[0],
        &ours[1],
        &theirs[0],
        &theirs[1],
    ]);
}

fn lists() -> Fallible<()> {
    heading(
        1,
        &["Call", "Rows", "ms", "Peak MB", "By hand, ms", "Peak MB"],
    );
    for rows in [10_000, 100_000, 1_000_000] {
        let directory = sync::directory(rows);
        let mut list = sync::between_by_hand(directory.clone());
        let mut sorted = list.clone();
        sorted.sort_by_key(sync::id);
        assert!(sorted.len() == rows && sorted == sync::between(directory.clone()));
        let judges = [sync::authorizes, sync::authorizes_by_hand];
        assert!(judges.iter().all(|allows| allows(&list)));
        for spoiler in sync::spoilers() {
            list.push(spoiler);
            assert!(!judges.iter().any(|allows| allows(&list)));
            list.pop();
        }
        compare(
            "`between`",
            rows,
            || directory.clone(),
            [sync::between, sync::between_by_hand],
        );
        compare(
            "`authorize_changes`",
            rows,
            || &list,
            [
                sync::authorizes as fn(_) -> _,
                sync::authorizes_by_hand as fn(_) -> _,
            ],
        );
    }
    Ok(())
}

fn main() -> Fallible<()> {
    let names: Vec<String> = std::env::args().skip(1).collect();
    chosen(GROUPS, &names)?.iter().try_for_each(|group| group())
}
