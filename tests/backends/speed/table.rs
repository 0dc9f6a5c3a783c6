//! A million users in a thousand organisations. About one in a thousand is a moderator.

use gate_core::sql::Dialect;

diesel::table! {
    users {
        id -> BigInt,
        org -> BigInt,
        slug -> Text,
        role -> Text,
    }
}

pub fn create(dialect: Dialect) -> Vec<String> {
    let (key, slug, numbers, analyze) = match dialect {
        Dialect::Postgres => (
            "BIGINT",
            "'org-' || n % 1000",
            "generate_series(1, 1000000) AS n",
            "VACUUM ANALYZE users",
        ),
        Dialect::MySql => (
            "BIGINT",
            "CONCAT('org-', n % 1000)",
            "(SELECT seq AS n FROM seq_1_to_1000000) AS numbers",
            "ANALYZE TABLE users",
        ),
        _ => (
            "INTEGER",
            "'org-' || (n % 1000)",
            "(WITH RECURSIVE s (n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM s LIMIT 1000000) SELECT n FROM s)",
            "ANALYZE",
        ),
    };
    vec![
        "DROP TABLE IF EXISTS users".into(),
        format!(
            "CREATE TABLE users (
                id {key} PRIMARY KEY, org BIGINT NOT NULL, slug VARCHAR(20) NOT NULL, role VARCHAR(20) NOT NULL
            )"
        ),
        format!(
            "INSERT INTO users SELECT n, n % 1000, {slug},
                CASE n % 997 WHEN 7 THEN 'admin' WHEN 8 THEN 'moderator' ELSE 'member' END FROM {numbers}"
        ),
        "CREATE INDEX users_org ON users (org, id)".into(),
        "CREATE INDEX users_slug ON users (slug, id)".into(),
        "CREATE INDEX users_role ON users (role)".into(),
        analyze.into(),
    ]
}
