//! Custom roles: a built-in role, which gives the rank, and some more permissions.

use askama::Template;
use axum::Form;
use axum::extract::{Path, Query};
use axum::response::Redirect;
use gate_core::prelude_v2::*;

use crate::database::Names;
use crate::error::Error;
use crate::forms::Definition;
use crate::login::Caller;
use crate::pages::{Notice, Page, show};
use crate::policy::{Ability, Member, Permission, Role, Session, can};

/// A role as menus offer it: built in, or custom.
#[derive(sqlx::FromRow)]
pub struct NamedRole {
    /// `None` for a built-in role.
    pub id: Option<i64>,
    pub name: String,
    pub base: Role,
    #[sqlx(try_from = "Names")]
    pub permissions: SetOf<Permission>,
}

impl NamedRole {
    pub fn built_in(base: Role) -> Self {
        Self {
            id: None,
            name: base.to_string(),
            base,
            permissions: SetOf::new(),
        }
    }

    pub fn custom_name(&self) -> Option<String> {
        self.id.map(|_| self.name.clone())
    }
}

impl Member {
    pub fn in_role(&self, role: &NamedRole) -> Self {
        Self {
            role: role.base,
            custom_role: role.custom_name(),
            permissions: role.permissions,
            ..self.clone()
        }
    }

    pub fn role_name(&self) -> &str {
        let custom = self.custom_role.as_deref();
        custom.unwrap_or(self.role.stored_name())
    }
}

impl Permission {
    fn label(self) -> &'static str {
        match self {
            Self::SeePolicy => "See the policy",
            Self::Recruit => "Invite members",
            Self::ManageDocuments => "Manage all documents",
            Self::DefineRoles => "Define roles",
        }
    }
}

/// The bases that the actor may build on, each with what they may add to it: what it can hold and they have.
fn offers(session: &Session) -> Vec<(Role, SetOf<Permission>)> {
    let (team, me) = (session.team(), &session.me);
    let bases = team.target_roles(me, Ability::ChangeRoleTo).into_iter();
    bases
        .map(|base| (base, team.optional_permissions(base) & team.permissions(me)))
        .filter(|(_, offered)| !offered.is_empty())
        .collect()
}

fn is_offered(session: &Session, role: &NamedRole) -> bool {
    let mut offers = offers(session).into_iter();
    offers.any(|(base, offered)| base == role.base && role.permissions.is_subset(&offered))
}

#[derive(Template)]
#[template(path = "roles.html")]
struct List<'a> {
    session: &'a Session,
    notice: Notice,
    rows: Vec<Row>,
}

struct Row {
    role: NamedRole,
    holders: usize,
    editable: bool,
}

pub async fn list(caller: Caller, Query(notice): Query<Notice>) -> Page {
    let (mut db, session) = caller.read().await?;
    let _ = may_define(&session)?;
    let mut rows = Vec::new();
    for role in db.custom_roles(&session).await? {
        rows.push(Row {
            holders: db.holders(&session, &role).await?.len(),
            editable: is_offered(&session, &role),
            role,
        });
    }
    show(&List {
        session: &session,
        notice,
        rows,
    })
}

#[derive(Template)]
#[template(path = "role.html")]
struct Edit<'a> {
    session: &'a Session,
    role: NamedRole,
    holders: Vec<Member>,
    offers: Vec<(Role, SetOf<Permission>)>,
}

pub async fn new(caller: Caller) -> Page {
    let (_, session) = caller.read().await?;
    let _ = may_define(&session)?;
    show(&Edit {
        session: &session,
        role: NamedRole::built_in(Role::Member),
        holders: Vec::new(),
        offers: offers(&session),
    })
}

pub async fn edit(caller: Caller, Path(id): Path<i64>) -> Page {
    let (mut db, session) = caller.read().await?;
    let _ = may_define(&session)?;
    let role = db.custom_role(&session, id).await?;
    // The form would leave out what the actor lacks, and saving it would take that away unseen.
    let role = offered(&session, role)?;
    show(&Edit {
        session: &session,
        holders: db.holders(&session, &role).await?,
        role,
        offers: offers(&session),
    })
}

pub async fn create(caller: Caller, Form(form): Form<Definition>) -> Result<Redirect, Error> {
    let (mut db, session) = caller.write().await?;
    let warrant = may_define(&session)?;
    let role = offered(&session, form.parse(None)?)?;
    db.add_role(warrant, &session, &role).await?;
    db.commit().await?;
    Ok(Redirect::to("/roles?done=saved"))
}

/// An edit of a role changes everyone who holds it, so it is judged as that: one list of changes.
pub async fn save(
    caller: Caller,
    Path(id): Path<i64>,
    Form(form): Form<Definition>,
) -> Result<Redirect, Error> {
    let (mut db, session) = caller.write().await?;
    let warrant = may_define(&session)?;
    let stored = db.custom_role(&session, id).await?;
    let role = offered(&session, form.parse(stored.id)?)?;

    let before = db.holders(&session, &stored).await?;
    let after: Vec<Member> = before.iter().map(|holder| holder.in_role(&role)).collect();
    let changes =
        can::Apply::authorize(session.team(), &session.me, Change::between(before, after))?;
    db.save_role(warrant, &role).await?;
    db.apply(changes).await?;
    db.commit().await?;
    Ok(Redirect::to("/roles?done=saved"))
}

pub async fn delete(caller: Caller, Path(id): Path<i64>) -> Result<Redirect, Error> {
    let (mut db, session) = caller.write().await?;
    let warrant = may_define(&session)?;
    let role = offered(&session, db.custom_role(&session, id).await?)?;
    if !db.holders(&session, &role).await?.is_empty() {
        return Err(Error::RoleInUse);
    }
    db.delete_role(warrant, &role).await?;
    db.commit().await?;
    Ok(Redirect::to("/roles?done=deleted"))
}

fn may_define(session: &Session) -> Result<can::DefineRoles, Error> {
    Ok(can::DefineRoles::authorize(session.team(), &session.me)?)
}

fn offered(session: &Session, role: NamedRole) -> Result<NamedRole, Error> {
    let is_offered = is_offered(session, &role);
    is_offered.then_some(role).ok_or(Error::NotOffered)
}
