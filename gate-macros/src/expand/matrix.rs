//! The table of answers for a policy's rustdoc. Tests hold it equal to `Matrix::markdown` in `gate_core`, which a
//! macro cannot call.

use crate::model::{Answers, Clause, Kind, Reach, User, Users};

/// A larger table is no help to a reader.
const MAX_CELLS: usize = 4096;

const LEGEND: [(&str, &str); 5] = [
    ("(su)", "a superuser by role"),
    ("(flagged)", "a superuser by flag, with any role or none"),
    ("if", "allowed unless a conditional forbid fires"),
    ("varies", "depends on the flagged user's role"),
    ("n/a", "the ability has no such target"),
];

type Row<'a> = Vec<&'a str>;

pub(super) fn markdown(answers: &Answers<'_>) -> Option<String> {
    let policy = answers.policy;
    let heading = |user: User| {
        format!(
            "{}{}",
            policy.roles[user.role()],
            if policy.superusers.has(user) {
                " (su)"
            } else {
                ""
            }
        )
    };
    let mut groups: Vec<(String, Users)> = policy
        .with_a_role()
        .with_flag(false)
        .map(|user| (heading(user), Users::one(user)))
        .collect();
    groups.extend(
        policy
            .flagged
            .then(|| ("(flagged)".into(), policy.everyone().with_flag(true))),
    );
    if policy.actions.len() * groups.len() * (groups.len() + 2) > MAX_CELLS {
        return None;
    }
    let headings: Row<'_> = groups.iter().map(|(heading, _)| heading.as_str()).collect();
    let mut abilities = vec![
        [
            &["Ability", "Actor"],
            &headings[..],
            &["(self)", "(no role)"],
        ]
        .concat(),
    ];
    let mut permissions = vec![[&["Permission"], &headings[..]].concat()];
    let nobody = Users::one(policy.nobody());
    for (index, action) in policy.actions.iter().enumerate() {
        let mut by_actor: Row<'_> = vec![&action.name];
        for (heading, actors) in &groups {
            let cells: Vec<Answered> = actors
                .map(|actor| Answered::new(answers, actor, index))
                .collect();
            by_actor.push(word(&cells, Some(nobody)));
            let mut row: Row<'_> = vec![&action.name, heading];
            row.extend(
                groups
                    .iter()
                    .map(|&(_, targets)| Some(targets))
                    .chain([None, Some(nobody)])
                    .map(|targets| word(&cells, targets)),
            );
            abilities.extend((action.kind != Kind::Permission).then_some(row));
        }
        permissions.extend((action.kind == Kind::Permission).then_some(by_actor));
    }
    let tables: Vec<Vec<Row<'_>>> = [abilities, permissions]
        .into_iter()
        .filter(|table| table.len() > 1)
        .collect();
    let uses = |mark: &str| {
        tables
            .iter()
            .flatten()
            .flatten()
            .any(|cell| *cell == mark || (mark == "(su)" && cell.ends_with(mark)))
    };
    let legend: String = LEGEND
        .iter()
        .filter(|(mark, _)| uses(mark))
        .map(|(mark, meaning)| format!("- {mark}: {meaning}\n"))
        .collect();
    let parts: Vec<String> = tables
        .iter()
        .map(|table| aligned(table))
        .chain((!legend.is_empty()).then_some(legend))
        .collect();
    Some(parts.join("\n"))
}

/// One actor's answers for one action.
struct Answered {
    actor: User,
    domain: Reach,
    allowed: Reach,
    conditional: Reach,
}

impl Answered {
    fn new(answers: &Answers<'_>, actor: User, action: usize) -> Self {
        let applies = |clause: &&Clause| {
            clause.conditional && clause.actors.has(actor) && clause.actions.contains(&action)
        };
        let conditions = answers.clauses[..answers.first_grant]
            .iter()
            .filter(applies);
        let conditional = conditions.fold(Reach::NONE, |all, clause| {
            all.or(clause.covers(answers.policy, actor))
        });
        Self {
            actor,
            domain: answers.domain(action),
            allowed: answers.allowed(actor, action),
            conditional,
        }
    }
}

/// One word for all the answers on `targets`, or with `None` on each actor themself.
fn word(cells: &[Answered], targets: Option<Users>) -> &'static str {
    let mut word: Option<&str> = None;
    for cell in cells {
        let own = targets.is_none();
        for target in targets.map_or(cell.domain.own.and(Users::one(cell.actor)), |targets| {
            cell.domain.others.and(targets)
        }) {
            let answer = match (
                cell.allowed.has(target, own),
                cell.conditional.has(target, own),
            ) {
                (false, _) => "-",
                (true, true) => "if",
                (true, false) => "yes",
            };
            if *word.get_or_insert(answer) != answer {
                return "varies";
            }
        }
    }
    word.unwrap_or("n/a")
}

fn aligned(table: &[Row<'_>]) -> String {
    let width = |column: usize| {
        table
            .iter()
            .map(|row| row[column].chars().count())
            .max()
            .unwrap_or(0)
    };
    let widths: Vec<usize> = (0..table[0].len()).map(width).collect();
    let line = |row: &Row<'_>| -> String {
        let padding = |cell: &str, width: usize| " ".repeat(width - cell.chars().count());
        row.iter()
            .zip(&widths)
            .map(|(cell, &width)| ["| ", cell, &padding(cell, width), " "].concat())
            .chain(["|\n".into()])
            .collect()
    };
    let dashes: Vec<String> = widths.iter().map(|&width| "-".repeat(width)).collect();
    let rule: Row<'_> = dashes.iter().map(String::as_str).collect();
    table[..1]
        .iter()
        .chain([&rule])
        .chain(&table[1..])
        .map(line)
        .collect()
}
