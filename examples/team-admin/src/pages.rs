//! The routes that only show.

use askama::Template;
use axum::extract::State;
use axum::response::{Html, IntoResponse, Response};
use gate_core::{Decision, Denied, Policy, Reason, RoleSet};
use sqlx::SqlitePool;

use crate::database;
use crate::error::Error;
use crate::policy::{Ability, Member, Permission, Role, Team};
use crate::session::Session;

type Page = Result<Html<String>, Error>;

#[derive(Template)]
#[template(path = "login.html")]
struct Login {
    members: Vec<Member>,
}

pub async fn login(State(pool): State<SqlitePool>) -> Page {
    Ok(Html(
        Login {
            members: database::everyone(&pool).await?,
        }
        .render()?,
    ))
}

#[derive(Template)]
#[template(path = "members.html")]
struct Members<'a> {
    actor: &'a Member,
    rows: Vec<Row>,
    invitable: RoleSet<Role>,
    sees_matrix: bool,
}

struct Row {
    member: Member,
    may_rename: bool,
    assignable: RoleSet<Role>,
    /// Why the member cannot be removed, if so.
    kept: Option<&'static str>,
}

pub async fn members(State(pool): State<SqlitePool>, session: Session) -> Page {
    let mut db = pool.begin().await?;
    let (actor, org) = database::actor(&mut db, session.id).await?;
    let team = Team(&org);
    let row = |member: Member| Row {
        may_rename: team.allows(&actor, Ability::Rename, &member),
        assignable: team.assignable_roles(&actor, &member),
        kept: Some(team.decide(&actor, Ability::Remove, &member))
            .filter(|decision| !decision.is_allowed())
            .map(reason),
        member,
    };
    let page: Members<'_> = Members {
        actor: &actor,
        rows: database::visible_to(&mut db, &actor, &org)
            .await?
            .into_iter()
            .map(row)
            .collect(),
        invitable: team.target_roles(&actor, Ability::Invite),
        sees_matrix: team.permits(&actor, Permission::SeeMatrix),
    };
    Ok(Html(page.render()?))
}

#[derive(Template)]
#[template(path = "matrix.html")]
struct Matrix {
    table: gate_core::Matrix,
}

pub async fn matrix(State(pool): State<SqlitePool>, session: Session) -> Page {
    let (actor, org) = database::actor(&mut *pool.acquire().await?, session.id).await?;
    Team(&org).authorize_permission(&actor, Permission::SeeMatrix)?;
    Ok(Html(
        Matrix {
            table: Team(&org).matrix(),
        }
        .render()?,
    ))
}

/// A refusal in words for the member. The decision's own sentence names source files, so it goes to the log instead.
fn reason(decision: Decision) -> &'static str {
    decision.message().unwrap_or(match decision.reason() {
        Reason::NoGrant => "your role does not allow it",
        _ => "not allowed",
    })
}

#[derive(Template)]
#[template(path = "refused.html")]
struct Refused {
    reason: &'static str,
}

/// Turns the plain 403 of a [`Denied`] into a page.
pub async fn explain_refusal(response: Response) -> Response {
    match response.extensions().get::<Denied>().map(|denied| {
        Refused {
            reason: reason(denied.decision()),
        }
        .render()
    }) {
        Some(Ok(page)) => (response.status(), Html(page)).into_response(),
        _ => response,
    }
}
