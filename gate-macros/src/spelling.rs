//! The words in a name, and how far one name is from another.

/// Stored names are made of these, so they must never change.
///
/// A word starts after `_`, at a capital after anything else, and at the last capital of a run that a
/// small letter follows: `APIUser2FA` is `API`, `User2`, `FA`.
pub(crate) fn words(name: &str) -> Vec<String> {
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

/// Edits between two words, where swapping neighbours is one edit. Past `limit`, only "more than `limit`".
pub(crate) fn distance(a: &[char], b: &[char], limit: usize) -> usize {
    if a.len().abs_diff(b.len()) > limit {
        return limit + 1;
    }
    let mut rows: Vec<Vec<usize>> = vec![(0..=b.len()).collect()];
    for i in 0..a.len() {
        let mut row = vec![i + 1];
        for j in 0..b.len() {
            let mut edits = (rows[i][j] + usize::from(a[i] != b[j]))
                .min(rows[i][j + 1] + 1)
                .min(row[j] + 1);
            if i > 0 && j > 0 && a[i] == b[j - 1] && a[i - 1] == b[j] {
                edits = edits.min(rows[i - 1][j - 1] + 1);
            }
            row.push(edits);
        }
        rows.push(row);
    }
    rows[a.len()][b.len()]
}
