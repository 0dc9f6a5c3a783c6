//! Grants that a customer narrows in a file: `cargo run --features files --example grant_file [FILE]`.

use std::process::ExitCode;

use gate_core::Grants;
use gate_core::prelude_v2::*;

policy! {
    pub roles Role { SiteAdmin, Moderator, Member }
    pub abilities Ability { View, Ban }
    pub permissions Permission { OpenDashboard }
    #[gate(strict = 2)]
    pub policy Staff { SiteAdmin | Moderator { View: *, Ban: below, OpenDashboard } }
}

const SAMPLE: &str =
    "[site_admin]\nview = ['moderator', 'member']\nban = 'member'\nopen_dashboard = true";

fn load(path: Option<String>) -> Result<Grants<Staff>, Box<dyn std::error::Error>> {
    Ok(match path {
        Some(path) if path.to_lowercase().ends_with(".json") => {
            Grants::from_json(std::fs::read(path)?)?
        }
        Some(path) => Grants::from_toml(std::fs::read(path)?)?,
        None => Grants::from_toml(SAMPLE)?,
    })
}

fn main() -> ExitCode {
    match load(std::env::args().nth(1)) {
        Ok(grants) => print!("{}", Staff.with(&grants).matrix()),
        Err(error) => {
            eprintln!("{error}");
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}
