//! The resource, in a crate that knows nothing of gate-core.

pub mod document {
    pub struct Model {
        pub author: Option<String>,
        pub org: u32,
        pub shared: bool,
    }
}
