use alloc::string::String;

/// Why a table of grants was refused. `Display` names the place and the cause.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct GrantsError {
    pub(super) message: String,
}

impl GrantsError {
    pub(super) fn new(message: impl core::fmt::Display) -> Self {
        Self {
            message: alloc::string::ToString::to_string(&message),
        }
    }
}
