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

use crate::database::{Database, Transaction};
use crate::error::Error;
use crate::policy::Session;
use crate::token::Token;

const COOKIE: &str = "demo_member";

/// Every route takes either. It is the policy, not the route, that keeps a token from writing.
pub enum Credential {
    Cookie { member: i64 },
    Token(Token),
}

/// A request's only way to the database.
pub struct Caller {
    database: Database,
    credential: Option<Credential>,
}

impl Caller {
    pub async fn read(self) -> Result<(Transaction, Session), Error> {
        self.database.begin("BEGIN", self.credential).await
    }

    /// Takes the write lock before anything is read, so that the count of owners holds until the commit.
    pub async fn write(self) -> Result<(Transaction, Session), Error> {
        self.database
            .begin("BEGIN IMMEDIATE", self.credential)
            .await
    }
}

impl FromRequestParts<Database> for Caller {
    type Rejection = Error;

    async fn from_request_parts(parts: &mut Parts, database: &Database) -> Result<Self, Error> {
        // A token never falls back on a cookie sent beside it, which could do more.
        let credential = match parts.headers.get(header::AUTHORIZATION) {
            Some(value) => Some(Credential::Token(bearer(value).ok_or(Error::BadToken)?)),
            None => CookieJar::from_headers(&parts.headers)
                .get(COOKIE)
                .and_then(|cookie| cookie.value().parse().ok())
                .map(|member| Credential::Cookie { member }),
        };
        Ok(Self {
            database: database.clone(),
            credential,
        })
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
