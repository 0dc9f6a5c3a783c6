//! What all pages share, the login page, and the page for a refusal.

use askama::Template;
use axum::extract::{Request, State};
use axum::http::header;
use axum::middleware::Next;
use axum::response::{Html, IntoResponse, Response};

use crate::database::Database;
use crate::error::Error;
use crate::policy::Member;

pub type Page = Result<Html<String>, Error>;

pub fn show(page: &impl Template) -> Page {
    Ok(Html(page.render()?))
}

/// What the form before this page did.
#[derive(serde::Deserialize)]
pub struct Notice {
    done: Option<String>,
}

impl Notice {
    pub fn text(&self) -> Option<&'static str> {
        match self.done.as_deref()? {
            "invited" => Some("The new member was added."),
            "saved" => Some("Your changes were saved."),
            "removed" => Some("Everyone that you selected was removed."),
            "deleted" => Some("It was deleted."),
            _ => None,
        }
    }
}

#[derive(Template)]
#[template(path = "login.html")]
struct Login {
    members: Vec<Member>,
}

pub async fn login(State(database): State<Database>) -> Page {
    let members = database.everyone().await?;
    show(&Login { members })
}

#[derive(Template)]
#[template(path = "refused.html")]
struct Refused<'a> {
    wrote: bool,
    reason: &'a str,
}

/// Gives a browser a page in place of a refusal's plain text.
pub async fn explain_refusal(request: Request, next: Next) -> Response {
    let accept = request.headers().get(header::ACCEPT);
    let is_browser = accept.is_some_and(|accept| accept.as_bytes().starts_with(b"text/html"));
    let wrote = !request.method().is_safe();
    let response = next.run(request).await;
    if !is_browser || !response.status().is_client_error() {
        return response;
    }
    let (mut head, body) = response.into_parts();
    let text = axum::body::to_bytes(body, 4096).await.unwrap_or_default();
    let reason = &String::from_utf8_lossy(&text);
    head.headers.remove(header::CONTENT_TYPE);
    head.headers.remove(header::CONTENT_LENGTH);
    (head, show(&Refused { wrote, reason })).into_response()
}
