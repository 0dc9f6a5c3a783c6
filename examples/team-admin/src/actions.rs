//! The routes that write. Each reads its facts, asks the policy and writes in one transaction.

use axum::Form;
use axum::extract::{Path, State};
use axum::response::{Redirect, Response};

use crate::database::Database;
use crate::error::Error;
use crate::forms::{Invitation, Profile, Selection};
use crate::login::Credential;
use crate::pages;
use crate::policy::{Team, can};
use crate::save::Save;
use crate::token::Token;

pub async fn invite(
    State(database): State<Database>,
    credential: Credential,
    Form(invitation): Form<Invitation>,
) -> Result<Redirect, Error> {
    let (email, role) = invitation.parse()?;
    let (mut db, me) = database.write(&credential).await?;
    let team = Team(&db.org(&me).await?);
    // Asked first, so that someone who may not invite cannot find out which addresses are members.
    let invite = can::Invite::authorize(team, &me, role)?;
    let page = match db.member_at(&me, &email).await? {
        None => {
            db.add(invite, &me, &email).await?;
            "/?done=invited"
        }
        // Someone who may invite a guest may not, by that alone, make the owner one.
        Some(member) => {
            let change =
                can::ChangeRole::authorize(team, &me, member, role).map_err(
                    |denied| match denied.into() {
                        Error::Forbidden => Error::AlreadyMember,
                        other => other,
                    },
                )?;
            db.change_role(change).await?;
            "/?done=reinvited"
        }
    };
    db.commit().await?;
    Ok(Redirect::to(page))
}

pub async fn save(
    State(database): State<Database>,
    credential: Credential,
    Path(id): Path<i64>,
    Form(profile): Form<Profile>,
) -> Result<Redirect, Error> {
    let (mut db, me) = database.write(&credential).await?;
    let team = Team(&db.org(&me).await?);
    let before = db.member(team, &me, id).await?;
    let after = profile.applied_to(&before)?;
    db.save(Save::authorize(team, &me, &before, after)?).await?;
    db.commit().await?;
    Ok(Redirect::to("/?done=saved"))
}

/// Removes all of the selection, or at the first refusal none of it.
pub async fn remove(
    State(database): State<Database>,
    credential: Credential,
    Form(selection): Form<Selection>,
) -> Result<Redirect, Error> {
    let ids = selection.ids()?;
    let (mut db, me) = database.write(&credential).await?;
    for id in ids {
        // Counted again after each removal. On one count, each of two owners would pass as not being the last.
        let team = Team(&db.org(&me).await?);
        let member = db.member(team, &me, id).await?;
        db.remove(can::Remove::authorize(team, &me, member)?)
            .await?;
    }
    db.commit().await?;
    Ok(Redirect::to("/?done=removed"))
}

pub async fn issue_token(
    State(database): State<Database>,
    credential: Credential,
    Path(id): Path<i64>,
) -> Result<Response, Error> {
    let (mut db, me) = database.write(&credential).await?;
    let team = Team(&db.org(&me).await?);
    let member = db.member(team, &me, id).await?;
    let warrant = can::IssueToken::authorize(team, &me, member)?;
    let token = Token::random().map_err(Error::Random)?;
    db.set_token(warrant, &token).await?;
    db.commit().await?;
    pages::new_token(&token)
}
