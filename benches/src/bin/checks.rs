//! Nanoseconds per check. Arguments choose among the groups.

use gate_benches::report::{Fallible, chosen};
use gate_benches::{changes, documents, held, pairs, users};

type Group = fn() -> Fallible<()>;

const GROUPS: &[(&str, Group)] = &[
    ("users", users::print),
    ("held", || pairs::print(held::heats())),
    ("documents", || pairs::print(documents::heats()?)),
    ("changes", || pairs::print(changes::heats())),
];

fn main() -> Fallible<()> {
    let names: Vec<String> = std::env::args().skip(1).collect();
    chosen(GROUPS, &names)?.iter().try_for_each(|group| group())
}
