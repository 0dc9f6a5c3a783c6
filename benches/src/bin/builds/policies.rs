//! The programs whose `cargo check` is timed.

use gate_benches::generate;

const USE: &str = "use gate_core::prelude::*;\n#[derive(PrimaryRole)]\npub struct User { id: u64, role: Role, #[gate(superuser)] root: bool }\n\
    fn main() { let user = User { id: 1, role: Role::R0, root: false }; println!(\"{}\", Staff.allows(&user, Ability::A0, &user)); }\n";

/// A policy of each size, as it is written without `strict` and with it.
pub fn sizes() -> Vec<(&'static str, [String; 2])> {
    let either = |policy: String| [policy.clone(), policy];
    vec![
        ("One line", either(full(1, 1))),
        ("8 × 16", either(full(8, 16))),
        ("64 × 64", either(full(64, 64))),
        ("64 × 64 by rank", either(ranked(64))),
        ("128 × 128", either(full(128, 128))),
        ("256 × 1,024, with proofs", [false, true].map(at_the_limits)),
        (
            "64 `let` lines, and 50 proofs with `if`",
            either(with_conditions()),
        ),
    ]
}

pub fn program(policy: &str) -> String {
    format!("{policy}{USE}")
}

pub fn level_1(policy: &str) -> String {
    program(&policy.replace("pub policy", "#[gate(strict, allow(flag))] pub policy"))
}

pub fn level_2(policy: &str) -> String {
    level_1(&with_kinds(policy)).replace("(strict,", "(strict = 2,")
}

pub fn full(roles: usize, abilities: usize) -> String {
    let rules = generate::cells(roles, abilities, 1, 1);
    generate::policy(roles, &generate::abilities(abilities), &rules)
}

/// Abilities that end in the four which hand out roles or take over users, and the line that grants those.
fn with_steps(count: usize) -> (Vec<String>, &'static str) {
    let mut abilities = generate::abilities(count - 4);
    abilities.extend(["Invite", "Impersonate", "ChangeRoleFrom", "ChangeRoleTo"].map(String::from));
    (
        abilities,
        "* { Invite | Impersonate | ChangeRoleFrom | ChangeRoleTo: below }\n",
    )
}

/// The lowest rank has nobody below it.
fn ranked(size: usize) -> String {
    let (abilities, steps) = with_steps(size);
    let cell = |role: usize| {
        (0..size - 4).map(move |ability| format!("R{role} {{ A{ability}: below }}\n"))
    };
    let rules: String = (0..size - 1).flat_map(cell).collect();
    generate::policy(size, &abilities, &(rules + steps))
}

/// 256 roles and 1,024 abilities, with superusers, a grant and a self override on each ability, and proofs that need
/// every kind of chain. Unless every role has every grant, those steps are gains.
fn at_the_limits(without_gains: bool) -> String {
    let (abilities, steps) = with_steps(1024);
    let rules = |ability: usize| {
        let role = format!("R{}", 1 + ability % 254);
        let granted = if without_gains { "*" } else { &role };
        format!("{granted} {{ A{ability}: below }}\n{role} -> self {{ A{ability}: allow }}\n")
    };
    let grants: String = (0..1020).map(rules).collect();
    let proofs: String = (2..256)
        .step_by(16)
        .map(|role| format!("assert never R{role} {{ _: R0 }};\n"))
        .collect();
    let rest =
        "superuser: R0 | flagged;\nassert never * { _: R0 };\nassert can R1 { A0: below };\n";
    generate::policy(256, &abilities, &format!("{grants}{proofs}{steps}{rest}"))
}

/// 64 `let` lines in 64 grants and 64 forbids, and 50 assertions with `if`. A grant that read `actor` would be a gain, so
/// only forbids do. The steps need every such `let`, so nobody escapes one.
fn with_conditions() -> String {
    let (abilities, steps) = with_steps(68);
    let rules = |n: usize| {
        let (user, of_target, next) = (["actor", "target"][n % 2], n | 1, (n + 1) % 64);
        format!(
            "let c{n} = {user}.id == {n};\n* {{ A{n}: below }} if c{of_target};\nforbid * {{ A{n}: R7 }} if !c{next};\n"
        )
    };
    let proof = |n: usize| match n % 2 {
        0 => format!("assert never * {{ A{n}: * }} if !c{};\n", n + 1),
        _ => format!("assert can * {{ A{n}: below }} if c{n} && c{};\n", n + 1),
    };
    let rules: String = (0..64).map(rules).chain((0..50).map(proof)).collect();
    let limited = format!("forbid {}", steps.replace("below", "*"));
    let limits: Vec<String> = (0..64).step_by(2).map(|n| format!("c{n}")).collect();
    generate::policy(
        8,
        &abilities,
        &format!("{rules}{steps}{limited} if !({});\n", limits.join(" && ")),
    )
    .replace("policy Staff", "policy Staff for User")
}

