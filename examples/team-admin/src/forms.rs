//! What the forms post. None of it is trusted, and a field that is not named here is never read.

use std::collections::BTreeSet;

use gate_core::prelude_v2::*;

use crate::error::Error;
use crate::policy::{Document, Role};
use crate::roles::NamedRole;

const LONGEST_NAME: usize = 60;
const LONGEST_HOST: usize = 190;

pub fn name(text: &str) -> Result<String, Error> {
    let text = text.trim();
    let fits = (1..=LONGEST_NAME).contains(&text.chars().count());
    // A browser would post a line break back in another form.
    let is_one_line = !text.contains(char::is_control);
    (fits && is_one_line)
        .then(|| text.into())
        .ok_or(Error::BadName)
}

/// An address in lower case, so that another spelling of a member's is not taken for a newcomer's.
pub fn email(text: &str) -> Result<String, Error> {
    let text = text.trim();
    match text.split('@').collect::<Vec<_>>()[..] {
        [mailbox, host]
            if (1..=LONGEST_NAME).contains(&mailbox.len())
                && (1..=LONGEST_HOST).contains(&host.len())
                && text.bytes().all(|byte| byte.is_ascii_graphic()) =>
        {
            Ok(text.to_ascii_lowercase())
        }
        _ => Err(Error::BadEmail),
    }
}

#[derive(serde::Deserialize)]
pub struct Invitation {
    pub email: String,
    pub role: String,
}

/// It has no address and no date of joining. One is who someone is, and the policy reads the other, so to be editable
/// each would need an ability of its own.
#[derive(serde::Deserialize)]
pub struct Profile {
    pub name: String,
    pub role: String,
}

/// The ticked boxes, as `id=3&id=5`.
#[derive(serde::Deserialize)]
#[serde(transparent)]
pub struct Selection(Vec<(String, i64)>);

impl Selection {
    /// Each id once.
    pub fn ids(self) -> Result<BTreeSet<i64>, Error> {
        let ids: BTreeSet<i64> = values(&self.0, "id").copied().collect();
        (!ids.is_empty())
            .then_some(ids)
            .ok_or(Error::NobodySelected)
    }
}

/// A custom role, as `name=Editor&base=Member&Member=recruit`. Each base has its own boxes, so the form needs no script.
#[derive(serde::Deserialize)]
#[serde(transparent)]
pub struct Definition(Vec<(String, String)>);

impl Definition {
    pub fn parse(&self, id: Option<i64>) -> Result<NamedRole, Error> {
        let field = |key| values(&self.0, key).next().map_or("", String::as_str);
        let (name, base) = (name(field("name"))?, Role::from_stored(field("base"))?);
        if Role::from_typed(&name).is_ok() {
            return Err(Error::NameTaken);
        }
        Ok(NamedRole {
            id,
            name,
            base,
            permissions: SetOf::from_stored(values(&self.0, base.stored_name()))?,
        })
    }
}

#[derive(serde::Deserialize)]
pub struct Contents {
    title: String,
    body: String,
    #[serde(default)]
    shared: bool,
}

impl Contents {
    /// The document as the form would leave it, with the same author and organisation.
    pub fn applied_to(self, before: &Document) -> Result<Document, Error> {
        Ok(Document {
            title: name(&self.title)?,
            body: self.body,
            shared: self.shared,
            ..before.clone()
        })
    }
}

fn values<'a, T>(fields: &'a [(String, T)], key: &str) -> impl Iterator<Item = &'a T> {
    let named = fields.iter().filter(move |(name, _)| name == key);
    named.map(|(_, value)| value)
}
