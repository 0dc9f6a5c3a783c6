//! A team's admin screen. `policy.rs` holds every rule, and every write needs a warrant from it.

mod actions;
mod api;
mod database;
mod error;
mod forms;
mod login;
mod pages;
mod policy;
mod save;
mod token;

use axum::Router;
use axum::routing::{get, post};
pub use database::seeded_database;
use sqlx::SqlitePool;

/// The routes.
pub fn app(pool: SqlitePool) -> Router {
    Router::new()
        .route("/", get(pages::members))
        .route("/matrix", get(pages::matrix))
        .route("/login", get(pages::login).post(login::log_in))
        .route("/invite", post(actions::invite))
        .route("/remove", post(actions::remove))
        .route("/members/{id}", get(pages::edit).post(actions::save))
        .route("/members/{id}/token", post(actions::issue_token))
        .route("/api/members", get(api::members))
        .fallback(async || error::Error::NoPage)
        .layer(axum::middleware::from_fn(login::same_origin_only))
        .layer(axum::middleware::from_fn(pages::explain_refusal))
        .with_state(database::Database::new(pool))
}
