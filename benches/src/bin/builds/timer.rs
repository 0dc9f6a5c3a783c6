//! Interleaved runs of cargo, of which the fastest counts.

use gate_benches::report::Fallible;

use crate::project::{Cost, Project};

/// No more rounds start after this many seconds, once there have been `FEWEST`.
const PATIENCE: f64 = 8.0;
const FEWEST: usize = 3;
const MOST: usize = 9;

#[derive(Clone, Copy)]
pub struct Best {
    pub seconds: f64,
    pub megabytes: Option<usize>,
}

pub struct Timer {
    /// The revision or folder to compare with.
    pub against: String,
    /// Whether to count processor time.
    pub cpu: bool,
}

impl Timer {
    pub fn checks<const N: usize>(&self, programs: [(&Project, String); N]) -> Fallible<[Best; N]> {
        for (project, _) in &programs {
            project.check("fn main() {}")?;
        }
        self.best(|index| programs[index].0.check(&programs[index].1))
    }

    pub fn best<const N: usize>(
        &self,
        run: impl Fn(usize) -> Fallible<Cost>,
    ) -> Fallible<[Best; N]> {
        let mut all = [Best {
            seconds: f64::INFINITY,
            megabytes: None,
        }; N];
        let (mut rounds, mut spent) = (0, 0.0);
        while rounds < FEWEST || (rounds < MOST && spent < PATIENCE) {
            for (index, best) in all.iter_mut().enumerate() {
                let cost = run(index)?;
                let seconds = match self.cpu {
                    true => cost.usage.ok_or("`--cpu` needs GNU time")?.0,
                    false => cost.seconds,
                };
                best.seconds = best.seconds.min(seconds);
                best.megabytes = best.megabytes.max(cost.usage.map(|(_, peak)| peak));
                spent += seconds;
            }
            rounds += 1;
        }
        Ok(all)
    }
}
