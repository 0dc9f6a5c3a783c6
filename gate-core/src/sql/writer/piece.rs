//! What a back end is given to write.

use alloc::borrow::Cow;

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

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Column {
    Key(Key),
    Role,
    Flag,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Key {
    Id,
    Scope,
}

/// What a back end can tell of the actor's id or scope. The more it tells, the shorter the SQL.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Known {
    /// Whether it is text, which a database may compare more loosely than Rust does.
    pub(crate) is_text: Option<bool>,
    pub(crate) is_null: Option<bool>,
}

impl Known {
    pub(crate) const NOTHING: Self = Self {
        is_text: None,
        is_null: None,
    };
}
