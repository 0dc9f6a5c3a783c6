//! The route for scripts.

use axum::Json;
use axum::extract::State;

use crate::database::Database;
use crate::error::Error;
use crate::login::Credential;
use crate::policy::{Member, Team};

pub async fn members(
    State(database): State<Database>,
    credential: Result<Credential, Error>,
) -> Result<Json<Vec<Member>>, Error> {
    // A script has no use for the login page.
    let credential = credential.map_err(|_| Error::BadToken)?;
    let (mut db, me) = database.read(&credential).await?;
    let team = Team(&db.org(&me).await?);
    Ok(Json(db.members(team, &me).await?))
}
