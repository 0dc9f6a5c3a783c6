//! Part of the build script: random tables inside random policies, each also as the data that `random.rs` reads.

const ROLES: [&str; 3] = ["Admin", "Member", "Guest"];
/// `Create` and `ChangeRoleTo` would mean something in a policy.
const ABILITIES: [&str; 4] = ["View", "Create", "Edit", "ChangeRoleTo"];
/// Each as the table writes it, and as plain Rust.
const CONDITIONS: [(&str, &str); 6] = [
    ("target.shared", "target.shared"),
    ("facts.open", "facts.open"),
    ("!live", "target.archived"),
    (
        "live && (facts.open || target.shared)",
        "!target.archived && (facts.open || target.shared)",
    ),
    (
        "action != Doc::Edit || target.shared",
        "action != Doc::Edit || target.shared",
    ),
    (
        "!actor.read_only && live",
        "!actor.read_only && !target.archived",
    ),
];

struct Random(u64);

impl Random {
    fn below(&mut self, end: usize) -> usize {
        self.0 = self
            .0
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) as usize % end
    }

    fn one_in(&mut self, odds: usize) -> bool {
        self.below(odds) == 0
    }

    /// Some of the names, as a list and as a slice of paths.
    fn some(&mut self, names: &[&str], all: &str, prefix: &str) -> (String, String) {
        let bits = 1 + self.below((1 << names.len()) - 1);
        let (chosen, others): (Vec<_>, Vec<_>) =
            (0..names.len()).partition(|place| bits >> place & 1 == 1);
        let joined = |places: &[usize], prefix: &str, between: &str| {
            let names: Vec<String> = places
                .iter()
                .map(|&place| format!("{prefix}{}", names[place]))
                .collect();
            names.join(between)
        };
        let list = match others.len() {
            0 => all.into(),
            1 => format!("{all} except {}", joined(&others, "", "")),
            _ => joined(&chosen, "", " | "),
        };
        (list, format!("&[{}]", joined(&chosen, prefix, ", ")))
    }
}

fn only_if(wanted: bool, text: &str) -> &str {
    if wanted { text } else { "" }
}

fn policy(random: &mut Random) -> (String, String) {
    let [by_role, by_flag, no_guests, freezes, tokens] =
        [2, 2, 5, 3, 2].map(|odds| random.one_in(odds));
    let (word, verdict) = [
        ("allow", "Some(true)"),
        ("pass", "None"),
        ("deny", "Some(false)"),
    ][random.below(5) / 2];
    let (holders, paths) = random.some(&ROLES, "*", "Role::");
    let superusers = match (by_role, by_flag) {
        (false, false) => String::new(),
        _ => format!(
            "superuser: {}{}{}; superuser -> others {{ _: {word} }}",
            only_if(by_role, "Admin"),
            only_if(by_role && by_flag, " | "),
            only_if(by_flag, "flagged"),
        ),
    };
    let source = [
        &format!("{holders} {{ Extra }} {superusers}"),
        only_if(no_guests, "forbid Guest;"),
        only_if(freezes, "forbid if facts.frozen;"),
        only_if(tokens, "forbid harmful if actor.read_only;"),
    ];
    let data = format!(
        "Outer {{ by_role: {by_role}, by_flag: {by_flag}, verdict: {verdict}, no_guests: {no_guests}, \
         freezes: {freezes}, tokens: {tokens}, holders: {paths} }}"
    );
    (source.join(" "), data)
}

fn line(random: &mut Random, number: usize, has_owner: bool) -> (String, String) {
    let forbids = random.one_in(4);
    let with = !forbids && random.one_in(4);
    let (mut roles, paths) = random.some(&ROLES, "*", "Role::");
    let mut who = format!("Who::Roles({paths}, {})", forbids && roles.starts_with('*'));
    if forbids && random.one_in(3) {
        let is = random.one_in(2);
        roles = format!("{}superuser", only_if(!is, "* except "));
        who = format!("Who::Superuser({is})");
    }
    let (abilities, ability_paths) = random.some(&ABILITIES, "_", "Doc::");
    let targets = [
        ("*", "None"),
        ("own", "Some(true)"),
        ("* except own", "Some(false)"),
    ];
    let (target, own) = targets[random.below(if has_owner { 3 } else { 1 })];
    let condition = (!random.one_in(3)).then(|| CONDITIONS[random.below(CONDITIONS.len())]);
    let tail = condition.map_or(String::new(), |(text, _)| format!("if {text}"));
    let source = match forbids {
        true => format!("forbid {roles} {{ {abilities}: {target} }} {tail} => {number}_usize;"),
        false => format!(
            "{roles} {} {{ {abilities}: {target} }} {tail};",
            only_if(with, "with Extra")
        ),
    };
    let data = format!(
        "Line {{ forbids: {forbids}, who: {who}, with: {with}, abilities: {ability_paths}, own: {own}, \
         condition: |actor, action, target, facts| {} }}",
        condition.map_or("true", |(_, rust)| rust)
    );
    (source, data)
}

/// One call of `table!` for each.
pub fn random(count: u64) -> String {
    let case = |seed: u64| {
        let random = &mut Random(seed);
        let (policy, outer) = policy(random);
        let (has_owner, has_scope) = (!random.one_in(5), !random.one_in(4));
        let lines = (0..3 + random.below(6)).map(|number| line(random, number, has_owner));
        let (rules, lines): (Vec<String>, Vec<String>) = lines.unzip();
        format!(
            "table!(seed_{seed}, {{\npolicy! {{ use roles Role {{ Admin, Member, Guest }}; abilities Ability {{ Ban }} permissions Permission {{ Extra }}\n\
             #[gate(allow(unreachable))] policy Team(Org) for User {{ {policy} }} }}\n\
             policy! {{ use roles Role {{ Admin, Member, Guest }}; use abilities Doc {{ {} }};\n\
             #[gate(allow(unreachable{}))] resource Documents(Team<'_>) for User -> Document {{\n\
             {} {} let live = !target.archived;\n{}\n}} }} }},\n\
             Design {{ outer: {outer}, has_owner: {has_owner}, has_scope: {has_scope}, lines: &[{}] }});\n",
            ABILITIES.join(", "),
            only_if(!has_scope, ", scope"),
            only_if(has_owner, "owner: target.author;"),
            only_if(has_scope, "scope: target.org;"),
            rules.join("\n"),
            lines.join(",\n"),
        )
    };
    (0..count).map(case).collect()
}
