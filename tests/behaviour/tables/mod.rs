//! Tables of resources.

mod calls;
mod permissions;
