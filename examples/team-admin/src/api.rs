//! The routes for scripts and front ends. Each row says what the caller may do with it.

use axum::Json;
use gate_core::prelude_v2::*;

use crate::error::Error;
use crate::login::Caller;
use crate::policy::{Ability, DocAbility, Document, Member};

#[derive(serde::Serialize)]
#[serde(bound = "T: serde::Serialize")]
pub struct Row<T, A: Named> {
    can: SetOf<A>,
    #[serde(flatten)]
    item: T,
}

type Rows<T, A> = Result<Json<Vec<Row<T, A>>>, Error>;

pub async fn members(caller: Caller) -> Rows<Member, Ability> {
    let (mut db, session) = caller.read().await.map_err(for_script)?;
    let rows = db.members(&session).await?.into_iter().map(|item| Row {
        can: session.team().abilities(&session.me, &item),
        item,
    });
    Ok(Json(rows.collect()))
}

pub async fn documents(caller: Caller) -> Rows<Document, DocAbility> {
    let (mut db, session) = caller.read().await.map_err(for_script)?;
    // `Create` is asked of a draft, and means nothing on a stored document.
    let stored = !SetOf::from([DocAbility::Create]);
    let rows = db.documents(&session).await?.into_iter().map(|item| Row {
        can: session.documents().abilities(&session.me, &item) & stored,
        item,
    });
    Ok(Json(rows.collect()))
}

/// A script has no use for the login page.
fn for_script(error: Error) -> Error {
    match error {
        Error::LoggedOut => Error::BadToken,
        other => other,
    }
}