/// Each permission is optional for all but the first of 8 roles, and opens an ability of its own.
pub fn optional(count: usize, level: &str) -> String {
    let (abilities, steps) = with_steps(count + 4);
    let permissions: Vec<String> = (0..count).map(|n| format!("P{n}")).collect();
    let permissions = permissions.join(", ");
    let blocks: String = (0..count)
        .map(|n| format!("* with P{n} {{ A{n}: below }}\n"))
        .collect();
    let rules = format!(
        "R0 {{ {permissions} }}\noptional * except R0 {{ {permissions} }}\n{blocks}{steps}"
    );
    let heading =
        format!("pub permissions Permission {{ {permissions} }}\n#[gate({level})] pub policy");
    let policy =
        with_kinds(&generate::policy(8, &abilities, &rules)).replace("pub policy", &heading);
    let user = USE
        .replace(
            "#[gate(superuser)] root: bool",
            "#[gate(permissions)] held: gate_core::SetOf<Permission>",
        )
        .replace("root: false", "held: Default::default()");
    format!("{policy}{user}")
}

/// Marks the abilities `A0..` as plain.
fn with_kinds(policy: &str) -> String {
    let marked = |line: &str| match line.starts_with("pub abilities") {
        true => {
            line.replace("{ A", "{ #[gate(plain)] A")
                .replace(", A", ", #[gate(plain)] A")
                + "\n"
        }
        false => format!("{line}\n"),
    };
    policy.lines().map(marked).collect()
}

/// A policy, and tables of ten lines on it. Each has its own type of resource, and one call. Unless they stand `together`,
/// each also has its own `policy!` and abilities.
pub fn tables(count: usize, together: bool) -> String {
    const POLICY: &str = "use gate_core::prelude_v2::*;
        policy! {
            pub roles Role { Owner, Admin, Editor, Member, Guest }
            pub abilities Ability { View }
            pub policy Team for User { * { View: * } superuser: Owner; forbid if actor.suspended; }
        }
        #[derive(PrimaryRole)]
        pub struct User { id: u64, role: Role, #[gate(scope)] org: u32, suspended: bool }
        fn main() {}\n";
    const ENUMS: &str = "use roles Role { Owner, Admin, Editor, Member, Guest };
        pub abilities Ability@ { View, Comment, Edit, Share, Delete }\n";
    const TABLE: &str = "pub resource Table$(Team) for User -> Thing$ {
            owner: target.author;
            scope: target.org;
            let open = target.shared;
            Admin { _: * }
            Editor { View | Comment | Edit: * }
            Editor | Member { Share | Delete: own }
            Member { View | Comment | Edit: own }
            Member | Guest { View: * } if open;
            forbid * { Edit: * } if target.archived => \"it is archived\";
            assert never Guest except superuser { Delete: * };
        }\n";
    const CALL: &str = "pub struct Thing$ { author: u64, org: u32, shared: bool, archived: bool }
        pub fn edits$(user: &User, thing: &Thing$) -> bool { Table$(Team).allows(user, Ability@::Edit, thing) }\n";
    let all: Vec<usize> = (0..count).collect();
    let invocation = |numbers: &[usize]| {
        let each = |text: &str| -> String {
            numbers
                .iter()
                .map(|n| text.replace('$', &n.to_string()))
                .collect()
        };
        format!("policy! {{ {ENUMS}{} }}\n{}", each(TABLE), each(CALL))
            .replace('@', &numbers[0].to_string())
    };
    let tables: String = all
        .chunks(if together { count } else { 1 })
        .map(invocation)
        .collect();
    format!("{POLICY}{tables}")
}
