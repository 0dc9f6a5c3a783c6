//! What a route can answer instead of its page.

use axum::http::{StatusCode, header};
use axum::response::{IntoResponse, Redirect, Response};
use gate_core::{Decision, Denied, Reason};

use crate::policy::Refusal;

#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error("Nobody is logged in.")]
    LoggedOut,
    #[error("Send a valid API token, as `Authorization: Bearer <token>`.")]
    BadToken,
    #[error("This form came from another site.")]
    OtherSite,
    #[error("There is no such {0}.")]
    NotFound(&'static str),

    #[error("Your role does not allow this.")]
    Forbidden,
    #[error("You can give only permissions that you have.")]
    Exceeds,
    #[error("That role has a base or a permission that you cannot give.")]
    NotOffered,
    #[error("You can remove only admins who joined after you.")]
    Junior,
    #[error("This token is read-only.")]
    ReadOnly,

    #[error("An organisation must keep at least one owner.")]
    LastOwner,
    #[error("That address is already a member's.")]
    AlreadyMember,
    #[error("Another role has that name.")]
    NameTaken,
    #[error("A role cannot be deleted while someone holds it.")]
    RoleInUse,

    #[error("A name or a title is one line of 1 to 60 characters.")]
    BadName,
    #[error("That is not an email address.")]
    BadEmail,
    #[error("Select at least one member to remove.")]
    NobodySelected,
    #[error(transparent)]
    Unknown(#[from] gate_core::UnknownName),

    #[error(transparent)]
    Filter(#[from] gate_core::sqlx_0_9::SqlError),
    #[error(transparent)]
    Database(#[from] sqlx::Error),
    #[error(transparent)]
    Template(#[from] askama::Error),
    #[error("no random bytes: {0}")]
    Random(getrandom::Error),
}

impl Error {
    /// A denial in this application's terms. The decision's own sentence names a source file, so only the log has it.
    pub fn refusal(decision: Decision) -> Self {
        match decision.refusal_code() {
            Some(Refusal::Junior) => Self::Junior,
            Some(Refusal::ReadOnly) => Self::ReadOnly,
            Some(Refusal::LastOwner) => Self::LastOwner,
            None if decision.reason() == Reason::Exceeds => Self::Exceeds,
            None => Self::Forbidden,
        }
    }
}

impl From<Denied> for Error {
    fn from(denied: Denied) -> Self {
        Self::refusal(denied.decision())
    }
}

impl IntoResponse for Error {
    fn into_response(self) -> Response {
        let status = match self {
            Self::LoggedOut => return Redirect::to("/login").into_response(),
            Self::BadToken => {
                let challenge = [(header::WWW_AUTHENTICATE, "Bearer")];
                return (StatusCode::UNAUTHORIZED, challenge, self.to_string()).into_response();
            }
            Self::NotFound(_) => StatusCode::NOT_FOUND,
            Self::OtherSite
            | Self::Forbidden
            | Self::Exceeds
            | Self::NotOffered
            | Self::Junior
            | Self::ReadOnly => StatusCode::FORBIDDEN,
            Self::LastOwner | Self::AlreadyMember | Self::NameTaken | Self::RoleInUse => {
                StatusCode::CONFLICT
            }
            Self::BadName | Self::BadEmail | Self::NobodySelected | Self::Unknown(_) => {
                StatusCode::BAD_REQUEST
            }
            Self::Filter(_) | Self::Database(_) | Self::Template(_) | Self::Random(_) => {
                tracing::error!(error = %self);
                return StatusCode::INTERNAL_SERVER_ERROR.into_response();
            }
        };
        (status, self.to_string()).into_response()
    }
}
