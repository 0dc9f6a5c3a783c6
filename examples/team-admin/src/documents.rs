//! The documents' routes, under the table `Documents`.

use askama::Template;
use axum::Form;
use axum::extract::{Path, Query};
use axum::response::Redirect;
use gate_core::prelude_v2::*;

use crate::database::UNSAVED;
use crate::error::Error;
use crate::forms::Contents;
use crate::login::Caller;
use crate::pages::{Notice, Page, show};
use crate::policy::{DocAbility, Document, Member, Permission, Session, can_doc};

#[derive(Template)]
#[template(path = "documents.html")]
struct List<'a> {
    session: &'a Session,
    notice: Notice,
    rows: Vec<Row<'a>>,
    creates: bool,
}

struct Row<'a> {
    document: Document,
    can: SetOf<DocAbility>,
    /// `None` if they have left, or the reader may not see them.
    author: Option<&'a Member>,
}

pub async fn list(caller: Caller, Query(notice): Query<Notice>) -> Page {
    let (mut db, session) = caller.read().await?;
    let (table, me) = (session.documents(), &session.me);
    let members = db.members(&session).await?;
    let documents = db.documents(&session).await?;
    let rows = documents.into_iter().map(|document| Row {
        can: table.abilities(me, &document),
        author: members.iter().find(|m| Some(m.id) == document.author),
        document,
    });
    show(&List {
        session: &session,
        notice,
        rows: rows.collect(),
        creates: table.allows(me, DocAbility::Create, &blank(me)),
    })
}

#[derive(Template)]
#[template(path = "document.html")]
struct Open<'a> {
    session: &'a Session,
    document: &'a Document,
    is_new: bool,
    can: SetOf<DocAbility>,
    changes_sharing: bool,
}

fn page(session: &Session, document: &Document) -> Page {
    let (table, me) = (session.documents(), &session.me);
    let flipped = Document {
        shared: !document.shared,
        ..document.clone()
    };
    show(&Open {
        session,
        document,
        is_new: document.id == UNSAVED,
        can: table.abilities(me, document),
        changes_sharing: table.allows_save(me, DocAbility::Edit, document, &flipped),
    })
}

pub async fn new(caller: Caller) -> Page {
    let (_, session) = caller.read().await?;
    let draft = can_doc::Create::authorize(session.documents(), &session.me, blank(&session.me))?;
    page(&session, &draft)
}

pub async fn open(caller: Caller, Path(id): Path<i64>) -> Page {
    let (mut db, session) = caller.read().await?;
    page(&session, &db.document(&session, id).await?)
}

pub async fn create(caller: Caller, Form(form): Form<Contents>) -> Result<Redirect, Error> {
    let (mut db, session) = caller.write().await?;
    let draft = form.applied_to(&blank(&session.me))?;
    let warrant = can_doc::Create::authorize(session.documents(), &session.me, draft)?;
    db.add_document(warrant).await?;
    db.commit().await?;
    Ok(Redirect::to("/documents?done=saved"))
}

pub async fn save(
    caller: Caller,
    Path(id): Path<i64>,
    Form(form): Form<Contents>,
) -> Result<Redirect, Error> {
    let (mut db, session) = caller.write().await?;
    let (table, me) = (session.documents(), &session.me);
    let before = db.document(&session, id).await?;
    let after = form.applied_to(&before)?;
    // Asked of both. An admin may edit what is shared, and so may not make it private.
    let before = can_doc::Edit::authorize(table, me, before)?;
    let after = can_doc::Edit::authorize(table, me, after)?;
    db.save_document(before, after).await?;
    db.commit().await?;
    Ok(Redirect::to("/documents?done=saved"))
}

pub async fn delete(caller: Caller, Path(id): Path<i64>) -> Result<Redirect, Error> {
    let (mut db, session) = caller.write().await?;
    let document = db.document(&session, id).await?;
    let warrant = can_doc::Delete::authorize(session.documents(), &session.me, document)?;
    db.delete_document(warrant).await?;
    db.commit().await?;
    Ok(Redirect::to("/documents?done=deleted"))
}

fn blank(author: &Member) -> Document {
    Document {
        id: UNSAVED,
        org: author.org.clone(),
        author: Some(author.id),
        ..Document::default()
    }
}
