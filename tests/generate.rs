//! The build script of the tests: writes the policies that are too many or too large to keep as source.

#[path = "behaviour/tables/generate.rs"]
mod tables;

use std::fmt::Write;
use std::path::PathBuf;

use serde_json::Value;

fn list(case: &Value, key: &str, item: impl Fn(&Value) -> String) -> String {
    case[key]
        .as_array()
        .unwrap()
        .iter()
        .map(item)
        .collect::<Vec<_>>()
        .join(", ")
}

/// One call of the including test's `case!` for each recorded policy.
fn conformance(file: &str) -> String {
    println!("cargo::rerun-if-changed={file}");
    let mut source = String::new();
    for line in std::fs::read_to_string(file).unwrap().lines() {
        let case: Value = serde_json::from_str(line).unwrap();
        let text = |key: &str| case[key].as_str().unwrap();
        let users = list(&case, "users", |user| {
            let role = user[1]
                .as_str()
                .map_or("None".into(), |role| format!("Some(Role::{role})"));
            format!("({}, {role}, {}, {})", user[0], user[2], user[3])
        });
        let policy = text("policy")
            .replace("for User", "for User<Role>")
            .replace("pub policy", "#[derive(documented::Documented)] pub policy");
        let answers = [text("on_users"), text("on_roles"), text("permits")];
        let changes = case["role_changes"].as_str();
        writeln!(
            source,
            "case!({}, {{\n{policy}\n}}, [{users}], {answers:?}, {changes:?});",
            text("name")
        )
        .unwrap();
    }
    source
}

/// Each recorded policy of two files twice: as it is, and with enough permissions that its table is a literal.
fn both_forms() -> String {
    let mut source = String::new();
    for file in ["conditions", "design"] {
        let cases = std::fs::read_to_string(format!("conformance/{file}-answers.jsonl")).unwrap();
        for line in cases.lines().step_by(3) {
            let case: Value = serde_json::from_str(line).unwrap();
            let policy = case["policy"]
                .as_str()
                .unwrap()
                .replace("for User", "for User<Role>");
            let count = 1_024 / case["roles"].as_array().unwrap().len() + 1;
            let padding: String = (0..count).map(|n| format!(", Padding{n}")).collect();
            let (head, tail) = policy.split_once("pub permissions").unwrap();
            let padded = format!(
                "{head} pub permissions {}",
                tail.replacen(" }", &format!("{padding} }}"), 1)
            );
            let name = case["name"].as_str().unwrap();
            writeln!(source, "both!({name}, {{\n{policy}\n}}, {{\n{padded}\n}});").unwrap();
        }
    }
    source
}

/// The same rules at sizes on either side of each word boundary, and at both limits.
fn sizes() -> String {
    let mut source = String::new();
    for (roles, abilities) in [
        (7, 8),
        (8, 8),
        (64, 64),
        (65, 65),
        (128, 128),
        (256, 40),
        (9, 1023),
    ] {
        let names = |prefix: &str, count: usize| {
            (0..count)
                .map(|n| format!("{prefix}{n}, "))
                .collect::<String>()
        };
        let grants: String = (1..abilities)
            .map(|a| format!("R{} {{ A{a}: below }}\n", 1 + a % (roles - 2)))
            .collect();
        let last = roles - 1;
        writeln!(
            source,
            "size!(roles_{roles}_abilities_{abilities}, {{ pub roles Role {{ {} }} pub abilities Ability {{ {} }} \
             pub permissions Permission {{ P }} pub policy Staff {{\n{grants} * {{ A0: equal }} R{last} {{ P }} \
             * -> self {{ A1: allow }} superuser: R0 | flagged; }} }});",
            names("R", roles),
            names("A", abilities),
        )
        .unwrap();
    }
    source
}

/// Enums whose sets fill a word, need a second one, and are as large as they get.
fn set_sizes() -> String {
    let call = |count: usize| {
        let names: String = (0..count).map(|n| format!("P{n}, ")).collect();
        format!("size!(variants_{count}, {count}, {names});\n")
    };
    [64, 65, 1024].map(call).concat()
}

/// More conditional rules than a word has bits, on either side of rules that settle a question.
fn many_conditions() -> String {
    let rules = |n: u32| {
        let kick = if n.is_multiple_of(64) { " | Kick" } else { "" };
        format!(
            "forbid * {{ Ban: * }} if *facts == {n} => {n}_u32;\n* {{ Ban{kick}: equal }} if *facts == {};\n",
            100 + n
        )
    };
    let rules: String = (0..70).map(rules).collect();
    format!(
        "policy! {{ roles Role {{ Admin, Member }} abilities Ability {{ Ban, Kick }} \
         policy Staff(u32) {{\n{rules} Admin -> self {{ Ban: deny }} Admin {{ Ban: below }} }} }}"
    )
}

/// A module for each UI case that says how it would compile.
fn neighbours() -> String {
    let (mut source, mut names) = (String::new(), Vec::new());
    for topic in ["ui/proofs", "ui/strict", "ui/strict_constants"] {
        println!("cargo::rerun-if-changed={topic}");
        for file in std::fs::read_dir(topic)
            .unwrap()
            .map(|entry| entry.unwrap().path())
        {
            let case = std::fs::read_to_string(&file).unwrap();
            let parts = case
                .split_once("// Compiles as: ")
                .filter(|_| file.extension() == Some("rs".as_ref()));
            if let Some((before, rest)) = parts
                && let [line, _faulty, after] = rest.splitn(3, '\n').collect::<Vec<_>>()[..]
            {
                let name = file.file_stem().unwrap().display().to_string();
                writeln!(source, "mod {name} {{\n{before}{line}\n{after}}}").unwrap();
                names.push(name);
            }
        }
    }
    source + &format!("pub const ALL: &[&str] = &{names:?};")
}

fn main() {
    let out = PathBuf::from(std::env::var("OUT_DIR").unwrap());
    for name in ["conditions", "design", "php"] {
        let source = conformance(&format!("conformance/{name}-answers.jsonl"));
        std::fs::write(out.join(format!("{name}.rs")), source).unwrap();
    }
    std::fs::write(out.join("both_forms.rs"), both_forms()).unwrap();
    std::fs::write(out.join("tables.rs"), tables::random(24)).unwrap();
    std::fs::write(out.join("sizes.rs"), sizes()).unwrap();
    std::fs::write(out.join("set_sizes.rs"), set_sizes()).unwrap();
    std::fs::write(out.join("many_conditions.rs"), many_conditions()).unwrap();
    std::fs::write(out.join("neighbours.rs"), neighbours()).unwrap();
}
