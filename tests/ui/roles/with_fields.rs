use gate_core::prelude::*;

#[derive(Clone, Copy, Roles)]
pub enum Role { Admin, Custom(u8) }

fn main() {}
