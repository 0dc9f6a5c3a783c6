use gate_core::prelude::*;

#[derive(Clone, Copy, Roles)]
pub enum Role<const N: usize> { Admin }

fn main() {}
