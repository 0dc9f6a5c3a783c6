use gate_core::prelude::*;

#[derive(Clone, Copy, Roles)]
pub struct Role;

fn main() {}
