//! Re-exports gate-core, and declares roles for other crates to adopt.

pub use gate_core as auth;

#[derive(Clone, Copy, gate_core::Roles)]
#[non_exhaustive]
pub enum Role {
    Admin,
    Member,
}
