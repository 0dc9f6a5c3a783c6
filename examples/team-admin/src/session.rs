//! The demo login: a cookie that names a member, believed without proof. A real application authenticates here.

use axum::Form;
use axum::extract::{FromRequestParts, Request};
use axum::http::request::Parts;
use axum::http::{HeaderValue, StatusCode, header};
use axum::middleware::Next;
use axum::response::{IntoResponse, Redirect, Response};
use axum_extra::extract::cookie::{Cookie, CookieJar, SameSite};

use crate::error::Error;

const COOKIE: &str = "demo_member";

/// Only the id: each route reads the member's role afresh, inside its transaction.
#[derive(serde::Deserialize)]
pub struct Session {
    pub id: i64,
}

impl<S: Sync> FromRequestParts<S> for Session {
    type Rejection = Error;

    async fn from_request_parts(parts: &mut Parts, _: &S) -> Result<Self, Error> {
        let id: Option<i64> = CookieJar::from_headers(&parts.headers)
            .get(COOKIE)
            .and_then(|cookie| cookie.value().parse().ok());
        Ok(Self {
            id: id.ok_or(Error::LoggedOut)?,
        })
    }
}

pub async fn log_in(jar: CookieJar, Form(session): Form<Session>) -> (CookieJar, Redirect) {
    let cookie = Cookie::build((COOKIE, session.id.to_string()))
        .path("/")
        .http_only(true)
        .same_site(SameSite::Strict);
    (jar.add(cookie), Redirect::to("/"))
}

/// Refuses a form that another site's page submits.
pub async fn same_origin_only(request: Request, next: Next) -> Response {
    let headers = request.headers();
    let host = headers.get(header::HOST).map(HeaderValue::as_bytes);
    if headers
        .get(header::ORIGIN)
        .is_some_and(|origin| origin.as_bytes().strip_prefix(b"http://") != host)
    {
        return (StatusCode::FORBIDDEN, "this form came from another site").into_response();
    }
    next.run(request).await
}
