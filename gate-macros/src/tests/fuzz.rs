//! A quick, seeded run of what `tests/fuzz` does at length: no input makes a macro panic or hang, or write
//! code that does not parse.

use fastrand::Rng;
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};

use super::spec::Spec;
use super::{rounds, well_formed};
use crate::pipeline;

const POLICY: &str = r#"
    #[gate(ord, crate = a::b, rename_all = "kebab-case")] #[derive(Debug, Display)] #[cfg_attr(a, derive(Eq))]
    pub(crate) roles Role { Owner = 1 << 2, #[gate(rename = "a", alias = "b")] Admin, r#Member }
    use abilities x::Ability { View, Create, #[gate(takeover)] Ban, ChangeRoleFrom, ChangeRoleTo };
    permissions Permission { Dashboard }
    #[gate(strict, warrants = can, allow(unreachable))] pub policy Staff(Org<'_>) for Session<'_> -> User<'_> {
        let senior = actor.since < target.since; let fit = !(senior || f::<A, B>(action)) && if facts.a { b } else { c };
        * except Owner { _ except View: equal | self except Admin } if fit && !senior else No::<A, B>::X, "no";
        forbid superuser except flagged if let Some(x) = facts.z => No::Y; assert never Member { Ban: * } if !fit;
        /// Docs.
        Admin | Member { View: *, #[gate(allow(escalation))] _: below | equal, Dashboard }
        * -> self { View: allow, _: deny } superuser: Owner | flagged; others -> superuser { Ban: pass }
        forbid * { Ban: self | superuser } if target.x == facts.y && !actor.z => "no"; forbid Member;
        assert never Admin { Ban: Owner }; assert can * { View: self };
    }"#;
const TABLES: &str = r#"
    use roles x::Role { Owner, Admin, Member }; pub abilities Doc { View, Create, Edit, ChangeRoleTo } permissions P { D }
    #[gate(warrants = can, allow(unreachable))] pub resource Documents(Team<'_>) for Member<'_> -> db::Document<'_> {
        owner: target.author; scope: *target.org();
        let shared = target.shared || facts.open; let reads = action == Doc::View;
        Owner | Admin { _: * } Member { _ except Create: own } * with Refunds { Edit: * except own } if shared && !reads else No::X, "no";
        forbid superuser { Edit: own } if target.archived => "no"; forbid harmful except Create if actor.read_only; forbid Member;
        assert never * except superuser { Edit: * } if !shared; assert can Admin { View: own };
    }
    #[gate(allow(scope))] resource Tags(Team) for Member -> Tag { * with D { View: * } }"#;
const WRITES: &str = r#"
    roles Role { Owner, Admin, Member } permissions Permission { Recruit, #[gate(plain)] IssueKeys, #[gate(harmless)] Reports }
    abilities Ability { View, Invite, #[gate(plain)] Edit, Remove, #[gate(takeover, removes)] Wipe, ChangeRoleFrom, ChangeRoleTo }
    #[gate(strict = 2, warrants = can, changes(add = Invite, edit = Edit, remove = Remove))] pub policy Team(Org) for Member {
        let active = target.active; let barred = actor.barred;
        Owner { _: *, Recruit, IssueKeys } Admin { _: below, Recruit } if facts.open;
        optional * except Owner { Recruit, Reports } if !barred else No::X, "no"; Member with Recruit { Invite: equal } if active;
        keep one Owner by facts.owners => No::Y, "no"; keep Owner | Admin by facts.count::<A, B>() + 1 if active && facts.on;
        forbid harmful except Reports | Edit if barred => "no"; assert never Member { Wipe: * } if !active;
    }"#;
const DERIVES: [&str; 5] = [
    "#[gate(unscoped)] struct U<P> { #[gate(id)] id: u8, user_id: u8, role: R, #[gate(permissions)] extra: SetOf<P> }",
    "#[gate(permissions_with = a::b, permissions = x::P)] struct U { id: u8, role: R, team: u8 }",
    r#"#[gate(roles = Role, superuser_with = a::b)] struct U<'a, T: X = u8> where T: Y {
        #[gate(id, scope)] id: T, #[gate(role, highest, default = Role::A)] r: Option<Vec<&'a str>> }"#,
    "#[gate(role_with = f, crate = x)] struct U(#[gate(id)] u8, #[gate(superuser)] bool, #[gate(only)] Arc<[R]>);",
    r#"#[gate(rename_all = "camelCase")] enum R { #[gate(priority = -1, alias = "x")] A = 3, #[gate(priority = 2)] B }"#,
];

fn leaves(stream: TokenStream, pool: &mut Vec<TokenTree>) {
    for tree in stream {
        if let TokenTree::Group(group) = &tree {
            leaves(group.stream(), pool);
        }
        pool.push(tree);
    }
}

fn mutate(stream: TokenStream, pool: &[TokenTree], odds: u32, random: &mut Rng) -> TokenStream {
    let mut mutated = Vec::new();
    for tree in stream {
        match (random.u32(..odds), tree) {
            (0, _) => {}
            (1, _) => mutated.push(random.choice(pool).unwrap().clone()),
            (2, tree) => mutated.extend([random.choice(pool).unwrap().clone(), tree]),
            (3, tree) if random.bool() => {
                mutated.push(Group::new(Delimiter::None, tree.into()).into())
            }
            (3, _) => break,
            (_, TokenTree::Group(group)) => mutated.push(
                Group::new(
                    group.delimiter(),
                    mutate(group.stream(), pool, odds, random),
                )
                .into(),
            ),
            (_, tree) => mutated.push(tree),
        }
    }
    mutated.into_iter().collect()
}

#[test]
fn mutated_input_expands_to_items_or_errors() {
    let mut pool = Vec::new();
    DERIVES
        .iter()
        .chain([&POLICY, &TABLES, &WRITES])
        .for_each(|source| leaves(source.parse().unwrap(), &mut pool));
    let (mut compiled, mut parsed) = (0, 0);
    for seed in 0..rounds(2400) {
        let mut random = Rng::with_seed(seed);
        let odds = random.u32(20..800);
        let source = match seed % 4 {
            0 => Spec::random(seed).source("escalation"),
            1 => TABLES.into(),
            2 => WRITES.into(),
            _ => POLICY.into(),
        };
        let input = mutate(source.parse().unwrap(), &pool, odds, &mut random);
        let expansion = pipeline::policy(input.clone());
        assert!(!expansion.to_string().contains(pipeline::UNREAD), "{input}");
        // Parsing takes longer than expanding.
        parsed += usize::from(seed % 5 == 0 && well_formed::policy(&input, &expansion));
        assert!(
            !expansion.is_empty()
                || input
                    .clone()
                    .into_iter()
                    .all(|tree| !matches!(tree, TokenTree::Ident(_))),
            "{input}"
        );

        let input = mutate(
            random.choice(DERIVES).unwrap().parse().unwrap(),
            &pool,
            odds,
            &mut random,
        );
        for expansion in [
            pipeline::derive_primary_role(input.clone()),
            pipeline::derive_roles(input.clone()),
        ] {
            assert!(!expansion.is_empty(), "{input}");
            well_formed::derive(&input, &expansion);
            compiled += usize::from(!expansion.to_string().contains("compile_error"));
        }
    }
    assert!(
        compiled > 100 && parsed > 100,
        "the mutations leave too little intact: {compiled}, {parsed}"
    );
}

#[test]
fn absurd_input_gets_its_one_error() {
    let many = |prefix: &str| {
        (0..20_000)
            .map(|n| format!("{prefix}{n},"))
            .collect::<String>()
    };
    let policy = |source: String| pipeline::policy(source.parse().unwrap());
    let user = |ty: String| {
        pipeline::derive_primary_role(format!("struct U {{ id: {ty}, role: R }}").parse().unwrap())
    };
    for (expansion, message) in [
        (
            policy(format!(
                "roles R {{ {} }} abilities A {{ B }} policy P {{ * {{ B: * }} }}",
                many("R")
            )),
            "too many roles",
        ),
        (
            policy(format!(
                "roles R {{ A }} abilities A {{ {} }} policy P {{ * {{ _: * }} }}",
                many("A")
            )),
            "too many abilities",
        ),
        (
            policy(format!(
                "abilities A {{ B }} abilities C {{ {} }}",
                many("A")
            )),
            "too many abilities",
        ),
        (
            policy(format!(
                "roles R {{ A }} abilities A {{ B }} policy P {{ {} }}",
                many("let n").replace(',', " = true;")
            )),
            "too many `let` lines",
        ),
        (
            policy(format!(
                "roles R {{ A = {}1{} }}",
                "(".repeat(20_000),
                ")".repeat(20_000)
            )),
            "nested more than 64 levels",
        ),
        (
            policy(format!(
                "roles R {{ A }} abilities A {{ B }} policy P for {}U {{}}",
                "&".repeat(20_000)
            )),
            "more than 256 tokens",
        ),
        (
            user(format!(
                "{}u8{}",
                "Box<u8, ".repeat(20_000),
                ">".repeat(20_000)
            )),
            "more than 256 tokens",
        ),
        (
            user(format!("{}u8", "fn() -> ".repeat(20_000))),
            "more than 256 tokens",
        ),
        (
            user(format!("{}u8{}", "[".repeat(20_000), "]".repeat(20_000))),
            "nested more than 64 levels",
        ),
    ] {
        let text = expansion.to_string();
        assert_eq!(
            (
                text.matches("compile_error").count(),
                text.contains(message)
            ),
            (1, true),
            "{message}"
        );
    }
}
