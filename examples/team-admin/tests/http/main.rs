//! The application over real HTTP on loopback.

mod api;
mod documents;
mod editing;
mod inviting;
mod pages;
mod removing;
mod roles;
mod server;
mod tokens;
