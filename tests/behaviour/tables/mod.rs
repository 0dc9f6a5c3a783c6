//! Tables of resources.

mod calls;
mod permissions;
mod random;
mod types;
