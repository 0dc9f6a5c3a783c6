//! Two queries, timed in turns.

use std::time::{Duration, Instant};

use diesel::prelude::*;
use diesel::sql_types::BigInt;
use gate_core::sql::Dialect;

#[derive(QueryableByName)]
pub struct Number {
    #[diesel(sql_type = BigInt)]
    n: i64,
}

pub fn numbers(rows: Vec<Number>) -> Vec<i64> {
    rows.into_iter().map(|row| row.n).collect()
}

/// The placeholder for the value of this number.
pub fn mark(dialect: Dialect, number: usize) -> String {
    match dialect {
        Dialect::Postgres => format!("${number}"),
        _ => "?".into(),
    }
}

/// Each race runs at least so many times, and for at least so long.
const PASSES: usize = 15;
const TIME: Duration = Duration::from_secs(1);

type Query<'a, C> = &'a dyn Fn(&mut C) -> QueryResult<Vec<i64>>;

pub fn header(rows: &str, dialect: Dialect) {
    println!(
        "\n| {rows}, {dialect:?} | Median by hand, µs | Filter, µs | × | Least by hand, µs | Filter, µs | × |"
    );
    println!("|---|--:|--:|--:|--:|--:|--:|");
}

/// Prints the median time of each, interleaved, once they are seen to agree; then the least, which a busy machine
/// disturbs less.
pub fn race<C>(name: &str, connection: &mut C, queries: [Query<'_, C>; 2]) -> QueryResult<()> {
    let expected = queries[0](connection)?;
    assert!(expected.len() == 50 || expected[0] >= 200, "{expected:?}");
    let mut times = [const { Vec::new() }; 2];
    let start = Instant::now();
    while times[0].len() < PASSES || start.elapsed() < TIME {
        for (query, times) in queries.iter().zip(&mut times) {
            let start = Instant::now();
            let answer = query(connection)?;
            times.push(start.elapsed());
            assert_eq!(answer, expected);
        }
    }
    times.iter_mut().for_each(|times| times.sort());
    let [median, least] = [times[0].len() / 2, 0].map(|place| {
        let [by_hand, ours] = times
            .each_ref()
            .map(|times| times[place].as_secs_f64() * 1e6);
        format!("{by_hand:.0} | {ours:.0} | {:.2}", ours / by_hand)
    });
    println!("| {name} | {median} | {least} |");
    Ok(())
}
