//! A table in which each of this library's calls stands beside its rivals.

use crate::harness::{Contender, race};
use crate::report::{Fallible, figure, heading, row};

/// In each, this library's call comes first.
pub type Heats = Vec<Vec<Contender>>;

pub fn print(mut heats: Heats) -> Fallible<()> {
    race(heats.iter_mut().flatten());
    heading(2, &["Call", "Beside", "ns", "Its ns", "×"]);
    for heat in &heats {
        let (ours, rivals) = heat.split_first().ok_or("a heat is empty")?;
        for (index, rival) in rivals.iter().enumerate() {
            let (time, theirs) = (ours.median(), rival.median());
            let (name, shown) = if index == 0 {
                (ours.name, figure(time))
            } else {
                ("", String::new())
            };
            row(&[
                name,
                rival.name,
                &shown,
                &figure(theirs),
                &figure(time / theirs),
            ]);
        }
    }
    Ok(())
}
