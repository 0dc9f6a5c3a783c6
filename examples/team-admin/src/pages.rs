//! The routes that only show. They ask the policy which controls would work; the routes that write ask again.

use askama::Template;
use axum::extract::{Path, Query, Request, State};
use axum::http::header;
use axum::middleware::Next;
use axum::response::{Html, IntoResponse, Response};
use gate_core::{Decision, Named, Policy, RoleSet};

use crate::database::Database;
use crate::error::Error;
use crate::login::Credential;
use crate::policy::{Ability, Member, Permission, Role, Session, Team};
use crate::token::Token;

type Page = Result<Html<String>, Error>;

fn show(page: &impl Template) -> Page {
    Ok(Html(page.render()?))
}

/// Why a control is missing, where a rule gives a reason. That a role lacks an ability goes without saying.
fn excuse(decision: Decision) -> Option<Error> {
    match Error::refusal(decision) {
        Error::Forbidden => None,
        reason => Some(reason),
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
#[template(path = "members.html")]
struct Members<'a> {
    me: &'a Session,
    done: Option<Done>,
    rows: Vec<Row>,
    removes_any: bool,
    invitable: RoleSet<Role>,
    sees_matrix: bool,
}

struct Row {
    member: Member,
    editable: bool,
    removable: bool,
    kept_because: Option<Error>,
}

/// What the form before this page did.
#[derive(serde::Deserialize)]
#[serde(rename_all = "lowercase")]
enum Done {
    Invited,
    Reinvited,
    Saved,
    Removed,
}

#[derive(serde::Deserialize)]
pub struct Notice {
    done: Option<Done>,
}

pub async fn members(
    State(database): State<Database>,
    credential: Credential,
    Query(notice): Query<Notice>,
) -> Page {
    let (mut db, me) = database.read(&credential).await?;
    let team = Team(&db.org(&me).await?);
    let row = |member: Member| {
        let removal = team.decide(&me, Ability::Remove, &member);
        Row {
            editable: team.allows(&me, Ability::Edit, &member),
            removable: removal.is_allowed(),
            kept_because: excuse(removal),
            member,
        }
    };
    let rows: Vec<Row> = db.members(team, &me).await?.into_iter().map(row).collect();
    show(&Members {
        me: &me,
        done: notice.done,
        removes_any: rows
            .iter()
            .any(|row| row.removable && row.member.id != me.id),
        rows,
        invitable: team.target_roles(&me, Ability::Invite),
        sees_matrix: team.permits(&me, Permission::SeeMatrix),
    })
}

#[derive(Template)]
#[template(path = "edit.html")]
struct Edit<'a> {
    member: &'a Member,
    is_me: bool,
    assignable: RoleSet<Role>,
    issues_token: bool,
    kept_because: Option<Error>,
}

pub async fn edit(
    State(database): State<Database>,
    credential: Credential,
    Path(id): Path<i64>,
) -> Page {
    let (mut db, me) = database.read(&credential).await?;
    let team = Team(&db.org(&me).await?);
    let member = &db.member(team, &me, id).await?;
    team.authorize(&me, Ability::Edit, member)?;
    show(&Edit {
        member,
        is_me: member.id == me.id,
        assignable: team.assignable_roles(&me, member),
        issues_token: team.allows(&me, Ability::IssueToken, member),
        kept_because: excuse(team.decide(&me, Ability::Remove, member)),
    })
}

#[derive(Template)]
#[template(path = "token.html")]
struct NewToken<'a> {
    secret: &'a str,
}

pub fn new_token(token: &Token) -> Result<Response, Error> {
    let page = show(&NewToken { secret: &token.0 })?;
    Ok(([(header::CACHE_CONTROL, "no-store")], page).into_response())
}

#[derive(Template)]
#[template(path = "matrix.html")]
struct Matrix<'a> {
    /// By table, row and column.
    tables: Vec<Vec<Vec<&'a str>>>,
}

/// The cells of a line of aligned text.
fn cells(line: &str) -> Vec<&str> {
    let cells = line.split("  ").map(str::trim);
    cells.filter(|cell| !cell.is_empty()).collect()
}

pub async fn matrix(State(database): State<Database>, credential: Credential) -> Page {
    let (mut db, me) = database.read(&credential).await?;
    let team = Team(&db.org(&me).await?);
    team.authorize_permission(&me, Permission::SeeMatrix)?;
    // The abilities and the permissions. The page has a legend of its own.
    let text = team.matrix().to_string();
    let tables = text.split("\n\n").take(2);
    show(&Matrix {
        tables: tables
            .map(|table| table.lines().map(cells).collect())
            .collect(),
    })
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
