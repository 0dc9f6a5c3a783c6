//! A team's admin screen. `policy.rs` holds every rule, and every write needs a warrant from it.

mod api;
mod database;
mod documents;
mod error;
mod forms;
mod login;
mod matrix;
mod members;
mod pages;
mod policy;
mod roles;
mod token;

use axum::Router;
use axum::routing::{get, post};
pub use database::seeded_database;
use sqlx::SqlitePool;

/// The routes.
pub fn app(pool: SqlitePool) -> Router {
    Router::new()
        .route("/", get(members::list))
        .route("/invite", post(members::invite))
        .route("/remove", post(members::remove))
        .route("/members/{id}", get(members::edit).post(members::save))
        .route("/members/{id}/token", post(members::issue_token))
        .route("/roles", get(roles::list).post(roles::create))
        .route("/roles/new", get(roles::new))
        .route("/roles/{id}", get(roles::edit).post(roles::save))
        .route("/roles/{id}/delete", post(roles::delete))
        .route("/documents", get(documents::list).post(documents::create))
        .route("/documents/new", get(documents::new))
        .route(
            "/documents/{id}",
            get(documents::open).post(documents::save),
        )
        .route("/documents/{id}/delete", post(documents::delete))
        .route("/policy", get(matrix::page))
        .route("/login", get(pages::login).post(login::log_in))
        .route("/api/members", get(api::members))
        .route("/api/documents", get(api::documents))
        .fallback(async || error::Error::NotFound("page"))
        .layer(axum::middleware::from_fn(login::same_origin_only))
        .layer(axum::middleware::from_fn(pages::explain_refusal))
        .with_state(database::Database::new(pool))
}
