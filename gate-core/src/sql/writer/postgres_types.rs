//! The built-in types of PostgreSQL that a query asks about.

use alloc::string::ToString;

use super::Writer;

/// Each with its object id, which is the same in every database.
#[derive(Clone, Copy)]
pub(super) enum PostgresType {
    Bytea = 17,
    BigInt = 20,
    SmallInt = 21,
    Integer = 23,
    Text = 25,
    Varchar = 1043,
    Numeric = 1700,
    Uuid = 2950,
}

impl PostgresType {
    /// Those whose `=` is Rust's.
    pub(super) const NO_TEXT: &[Self] = &[
        Self::Bytea,
        Self::BigInt,
        Self::SmallInt,
        Self::Integer,
        Self::Numeric,
        Self::Uuid,
    ];
}

impl Writer<'_> {
    /// Follows the object id of a type.
    #[inline]
    pub(super) fn type_in(&mut self, types: &[PostgresType]) {
        self.sql(" IN (");
        self.separated(types, ", ", |writer, &of| {
            writer.sql((of as u32).to_string())
        });
        self.sql(")");
    }
}
