//! Stored names from variant names. These are in users' databases: what a name turns into must never change.

use crate::spelling::words;

pub(super) const CASES: [&str; 8] = [
    "snake_case",
    "kebab-case",
    "lowercase",
    "UPPERCASE",
    "camelCase",
    "PascalCase",
    "SCREAMING_SNAKE_CASE",
    "SCREAMING-KEBAB-CASE",
];

/// `name` in one of [`CASES`].
pub(super) fn convert(name: &str, case: &str) -> String {
    let words = words(name);
    let lower: Vec<String> = words.iter().map(|word| word.to_lowercase()).collect();
    let capitalised = |word: &String| -> String {
        let mut letters = word.chars();
        letters
            .next()
            .into_iter()
            .flat_map(char::to_uppercase)
            .chain(letters)
            .collect()
    };
    let converted: String = match case {
        "kebab-case" => lower.join("-"),
        "lowercase" => lower.concat(),
        "UPPERCASE" => words.concat().to_uppercase(),
        "camelCase" => lower
            .iter()
            .take(1)
            .cloned()
            .chain(words.iter().skip(1).map(capitalised))
            .collect(),
        "PascalCase" => words.iter().map(capitalised).collect(),
        "SCREAMING_SNAKE_CASE" => words.join("_").to_uppercase(),
        "SCREAMING-KEBAB-CASE" => words.join("-").to_uppercase(),
        _ => lower.join("_"),
    };
    if converted.is_empty() {
        name.into()
    } else {
        converted
    }
}

/// What `Named::from_typed` compares.
pub(super) fn folded(name: &str) -> String {
    name.chars()
        .filter(|&c| c != '-' && c != '_' && !c.is_whitespace())
        .flat_map(char::to_uppercase)
        .collect()
}
