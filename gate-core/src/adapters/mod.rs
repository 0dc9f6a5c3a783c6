//! Impls for other crates' traits, each behind its feature.

mod absent;
#[cfg(feature = "actix-web-4")]
mod actix_web_4;
#[cfg(feature = "axum-0_8")]
mod axum;
#[cfg(feature = "diesel-2")]
pub mod diesel_2;
#[cfg(feature = "rocket-0_5")]
mod rocket_0_5;
#[cfg(feature = "sea-query-1")]
pub mod sea_query_1;
#[cfg(feature = "serde")]
pub(crate) mod serde;
#[cfg(feature = "sqlx-0_9")]
pub mod sqlx_0_9;
#[cfg(feature = "tracing")]
mod tracing;
