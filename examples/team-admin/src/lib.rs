//! A team's admin screen. `policy.rs` holds every rule; the routes only ask it.

mod actions;
mod database;
mod error;
mod pages;
mod policy;
mod session;

use axum::Router;
use axum::routing::{get, post};
pub use database::seeded_database;
use sqlx::SqlitePool;

/// The routes.
pub fn app(pool: SqlitePool) -> Router {
    Router::new()
        .route("/", get(pages::members))
        .route("/matrix", get(pages::matrix))
        .route("/login", get(pages::login).post(session::log_in))
        .route("/members", post(actions::invite))
        .route("/members/{id}/name", post(actions::rename))
        .route("/members/{id}/role", post(actions::change_role))
        .route("/members/{id}/remove", post(actions::remove))
        .layer(axum::middleware::from_fn(session::same_origin_only))
        .layer(axum::middleware::map_response(pages::explain_refusal))
        .with_state(pool)
}
