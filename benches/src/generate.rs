//! The source of generated policies, shared by the build script and the build-time benchmark.

use std::fmt::Write;

/// A `policy!` with roles `R0..` and abilities `A0..`, and `rules` as its body.
pub fn policy(roles: usize, abilities: &[String], rules: &str) -> String {
    let roles: Vec<String> = (0..roles).map(|role| format!("R{role}")).collect();
    let (roles, abilities) = (roles.join(", "), abilities.join(", "));
    format!(
        "gate_core::policy! {{\npub roles Role {{ {roles} }}\npub abilities Ability {{ {abilities} }}\npub policy Staff {{\n{rules}}}\n}}\n"
    )
}

pub fn abilities(count: usize) -> Vec<String> {
    (0..count).map(|ability| format!("A{ability}")).collect()
}

/// One rule for one in `every` of the role × ability cells. Each names up to `targets` random roles that do not outrank
/// the actor, so the escalation and unreachable checks run and pass.
pub fn cells(roles: usize, abilities: usize, every: usize, targets: usize) -> String {
    let mut random = fastrand::Rng::with_seed(1);
    let mut rules = String::new();
    for (role, ability) in
        (0..roles).flat_map(|role| (0..abilities).map(move |ability| (role, ability)))
    {
        if random.usize(..every) == 0 {
            let names: Vec<String> = random
                .choose_multiple(role..roles, targets)
                .iter()
                .map(|target| format!("R{target}"))
                .collect();
            let _ = writeln!(rules, "R{role} {{ A{ability}: {} }}", names.join(" | "));
        }
    }
    rules
}
