//! Allocations. It is a program of its own because counting them slows whatever allocates.

use gate_benches::report::{Fallible, chosen, heading, row};
use gate_benches::{documents, held};

type Group = fn() -> Fallible<()>;

const GROUPS: &[(&str, Group)] = &[("checks", checks)];

fn checks() -> Fallible<()> {
    heading(1, &["Call", "Allocations in a pass"]);
    for heat in [held::heats(), documents::heats()?].iter().flatten() {
        let counted = allocation_counter::measure(|| {
            (heat[0].pass)();
        });
        row(&[heat[0].name, &counted.count_total.to_string()]);
    }
    Ok(())
}

fn main() -> Fallible<()> {
    let names: Vec<String> = std::env::args().skip(1).collect();
    chosen(GROUPS, &names)?.iter().try_for_each(|group| group())
}
