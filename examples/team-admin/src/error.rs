//! What a route can answer instead of its page.

use axum::http::StatusCode;
use axum::response::{IntoResponse, Redirect, Response};

#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error("nobody is logged in")]
    LoggedOut,
    #[error("no such member")]
    NotFound,
    #[error("a name has 1 to 60 characters")]
    BadName,
    #[error(transparent)]
    BadRole(#[from] gate_core::UnknownName),
    #[error(transparent)]
    Denied(#[from] gate_core::Denied),
    #[error(transparent)]
    Filter(#[from] gate_core::sqlx_0_9::SqlError),
    #[error(transparent)]
    Database(#[from] sqlx::Error),
    #[error(transparent)]
    Template(#[from] askama::Error),
}

impl IntoResponse for Error {
    fn into_response(self) -> Response {
        match self {
            Self::LoggedOut => Redirect::to("/login").into_response(),
            Self::NotFound => (StatusCode::NOT_FOUND, self.to_string()).into_response(),
            Self::BadName | Self::BadRole(_) => {
                (StatusCode::BAD_REQUEST, self.to_string()).into_response()
            }
            Self::Denied(denied) => denied.into_response(),
            Self::Filter(_) | Self::Database(_) | Self::Template(_) => {
                tracing::error!(error = %self);
                StatusCode::INTERNAL_SERVER_ERROR.into_response()
            }
        }
    }
}
