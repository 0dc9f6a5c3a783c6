//! A copy of the library, for a throwaway crate to depend on.

use std::path::{Path, PathBuf};
use std::process::Command;

use gate_benches::report::Fallible;

use crate::project::{HERE, Project, output, scratch};

pub struct Checkout {
    /// Keeps its crates apart from those of the other checkout.
    side: &'static str,
    pub root: PathBuf,
}

impl Checkout {
    pub fn ours() -> Self {
        Self {
            side: "ours",
            root: Path::new(HERE).join(".."),
        }
    }

    /// The checkout in a folder, or else a revision of this repository.
    pub fn other(name: &str) -> Fallible<Self> {
        let side = "other";
        if Path::new(name).join("gate-core").is_dir() {
            return Ok(Self {
                side,
                root: std::path::absolute(name)?,
            });
        }
        let git = |arguments: &[&str]| {
            output(
                Command::new("git")
                    .args(arguments)
                    .current_dir(Self::ours().root),
            )
        };
        let [commit, _] = git(&["rev-parse", "--verify", &format!("{name}^{{commit}}")])?;
        let root = scratch(commit.trim())?;
        let archive = root.with_extension("tar");
        git(&[
            "archive",
            &format!("--output={}", archive.display()),
            commit.trim(),
        ])?;
        output(
            Command::new("tar")
                .arg("-xf")
                .arg(archive)
                .current_dir(&root),
        )?;
        Ok(Self { side, root })
    }

    pub fn project(&self, name: &str) -> Fallible<Project> {
        self.project_with(name, "[dependencies]")
    }

    /// `rest` goes on from the manifest's `[package]`, and ends among its dependencies.
    pub fn project_with(&self, name: &str, rest: &str) -> Fallible<Project> {
        let rest = format!("{rest}\ngate-core.path = {:?}", self.root.join("gate-core"));
        Project::new(&format!("{}-{name}", self.side), &rest)
    }
}
