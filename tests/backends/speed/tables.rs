//! A million rows in a thousand organisations, each of which has a number and a slug.

use gate_core::sql::Dialect;

diesel::table! {
    users {
        id -> BigInt,
        org -> BigInt,
        slug -> Text,
        role -> Text,
    }
}

diesel::table! {
    documents {
        id -> BigInt,
        org -> BigInt,
        slug -> Text,
        author -> BigInt,
        login -> Text,
    }
}

diesel::table! { shares (document, reader) { document -> BigInt, reader -> BigInt } }
diesel::allow_tables_to_appear_in_same_query!(documents, shares);

/// Makes `table` with `columns` beside the id, the `org` and the `slug`, whose `values` are made from the id `n`.
fn million(dialect: Dialect, table: &str, columns: &str, values: &str) -> Vec<String> {
    let (key, numbers) = match dialect {
        Dialect::Postgres => ("BIGINT", "generate_series(1, 1000000) AS n"),
        Dialect::MySql => (
            "BIGINT",
            "(SELECT seq AS n FROM seq_1_to_1000000) AS numbers",
        ),
        _ => (
            "INTEGER",
            "(WITH RECURSIVE s (n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM s LIMIT 1000000) SELECT n FROM s)",
        ),
    };
    let slug = name(dialect, "org-", "n % 1000");
    vec![
        format!("DROP TABLE IF EXISTS {table}"),
        format!(
            "CREATE TABLE {table} (id {key} PRIMARY KEY, org BIGINT NOT NULL, slug VARCHAR(20) NOT NULL, {columns})"
        ),
        format!("INSERT INTO {table} SELECT n, n % 1000, {slug}, {values} FROM {numbers}"),
        format!("CREATE INDEX {table}_org ON {table} (org, id)"),
        format!("CREATE INDEX {table}_slug ON {table} (slug, id)"),
    ]
}

fn name(dialect: Dialect, prefix: &str, number: &str) -> String {
    match dialect {
        Dialect::MySql => format!("CONCAT('{prefix}', {number})"),
        _ => format!("'{prefix}' || ({number})"),
    }
}

fn analyze(dialect: Dialect, table: &str) -> String {
    match dialect {
        Dialect::Postgres => format!("VACUUM ANALYZE {table}"),
        Dialect::MySql => format!("ANALYZE TABLE {table}"),
        _ => format!("ANALYZE {table}"),
    }
}

/// About one in a thousand is a moderator.
pub fn of_users(dialect: Dialect) -> Vec<String> {
    let role = "CASE n % 997 WHEN 7 THEN 'admin' WHEN 8 THEN 'moderator' ELSE 'member' END";
    let mut statements = million(dialect, "users", "role VARCHAR(20) NOT NULL", role);
    statements.extend([
        "CREATE INDEX users_role ON users (role)".into(),
        analyze(dialect, "users"),
    ]);
    statements
}

/// An organisation has five authors, each with a number and a login. One document in seven is shared with a colleague.
pub fn of_documents(dialect: Dialect) -> Vec<String> {
    let columns = "author BIGINT NOT NULL, login VARCHAR(20) NOT NULL";
    let values = format!("n % 5000, {}", name(dialect, "user-", "n % 5000"));
    let mut statements = million(dialect, "documents", columns, &values);
    statements.extend([
        "CREATE INDEX documents_author ON documents (org, author, id)".into(),
        "CREATE INDEX documents_login ON documents (slug, login, id)".into(),
        "CREATE TABLE shares (document BIGINT, reader BIGINT, PRIMARY KEY (reader, document))"
            .into(),
        "INSERT INTO shares SELECT id, (author + 1000) % 5000 FROM documents WHERE id % 7 = 0"
            .into(),
        analyze(dialect, "documents"),
        analyze(dialect, "shares"),
    ]);
    statements
}
