//! The members' routes. A page asks the policy which controls would work, and a route that writes asks again.

use askama::Template;
use axum::Form;
use axum::extract::{Path, Query};
use axum::http::header;
use axum::response::{IntoResponse, Redirect};
use gate_core::Decision;
use gate_core::prelude_v2::*;

use crate::database::UNSAVED;
use crate::error::Error;
use crate::forms::{self, Invitation, Profile, Selection};
use crate::login::Caller;
use crate::pages::{Notice, Page, show};
use crate::policy::{Ability, Member, Permission, Session, can};
use crate::roles::NamedRole;
use crate::token::Token;

#[derive(Template)]
#[template(path = "members.html")]
struct List<'a> {
    session: &'a Session,
    notice: Notice,
    rows: Vec<Row>,
    removes_any: bool,
    invitable: Vec<NamedRole>,
}

struct Row {
    member: Member,
    can: SetOf<Ability>,
    kept_because: Option<Error>,
}

pub async fn list(caller: Caller, Query(notice): Query<Notice>) -> Page {
    let (mut db, session) = caller.read().await?;
    let (team, me) = (session.team(), &session.me);
    let row = |member: Member| Row {
        can: team.abilities(me, &member),
        kept_because: excuse(team.decide(me, Ability::Remove, &member)),
        member,
    };
    let rows: Vec<Row> = db.members(&session).await?.into_iter().map(row).collect();
    let removable = |row: &Row| row.can.contains(Ability::Remove) && row.member.id != me.id;
    let mut invitable = db.roles(&session).await?;
    invitable.retain(|role| team.allows(me, Ability::Invite, &newcomer(me, "", role)));
    show(&List {
        session: &session,
        notice,
        removes_any: rows.iter().any(removable),
        rows,
        invitable,
    })
}

#[derive(Template)]
#[template(path = "member.html")]
struct Edit<'a> {
    session: &'a Session,
    member: &'a Member,
    can: SetOf<Ability>,
    assignable: Vec<NamedRole>,
    kept_because: Option<Error>,
}

pub async fn edit(caller: Caller, Path(id): Path<i64>) -> Page {
    let (mut db, session) = caller.read().await?;
    let (team, me) = (session.team(), &session.me);
    let member = &db.member(&session, id).await?;
    team.authorize(me, Ability::Edit, member)?;
    let mut assignable = db.roles(&session).await?;
    assignable.retain(|role| {
        let after = member.in_role(role);
        team.allows_save(me, Ability::Edit, member, &after)
            && (after == *member || team.allows(me, Ability::ChangeRoleFrom, member))
    });
    show(&Edit {
        session: &session,
        member,
        can: team.abilities(me, member),
        assignable,
        kept_because: excuse(team.decide(me, Ability::Remove, member)),
    })
}

pub async fn invite(caller: Caller, Form(form): Form<Invitation>) -> Result<Redirect, Error> {
    let email = forms::email(&form.email)?;
    let (mut db, session) = caller.write().await?;
    let role = db.role_named(&session, &form.role).await?;
    let changes = vec![Change::Add(newcomer(&session.me, &email, &role))];
    let warrant = can::Apply::authorize(session.team(), &session.me, changes)?;
    db.apply(warrant).await?;
    db.commit().await?;
    Ok(Redirect::to("/?done=invited"))
}

pub async fn save(
    caller: Caller,
    Path(id): Path<i64>,
    Form(form): Form<Profile>,
) -> Result<Redirect, Error> {
    let name = forms::name(&form.name)?;
    let (mut db, session) = caller.write().await?;
    let before = db.member(&session, id).await?;
    let role = db.role_named(&session, &form.role).await?;
    let after = Member {
        name,
        ..before.in_role(&role)
    };
    // The policy sees a rank and permissions, so two roles that give the same today look alike to it. But whoever
    // slips into a custom role also gets all that is added to it later.
    if after.custom_role != before.custom_role {
        let team = session.team();
        team.authorize(&session.me, Ability::ChangeRoleFrom, &before)?;
    }
    let changes = vec![Change::Save(before, after)];
    let warrant = can::Apply::authorize(session.team(), &session.me, changes)?;
    db.apply(warrant).await?;
    db.commit().await?;
    Ok(Redirect::to("/?done=saved"))
}

/// Removes all of the selection or none. It is one list, so `keep` sees how many owners go in all.
pub async fn remove(caller: Caller, Form(form): Form<Selection>) -> Result<Redirect, Error> {
    let ids = form.ids()?;
    let (mut db, session) = caller.write().await?;
    let mut changes = Vec::new();
    for id in ids {
        changes.push(Change::Remove(db.member(&session, id).await?));
    }
    let warrant = can::Apply::authorize(session.team(), &session.me, changes)?;
    db.apply(warrant).await?;
    db.commit().await?;
    Ok(Redirect::to("/?done=removed"))
}

#[derive(Template)]
#[template(path = "token.html")]
struct NewToken<'a> {
    session: &'a Session,
    secret: &'a str,
}

pub async fn issue_token(caller: Caller, Path(id): Path<i64>) -> Result<impl IntoResponse, Error> {
    let (mut db, session) = caller.write().await?;
    let member = db.member(&session, id).await?;
    let warrant = can::IssueToken::authorize(session.team(), &session.me, member)?;
    let token = Token::random().map_err(Error::Random)?;
    db.set_token(warrant, &token).await?;
    db.commit().await?;
    let page = show(&NewToken {
        session: &session,
        secret: &token.0,
    })?;
    Ok(([(header::CACHE_CONTROL, "no-store")], page))
}

/// The member that an invitation would add. They go by the first part of their address until they edit their name.
fn newcomer(inviter: &Member, email: &str, role: &NamedRole) -> Member {
    Member {
        id: UNSAVED,
        org: inviter.org.clone(),
        email: email.into(),
        name: email.split('@').next().unwrap_or_default().into(),
        role: role.base,
        custom_role: role.custom_name(),
        permissions: role.permissions,
        joined: String::new(),
        read_only: false,
    }
}

/// Why a control is missing, where a rule gives a reason. That a role lacks an ability goes without saying.
fn excuse(decision: Decision) -> Option<Error> {
    match Error::refusal(decision) {
        Error::Forbidden => None,
        reason => Some(reason),
    }
}
