//! The application over real HTTP on loopback.

mod editing;
mod inviting;
mod pages;
mod removing;
mod server;
mod tokens;
