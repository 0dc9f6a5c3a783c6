//! The table of answers for a policy's rustdoc. Tests hold it equal to `Matrix::markdown` in `gate_core`, which a
//! macro cannot call. `aligned` and `legend` have their twins in its `matrix/text.rs`.

use super::phrases::Phrases;
use crate::model::{ActionId, ActionKind, Answers, Kinds, Targets, UserKind};

/// A larger table is no help to a reader.
const MAX_CELLS: usize = 4096;

const LEGEND: [(&str, &str); 5] = [
    ("(su)", "a superuser by role"),
    ("(flagged)", "a superuser by flag, with any role or none"),
    ("if", "allowed unless a conditional forbid fires"),
    ("varies", "depends on the flagged user's role"),
    ("n/a", "the ability has no such target"),
];

type Row = Vec<String>;
/// The cells of a table as they are written, with the headings first.
type Grid = Vec<Row>;

pub(super) fn markdown(answers: &Answers<'_>) -> Option<String> {
    let policy = answers.policy;
    if policy.is_table() {
        return of_table(answers);
    }
    let heading = |kind: UserKind| {
        format!(
            "{}{}",
            policy.roles[kind.rank().0],
            if policy.superusers.has(kind) {
                " (su)"
            } else {
                ""
            }
        )
    };
    let mut groups: Vec<(String, Kinds)> = policy
        .plain_roles()
        .map(|kind| (heading(kind), Kinds::one(kind)))
        .collect();
    groups.extend(
        policy
            .flagged
            .then(|| ("(flagged)".into(), policy.everyone().with_flag(true))),
    );
    if policy.resource().0 * groups.len() * (groups.len() + 2) > MAX_CELLS {
        return None;
    }
    let head = |before: &[&str], after: &[&str]| -> Row {
        let headings = groups.iter().map(|(heading, _)| heading.as_str());
        before
            .iter()
            .copied()
            .chain(headings)
            .chain(after.iter().copied())
            .map(String::from)
            .collect()
    };
    let (mut abilities, mut permissions) = (
        vec![head(&["Ability", "Actor"], &["(self)", "(no role)"])],
        vec![head(&["Permission"], &[])],
    );
    let (nobody, mut phrases) = (Some(Kinds::one(policy.nobody())), Phrases::new(policy));
    for action in policy.declared_actions() {
        let (name, mut by_actor) = (&policy[action].name, Vec::new());
        for (heading, actors) in &groups {
            let cells: Vec<Answered> = actors
                .map(|actor| Answered::new(answers, &mut phrases, actor, action))
                .collect();
            if policy[action].kind == ActionKind::Permission {
                by_actor.push(phrase(&cells, nobody));
            } else {
                let columns = groups
                    .iter()
                    .map(|&(_, targets)| Some(targets))
                    .chain([None, nobody]);
                abilities.push(
                    [name.clone(), heading.clone()]
                        .into_iter()
                        .chain(columns.map(|targets| phrase(&cells, targets)))
                        .collect(),
                );
            }
        }
        permissions.extend((!by_actor.is_empty()).then(|| [vec![name.clone()], by_actor].concat()));
    }
    let mut grids = vec![abilities, permissions];
    grids.retain(|grid| grid.len() > 1);
    let mut parts: Vec<String> = grids.iter().map(aligned).collect();
    parts.extend(legend(&grids));
    Some(parts.join("\n"))
}

/// A table's own answers, by role. The macro cannot see those of the policy that it wraps.
fn of_table(answers: &Answers<'_>) -> Option<String> {
    let policy = answers.policy;
    let nobody = Some(Kinds::one(policy.nobody()));
    let columns: &[(&str, Option<Kinds>)] = if policy.subject.has_own() {
        &[("(own)", None), ("(not own)", nobody)]
    } else {
        &[("(any)", nobody)]
    };
    if policy.resource().0 * policy.roles.len() * columns.len() > MAX_CELLS {
        return None;
    }
    let headings = ["Ability", "Actor"]
        .into_iter()
        .chain(columns.iter().map(|column| column.0));
    let (mut grid, mut phrases): (Grid, _) = (
        vec![headings.map(String::from).collect()],
        Phrases::new(policy),
    );
    for action in policy.declared_actions() {
        for (actor, role) in policy.plain_roles().zip(&policy.roles) {
            let cell = [Answered::new(answers, &mut phrases, actor, action)];
            let labels = [policy[action].name.clone(), role.clone()];
            let cells = columns.iter().map(|&(_, targets)| phrase(&cell, targets));
            grid.push(labels.into_iter().chain(cells).collect());
        }
    }
    let note = "The policy speaks first, so its forbids and its superusers are not shown here. `matrix()` has them.";
    Some(format!("{}\n{note}", aligned(&grid)))
}

/// One actor's answers for one action.
struct Answered {
    actor: UserKind,
    domain: Targets,
    allowed: Vec<(Targets, String)>,
}

impl Answered {
    fn new(
        answers: &Answers<'_>,
        phrases: &mut Phrases<'_>,
        actor: UserKind,
        action: ActionId,
    ) -> Self {
        let allowed = answers
            .cases(actor, action)
            .into_iter()
            .map(|case| (case.targets, phrases.of(case)));
        Self {
            actor,
            domain: answers.domain(action),
            allowed: allowed.collect(),
        }
    }
}

/// One phrase for all the answers on `targets`, or with `None` on each actor themself.
fn phrase(cells: &[Answered], targets: Option<Kinds>) -> String {
    let mut phrase = None;
    for cell in cells {
        let asked = targets.map_or(cell.domain.own.and(Kinds::one(cell.actor)), |targets| {
            cell.domain.others.and(targets)
        });
        for target in asked {
            let case = cell
                .allowed
                .iter()
                .find(|(allowed, _)| allowed.has(target, targets.is_none()));
            let answer = case.map_or("-", |(_, phrase)| phrase);
            if *phrase.get_or_insert(answer) != answer {
                return "varies".into();
            }
        }
    }
    phrase.unwrap_or("n/a").into()
}

fn aligned(grid: &Grid) -> String {
    let mut widths = vec![0; grid[0].len()];
    for row in grid {
        for (width, cell) in widths.iter_mut().zip(row) {
            *width = cell.chars().count().max(*width);
        }
    }
    let rule: Row = widths.iter().map(|&width| "-".repeat(width)).collect();
    let mut text = String::new();
    for row in [&grid[0], &rule].into_iter().chain(&grid[1..]) {
        for (cell, width) in row.iter().zip(&widths) {
            text.extend(["| ", cell, &" ".repeat(width - cell.chars().count()), " "]);
        }
        text += "|\n";
    }
    text
}

/// Explains the marks that the tables use, if they use any.
fn legend(grids: &[Grid]) -> Option<String> {
    let mut legend = String::new();
    for (mark, meaning) in LEGEND {
        let mut cells = grids.iter().flatten().flatten();
        if cells.any(|cell| cell == mark || (mark == "(su)" && cell.ends_with(" (su)"))) {
            legend += &format!("- {mark}: {meaning}\n");
        }
    }
    (!legend.is_empty()).then_some(legend)
}
