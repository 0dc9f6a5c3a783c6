//! The policy page, drawn from the matrix's rows, columns and cells.

use askama::Template;
use gate_core::matrix::{Cell, Heading, Requirement, Row, Table};
use gate_core::prelude_v2::*;

use crate::login::Caller;
use crate::pages::{Page, show};
use crate::policy::{Permission, Session};

#[derive(Template)]
#[template(path = "policy.html")]
struct Rules<'a> {
    session: &'a Session,
    requirements: Vec<&'a Requirement>,
    sections: [Section<'a>; 3],
}

struct Section<'a> {
    title: &'a str,
    legend: &'a str,
    table: &'a Table,
}

impl Section<'_> {
    /// Every member has a role, so the last column of the members' table is about nobody.
    fn columns(&self) -> &[Heading] {
        let columns = self.table.columns();
        columns.strip_suffix(&[Heading::NoRole]).unwrap_or(columns)
    }

    /// The rows of each ability, or those of all the permissions.
    fn groups(&self) -> impl Iterator<Item = &[Row]> {
        let rows = self.table.rows();
        rows.chunk_by(|a, b| a.actor().is_none() || a.action() == b.action())
    }
}

fn allows_any(row: &Row) -> bool {
    let is_empty = |cell: &Cell| matches!(cell, Cell::Denied | Cell::NotApplicable);
    !row.cells().iter().all(is_empty)
}

/// The policy's names and conditions, for a reader who is no programmer: `ChangeRoleTo` becomes "Change role to".
fn words(text: impl ToString) -> String {
    let text = (text.to_string())
        .replace("!read_only", "a login, and not a read-only token")
        .replace("!(facts.owners <= 1)", "not the last")
        .replace("||", "or");
    let mut words = String::new();
    for c in text.chars() {
        if c.is_uppercase() && words.ends_with(char::is_lowercase) {
            words.extend([' ', c.to_ascii_lowercase()]);
        } else {
            words.push(c);
        }
    }
    words
}

pub async fn page(caller: Caller) -> Page {
    let (_, session) = caller.read().await?;
    session
        .team()
        .authorize_permission(&session.me, Permission::SeePolicy)?;
    let (team, documents) = (session.team().matrix(), session.documents().matrix());
    // What binds everyone is in no cell. The documents' table repeats the policy's, and the page says each once.
    let mut requirements =
        Vec::from_iter(team.requirements().iter().chain(documents.requirements()));
    requirements.sort_by_key(|requirement| requirement.condition());
    requirements.dedup_by_key(|requirement| requirement.condition());
    let sections = [
        Section {
            title: "Permissions",
            legend: "A permission is held if the member's custom role adds it.",
            table: team.permissions(),
        },
        Section {
            title: "On members",
            legend: "Each column is whom it is done to. Senior means that the one who acts joined first.",
            table: team.abilities(),
        },
        Section {
            title: "On documents",
            legend: "Each column is whose document it is done to.",
            table: documents.abilities(),
        },
    ];
    show(&Rules {
        session: &session,
        requirements,
        sections,
    })
}
