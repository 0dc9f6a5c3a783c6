//! Choosing groups of rows by argument, and printing them as Markdown.

pub type Fallible<T> = Result<T, Box<dyn std::error::Error>>;

/// The groups with these names, or all of them if there is no name.
pub fn chosen<G: Copy>(groups: &[(&str, G)], names: &[String]) -> Fallible<Vec<G>> {
    if names.is_empty() {
        return Ok(groups.iter().map(|&(_, group)| group).collect());
    }
    let known: Vec<&str> = groups.iter().map(|&(name, _)| name).collect();
    let find = |name: &String| match known.iter().position(|known| known == name) {
        Some(index) => Ok(groups[index].1),
        None => Err(format!("`{name}` is not one of: {}", known.join(", ")).into()),
    };
    names.iter().map(find).collect()
}

/// Starts a table. Its first `labels` columns hold text, and the others numbers.
pub fn heading(labels: usize, cells: &[&str]) {
    println!();
    row(cells);
    println!(
        "|{}{}",
        "---|".repeat(labels),
        "--:|".repeat(cells.len() - labels)
    );
}

pub fn row(cells: &[&str]) {
    let cell = |&text: &&str| {
        if text.is_empty() {
            " |".into()
        } else {
            format!(" {text} |")
        }
    };
    println!("|{}", cells.iter().map(cell).collect::<String>());
}

/// Three significant digits, or a whole number with its thousands marked.
pub fn figure(value: f64) -> String {
    match value {
        ..0.0995 => format!("{value:.4}"),
        ..9.995 => format!("{value:.2}"),
        ..99.95 => format!("{value:.1}"),
        _ => whole(value.round() as usize),
    }
}

pub fn whole(value: usize) -> String {
    match value / 1000 {
        0 => value.to_string(),
        thousands => format!("{},{:03}", whole(thousands), value % 1000),
    }
}
