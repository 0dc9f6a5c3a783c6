use gate_core::prelude::*;

#[derive(Clone, Copy, Roles)]
#[gate(sea_orm = "role")]
pub enum Role { Admin, Member }

fn main() {}
