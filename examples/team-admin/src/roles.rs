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
use crate::policy::{Member, Permission, Role, Session, can};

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

    /// A menu shows a custom role's base, which its name could hide.
    pub fn label(&self) -> String {
        match self.id {
            Some(_) => format!("{} ({})", self.name, self.base),
            None => self.name.clone(),
        }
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
            Self::Recruit => "Recruit members",
            Self::ManageDocuments => "Manage all documents",
            Self::DefineRoles => "Define roles",
        }
    }
}

/// What it does to a role's holders, if it becomes `role`.
fn effects(holders: &[Member], role: &NamedRole) -> Vec<Change<Member>> {
    let after = holders.iter().map(|holder| holder.in_role(role));
    Change::between(holders.to_vec(), after)
}

/// The bases that the actor may give to these holders, each with the permissions that it can hold and the actor has.
fn offers(session: &Session, holders: &[Member]) -> Vec<(Role, SetOf<Permission>)> {
    let (team, me) = (session.team(), &session.me);
    let bases = Role::ALL.iter().copied();
    bases
        .filter(|&base| team.allows_changes(me, &effects(holders, &NamedRole::built_in(base))))
        .map(|base| (base, team.optional_permissions(base) & team.permissions(me)))
        .filter(|(_, offered)| !offered.is_empty())
        .collect()
}

/// Whether the actor's form can show the role. A stored one that it cannot is not theirs to edit or delete.
fn check_offered(session: &Session, role: &NamedRole, holders: &[Member]) -> Result<(), Error> {
    let mut offers = offers(session, holders).into_iter();
    let fits =
        offers.any(|(base, offered)| base == role.base && role.permissions.is_subset(&offered));
    fits.then_some(()).ok_or(Error::NotOffered)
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
        let holders = db.holders(&session, &role).await?;
        rows.push(Row {
            holders: holders.len(),
            editable: check_offered(&session, &role, &holders).is_ok(),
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
        offers: offers(&session, &[]),
    })
}

pub async fn edit(caller: Caller, Path(id): Path<i64>) -> Page {
    let (mut db, session) = caller.read().await?;
    let _ = may_define(&session)?;
    let role = db.custom_role(&session, id).await?;
    let holders = db.holders(&session, &role).await?;
    check_offered(&session, &role, &holders)?;
    show(&Edit {
        session: &session,
        offers: offers(&session, &holders),
        role,
        holders,
    })
}

pub async fn create(caller: Caller, Form(form): Form<Definition>) -> Result<Redirect, Error> {
    let (mut db, session) = caller.write().await?;
    let warrant = may_define(&session)?;
    let role = form.parse(None)?;
    check_offered(&session, &role, &[])?;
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
    let holders = db.holders(&session, &stored).await?;
    check_offered(&session, &stored, &holders)?;
    let role = form.parse(stored.id)?;
    check_offered(&session, &role, &[])?;
    let changes = can::Apply::authorize(session.team(), &session.me, effects(&holders, &role))?;
    db.save_role(warrant, &role).await?;
    db.apply(changes).await?;
    db.commit().await?;
    Ok(Redirect::to("/roles?done=saved"))
}

pub async fn delete(caller: Caller, Path(id): Path<i64>) -> Result<Redirect, Error> {
    let (mut db, session) = caller.write().await?;
    let warrant = may_define(&session)?;
    let role = db.custom_role(&session, id).await?;
    check_offered(&session, &role, &[])?;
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
