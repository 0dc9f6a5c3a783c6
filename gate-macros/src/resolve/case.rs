//! Stored names from variant names. These are in users' databases: what a name turns into must never change.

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

/// A word starts after `_`, at a capital after anything else, and at the last capital of a run that a
/// small letter follows: `APIUser2FA` is `API`, `User2`, `FA`.
fn words(name: &str) -> Vec<String> {
    let mut words: Vec<String> = Vec::new();
    for part in name.split('_') {
        let letters: Vec<char> = part.chars().collect();
        let mut start = 0;
        for at in 1..=letters.len() {
            let starts_word = |letter: &char| {
                letter.is_uppercase()
                    && (!letters[at - 1].is_uppercase()
                        || letters.get(at + 1).is_some_and(|next| next.is_lowercase()))
            };
            if letters.get(at).is_none_or(starts_word) {
                words.push(letters[start..at].iter().collect());
                start = at;
            }
        }
    }
    words
}

/// What `Named::from_typed` compares.
pub(super) fn folded(name: &str) -> String {
    name.chars()
        .filter(|&c| c != '-' && c != '_' && !c.is_whitespace())
        .flat_map(char::to_uppercase)
        .collect()
}
