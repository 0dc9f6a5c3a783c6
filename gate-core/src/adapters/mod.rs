//! Impls for other crates' traits, each behind its feature.

#[cfg(feature = "axum-0_8")]
mod axum;
#[cfg(feature = "serde")]
mod serde;
#[cfg(feature = "sqlx-0_9")]
pub mod sqlx_0_9;
#[cfg(feature = "tracing")]
mod tracing;
