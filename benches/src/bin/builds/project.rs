//! Throwaway crates, and timing cargo on them.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

use gate_benches::report::Fallible;

pub const HERE: &str = env!("CARGO_MANIFEST_DIR");
const GNU_TIME: &str = "/usr/bin/time";

/// What a run of cargo took.
#[derive(Clone, Copy)]
pub struct Cost {
    pub seconds: f64,
    /// Where GNU time is installed: the seconds on all processors together, and the peak megabytes.
    pub usage: Option<(f64, usize)>,
}

/// Runs a command, and gives its standard output and its standard error.
pub fn output(command: &mut Command) -> Fallible<[String; 2]> {
    let output = command.output()?;
    let log = String::from_utf8(output.stderr)?;
    if !output.status.success() {
        eprint!("{log}");
        return Err(format!("{command:?} failed").into());
    }
    Ok([String::from_utf8(output.stdout)?, log])
}

/// A folder for throwaway files, in this program's own target folder.
pub fn scratch(name: &str) -> Fallible<PathBuf> {
    let folder = std::env::current_exe()?
        .with_file_name("scratch")
        .join(name);
    std::fs::create_dir_all(&folder)?;
    Ok(folder)
}

pub struct Project(PathBuf);

impl Project {
    /// `rest` goes on from the manifest's `[package]`. The crates that it names have the versions in our lock file.
    pub fn new(name: &str, rest: &str) -> Fallible<Self> {
        let folder = scratch(name)?;
        std::fs::create_dir_all(folder.join("src"))?;
        let manifest =
            format!("[workspace]\n[package]\nname = \"timed\"\nedition = \"2024\"\n{rest}\n");
        std::fs::write(folder.join("Cargo.toml"), manifest)?;
        std::fs::copy(
            Path::new(HERE).join("Cargo.lock"),
            folder.join("Cargo.lock"),
        )?;
        Ok(Self(folder))
    }

    pub fn write(&self, source: &str) -> Fallible<()> {
        Ok(std::fs::write(self.0.join("src/main.rs"), source)?)
    }

    /// Gives what cargo printed, and what it took.
    pub fn cargo(&self, arguments: &[&str]) -> Fallible<(String, Cost)> {
        let measured = cfg!(target_os = "linux") && Path::new(GNU_TIME).exists();
        let mut command = Command::new(if measured { GNU_TIME } else { "cargo" });
        if measured {
            command.args(["-f", "%U %S %M", "cargo"]);
        }
        command.arg("--quiet").args(arguments).current_dir(&self.0);
        let start = Instant::now();
        let [printed, log] = output(command.env("CARGO_TARGET_DIR", self.0.join("target")))?;
        let seconds = start.elapsed().as_secs_f64();
        let numbers = log.lines().last().unwrap_or("").split(' ');
        let usage = match numbers.flat_map(str::parse).collect::<Vec<f64>>()[..] {
            [user, system, kilobytes] if measured => {
                Some((user + system, kilobytes as usize / 1024))
            }
            _ => None,
        };
        Ok((printed, Cost { seconds, usage }))
    }

    /// Checks a program in full, without an incremental cache. Its dependencies stay built.
    pub fn check(&self, source: &str) -> Fallible<Cost> {
        self.write(source)?;
        self.cargo(&["clean", "--package", "timed"])?;
        Ok(self.cargo(&["check"])?.1)
    }

    pub fn clean_build(&self, source: &str) -> Fallible<Cost> {
        self.write(source)?;
        self.cargo(&["fetch"])?;
        self.cargo(&["clean"])?;
        Ok(self.cargo(&["build", "--release"])?.1)
    }
}
