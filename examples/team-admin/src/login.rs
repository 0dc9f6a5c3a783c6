//! What a request says about its sender.
//!
//! The cookie is a demo: it names a member, and is believed without proof. A real application authenticates here.

use axum::Form;
use axum::extract::{FromRequestParts, Request};
use axum::http::request::Parts;
use axum::http::{HeaderValue, header};
use axum::middleware::Next;
use axum::response::{Redirect, Response};
use axum_extra::extract::cookie::{Cookie, CookieJar, SameSite};

use crate::error::Error;
use crate::token::Token;

const COOKIE: &str = "demo_member";

/// Every route takes either. It is the policy, not the route, that keeps a token from writing.
pub enum Credential {
    Cookie { member: i64 },
    Token(Token),
}

impl<S: Sync> FromRequestParts<S> for Credential {
    type Rejection = Error;

    async fn from_request_parts(parts: &mut Parts, _: &S) -> Result<Self, Error> {
        // A token never falls back on a cookie sent beside it, which could do more.
        if let Some(value) = parts.headers.get(header::AUTHORIZATION) {
            return bearer(value).map(Self::Token).ok_or(Error::BadToken);
        }
        let member = CookieJar::from_headers(&parts.headers)
            .get(COOKIE)
            .and_then(|cookie| cookie.value().parse().ok())
            .ok_or(Error::LoggedOut)?;
        Ok(Self::Cookie { member })
    }
}

fn bearer(value: &HeaderValue) -> Option<Token> {
    let (scheme, secret) = value.to_str().ok()?.split_once(' ')?;
    scheme
        .eq_ignore_ascii_case("bearer")
        .then(|| Token(secret.trim().into()))
}

#[derive(serde::Deserialize)]
pub struct Choice {
    id: i64,
}

pub async fn log_in(jar: CookieJar, Form(choice): Form<Choice>) -> (CookieJar, Redirect) {
    let cookie = Cookie::build((COOKIE, choice.id.to_string()))
        .path("/")
        .http_only(true)
        .same_site(SameSite::Strict);
    (jar.add(cookie), Redirect::to("/"))
}

/// Refuses a form that another site's page submits.
pub async fn same_origin_only(request: Request, next: Next) -> Result<Response, Error> {
    let headers = request.headers();
    let host = headers.get(header::HOST).map(HeaderValue::as_bytes);
    if headers
        .get(header::ORIGIN)
        .is_some_and(|origin| origin.as_bytes().strip_prefix(b"http://") != host)
    {
        return Err(Error::OtherSite);
    }
    Ok(next.run(request).await)
}
