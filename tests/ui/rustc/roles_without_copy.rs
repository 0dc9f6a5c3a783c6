use gate_core::prelude::*;

#[derive(Roles)]
pub enum Role { Admin, Member }

fn main() {}
