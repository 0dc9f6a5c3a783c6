//! What the benchmarks ask, and how they time and print it. `docs/performance.md` has the commands.

pub mod changes;
pub mod documents;
pub mod generate;
pub mod harness;
pub mod held;
pub mod pairs;
pub mod report;
pub mod users;
