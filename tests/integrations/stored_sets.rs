//! A `SetOf` in serde, a PostgreSQL text array and a JSON column. `tests/backends` has sqlx's `Json`, Diesel and
//! SeaORM.

use gate_core::prelude_v2::*;
use serde_json::json;
use sqlx::{Connection, FromRow, PgConnection};

policy! {
    roles Role { Admin, Member }
    abilities Ability { Ban }
    permissions Permission { #[gate(alias = "invoices")] Billing, Reports, AuditLog }
}

fn held() -> SetOf<Permission> {
    SetOf::from([Permission::AuditLog, Permission::Billing])
}

#[test]
fn serde_writes_names_and_refuses_all_but_a_list_of_them() {
    assert_eq!(json!(held()), json!(["billing", "audit_log"]));
    let read = |json| serde_json::from_value(json).map_err(|error| error.to_string());
    assert_eq!(
        read(json!(["audit_log", "invoices", "billing"])),
        Ok(held())
    );
    assert_eq!(read(json!([])), Ok(SetOf::new()));
    assert_eq!(
        read(json!(["billing", "Reports"])).unwrap_err(),
        r#"unknown permission "Reports"; expected one of: billing, reports, audit_log"#
    );
    for other in [
        json!(5),
        json!([0]),
        json!([null]),
        json!("billing"),
        json!(null),
    ] {
        assert!(read(other).is_err());
    }
    let bits = serde_json::from_value::<SetOf<Ability>>(json!(1)).unwrap_err();
    assert!(bits.to_string().ends_with("a list of abilities"));
}

#[derive(Debug, FromRow, PrimaryRole)]
#[gate(roles = Role)]
struct User {
    id: i32,
    role: String,
    #[gate(permissions)]
    #[sqlx(try_from = "Vec<String>")]
    names: SetOf<Permission>,
}

#[tokio::test]
#[ignore = "needs a server"]
async fn postgres_keeps_a_set_in_a_text_array_and_in_json() -> sqlx::Result<()> {
    let url = std::env::var("GATE_POSTGRES_URL").unwrap();
    let connection = &mut PgConnection::connect(&url).await?;
    let table =
        "CREATE TEMPORARY TABLE users (id INTEGER, role TEXT, names TEXT[], document JSONB);
        INSERT INTO users VALUES (2, 'member', '{billing,payroll}', NULL)";
    sqlx::raw_sql(table).execute(&mut *connection).await?;
    sqlx::query("INSERT INTO users VALUES (1, 'member', $1, $2::JSONB)")
        .bind(Vec::from(held()))
        .bind(json!(held()).to_string())
        .execute(&mut *connection)
        .await?;

    let written = sqlx::query_as("SELECT names::TEXT, document::TEXT FROM users WHERE id = 1");
    let (names, document): (String, String) = written.fetch_one(&mut *connection).await?;
    assert_eq!(names, "{billing,audit_log}");
    assert_eq!(document, r#"["billing", "audit_log"]"#);

    let select = |id: i32| sqlx::query_as::<_, User>("SELECT * FROM users WHERE id = $1").bind(id);
    let user = select(1).fetch_one(&mut *connection).await?;
    assert_eq!(user.gate_permissions(), held());
    assert_eq!(serde_json::from_str(&document).ok(), Some(held()));
    // sqlx drops the text of every error from `try_from`, and keeps the column.
    let error = select(2).fetch_one(connection).await.unwrap_err();
    assert!(
        matches!(&error, sqlx::Error::ColumnDecode { index, .. } if index == "names"),
        "{error}"
    );
    Ok(())
}
