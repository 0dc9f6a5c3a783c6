//! What the forms post. None of it is trusted: a client can send any field with any value.

use std::collections::BTreeSet;

use gate_core::Named;

use crate::error::Error;
use crate::policy::{Member, Role};

const LONGEST_NAME: usize = 60;

/// An address in lower case, so that another spelling of a member's is not taken for a newcomer's.
pub struct Email(String);

impl Email {
    fn parse(text: &str) -> Result<Self, Error> {
        let text = text.trim();
        match text.split('@').collect::<Vec<_>>()[..] {
            [mailbox, host]
                if (1..=LONGEST_NAME).contains(&mailbox.len())
                    && (1..=190).contains(&host.len())
                    && text.bytes().all(|byte| byte.is_ascii_graphic()) =>
            {
                Ok(Self(text.to_ascii_lowercase()))
            }
            _ => Err(Error::BadEmail),
        }
    }

    pub fn as_str(&self) -> &str {
        &self.0
    }

    /// The part before the `@`, which is a newcomer's name until they edit it.
    pub fn mailbox(&self) -> &str {
        self.0.split('@').next().unwrap_or_default()
    }
}

#[derive(serde::Deserialize)]
pub struct Invitation {
    email: String,
    role: String,
}

impl Invitation {
    pub fn parse(&self) -> Result<(Email, Role), Error> {
        Ok((Email::parse(&self.email)?, self.role.parse()?))
    }
}

/// The edit form, which posts every field whether or not it changed.
#[derive(serde::Deserialize)]
pub struct Profile {
    id: i64,
    org: String,
    email: String,
    name: String,
    role: String,
    joined: String,
}

impl Profile {
    /// The member as the form would leave them.
    pub fn applied_to(self, before: &Member) -> Result<Member, Error> {
        let name = self.name.trim();
        if !(1..=LONGEST_NAME).contains(&name.chars().count()) {
            return Err(Error::BadName);
        }
        // `authorize_save` compares the id, the scope and the role, and nothing else. But an address is who someone
        // is, and the policy reads `joined`: to be editable, each would need an ability of its own.
        if self.email != before.email || self.joined != before.joined {
            return Err(Error::FixedField);
        }
        Ok(Member {
            id: self.id,
            org: self.org,
            email: self.email,
            name: name.into(),
            role: self.role.parse::<Role>()?.stored_name().into(),
            joined: self.joined,
        })
    }
}

/// The ticked boxes, as `id=3&id=5`.
#[derive(serde::Deserialize)]
#[serde(transparent)]
pub struct Selection(Vec<(Checkbox, i64)>);

#[derive(serde::Deserialize)]
#[serde(rename_all = "lowercase")]
enum Checkbox {
    Id,
}

impl Selection {
    /// Each id once.
    pub fn ids(self) -> Result<BTreeSet<i64>, Error> {
        if self.0.is_empty() {
            return Err(Error::NobodySelected);
        }
        Ok(self.0.into_iter().map(|(_, id)| id).collect())
    }
}
