//! Times lists at a million rows against the query that a person would write, on each database.
//!
//! Diesel runs both sides, because its drivers are the thinnest. sqlx 0.9 and sea-query get the same SQL as Diesel; the
//! text back end is timed apart, prepared afresh each time. Our side includes making the filter and its SQL.

mod documents;
mod race;
mod tables;
mod users;

type Outcome = Result<(), Box<dyn std::error::Error>>;

fn main() -> Outcome {
    match std::env::args().nth(1).as_deref() {
        Some("users") => users::measure(),
        Some("documents") => documents::measure(),
        Some(_) => Err("usage: .ci/backends speed [users | documents]".into()),
        None => users::measure().and_then(|()| documents::measure()),
    }
}
