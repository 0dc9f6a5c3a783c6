use gate_core::prelude::*;

#[derive(Clone, Copy, Roles)]
pub enum Role { #[gate(priority = 1)] Admin, Member }

fn main() {}
