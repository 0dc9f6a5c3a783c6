//! A user type for each way of storing users, with its random policy and its table.

use gate_core::prelude::*;

include!(concat!(env!("OUT_DIR"), "/policies.rs"));

pub const CODES: [(i64, Role); 5] = [
    (0, Role::Owner),
    (1, Role::Admin),
    (3, Role::Editor),
    (2, Role::Member),
    (-7, Role::Member),
];

pub const LABELS: [(&str, Role); 4] = [
    ("O", Role::Owner),
    ("A", Role::Admin),
    ("E", Role::Editor),
    ("M", Role::Member),
];

impl TryFrom<i32> for Role {
    type Error = ();

    fn try_from(code: i32) -> Result<Self, ()> {
        let known = CODES.iter().find(|(known, _)| *known == i64::from(code));
        known.map(|&(_, role)| role).ok_or(())
    }
}

/// Each row also has a key of its own, a flag, and what the conditions read.
macro_rules! user {
    ($(#[$attribute:meta])* $name:ident { $($fields:tt)* } $table:ident { $($columns:tt)* }) => {
        #[derive(Debug, PrimaryRole, sqlx::FromRow)]
        $(#[$attribute])*
        pub struct $name {
            pub k: i32,
            #[gate(superuser)]
            pub root: bool,
            pub since: i32,
            pub locked: Option<bool>,
            $($fields)*
        }

        diesel::table! {
            #[sql_name = "people"]
            $table (k) {
                k -> Integer,
                root -> Nullable<Bool>,
                since -> Integer,
                locked -> Nullable<Bool>,
                $($columns)*
            }
        }
    };
}

user! {
    #[gate(roles = Role)]
    Texts {
        id: Option<String>,
        #[gate(role, default = Role::Member)] role: Option<String>,
        #[gate(scope)] org: Option<String>,
    }
    texts { id -> Nullable<Text>, role -> Nullable<Text>, org -> Nullable<Text>, }
}

user! {
    #[gate(roles = Role)]
    Numbers { id: i64, role: Option<i32>, #[gate(scope)] org: Option<i64>, }
    numbers { id -> BigInt, role -> Nullable<Integer>, org -> Nullable<BigInt>, }
}

user! {
    #[gate(roles = Role, role_with = Labels::role)]
    Labels { id: Vec<u8>, #[sqlx(rename = "role")] label: Option<String>, #[gate(scope)] org: i32, }
    labels { id -> Binary, role -> Nullable<Text>, org -> Integer, }
}

impl Labels {
    fn role(&self) -> Option<Role> {
        let known = LABELS
            .iter()
            .find(|(label, _)| Some(*label) == self.label.as_deref());
        known.map(|&(_, role)| role)
    }
}

user! {
    #[gate(roles = Role)]
    Highest {
        id: i64,
        #[gate(role, highest, default = Role::Member)] #[sqlx(try_from = "String")] role: Entries,
        #[gate(scope)] org: i32,
    }
    highest { id -> BigInt, role -> Nullable<Text>, org -> Integer, }
}

user! {
    #[gate(roles = Role)]
    Only {
        id: i64,
        #[gate(role, only)] #[sqlx(try_from = "String")] role: Entries,
        #[gate(scope)] org: i32,
    }
    only { id -> BigInt, role -> Nullable<Text>, org -> Integer, }
}

/// The entries of a JSON array of plain strings and nulls.
#[derive(Debug)]
pub struct Entries(Vec<Option<String>>);

impl Entries {
    fn iter(&self) -> impl Iterator<Item = &Option<String>> {
        self.0.iter()
    }
}

impl From<String> for Entries {
    fn from(json: String) -> Self {
        let entries = json.trim_matches(['[', ']']).split(',').map(str::trim);
        let unquoted = |entry: &str| Some(entry.strip_prefix('"')?.strip_suffix('"')?.to_owned());
        let entries = entries.filter(|entry| !entry.is_empty());
        Self(entries.map(unquoted).collect())
    }
}
