//! What a back end is given to write.

use alloc::borrow::Cow;
use alloc::string::String;
use core::any::type_name;

use crate::sql::table::{Column, Key};

#[derive(Clone, Debug)]
pub(crate) enum Piece {
    Sql(Cow<'static, str>),
    Column(Column),
    /// The actor's id or scope, to be bound.
    Key(Key),
    /// A value to be bound.
    Text(Cow<'static, str>),
    /// A value to be bound.
    Integer(i64),
    /// The SQL of the named condition at this index.
    Given(usize),
}

/// What a back end can tell of the actor's id or scope. The more it tells, the shorter the SQL.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Known {
    /// Whether it is text, which a database may compare more loosely than Rust does.
    pub(crate) is_text: Option<bool>,
    pub(crate) is_null: Option<bool>,
    /// Whether PostgreSQL is sent it as `text` or `varchar`, and does not take its type from the column.
    pub(crate) is_sent_as_text: bool,
}

impl Known {
    pub(crate) const NOTHING: Self = Self {
        is_text: None,
        is_null: None,
        is_sent_as_text: false,
    };

    /// No trait can tell, as users could not implement one for another crate's type. A name that is not known here only
    /// makes the SQL longer.
    pub(crate) fn of_type<T: ?Sized>() -> Self {
        let name = type_name::<T>().trim_start_matches('&');
        let is_text = match name {
            "i16" | "i32" | "i64" | "u16" | "u32" | "u64" | "uuid::Uuid" => false,
            _ if name == type_name::<String>() || name == "str" => true,
            _ => return Self::NOTHING,
        };
        Self {
            is_text: Some(is_text),
            is_null: Some(false),
            ..Self::NOTHING
        }
    }
}
