//! The rules of real products, each compared with the same rules written as plain Rust.

mod ghost;
mod gitlab;
mod grafana;
mod lemmy;
mod mastodon;
mod outline_collections;
mod rauthy;
mod sentry;
mod vaultwarden;

fn pairs<U>(users: &[U]) -> impl Iterator<Item = (&U, &U)> {
    users
        .iter()
        .flat_map(move |actor| users.iter().map(move |target| (actor, target)))
}

/// Every way to set `N` switches.
fn switches<const N: usize>() -> impl Iterator<Item = [bool; N]> {
    (0..1 << N).map(|bits| std::array::from_fn(|bit| bits >> bit & 1 == 1))
}
