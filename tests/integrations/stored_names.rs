//! `#[gate(serde)]` and `#[gate(sqlx)]`. `tests/backends` has the other databases and crates.

use std::collections::HashMap;

use gate_core::prelude::*;
use serde_json::json;
use sqlx::{Connection, SqliteConnection};

policy! {
    #[gate(serde, sqlx)]
    roles Role { ITAdmin, #[gate(alias = "user")] Member }
    #[gate(serde, rename_all = "kebab-case")]
    abilities Ability { ResetQuota }
    #[gate(serde)]
    permissions Permission { #[gate(rename = "dash")] OpenDashboard }
}

#[test]
fn a_token_names_a_role_as_the_policy_does() {
    #[derive(PrimaryRole, serde::Deserialize)]
    #[gate(roles = Role)]
    struct Claims {
        id: u64,
        role: String,
    }

    let token = json!({ "id": 1, "role": Role::ITAdmin });
    assert_eq!(token["role"], "it_admin");
    let claims: Claims = serde_json::from_value(token).unwrap();
    assert_eq!(claims.primary_role(), Some(Role::ITAdmin));
}

#[test]
fn serde_reads_names_and_aliases_exactly() {
    let read = |json| serde_json::from_value::<Role>(json).map_err(|error| error.to_string());
    assert_eq!(read(json!("it_admin")), Ok(Role::ITAdmin));
    assert_eq!(read(json!("user")), Ok(Role::Member));
    assert_eq!(
        read(json!("i_t_admin")).unwrap_err(),
        r#"unknown role "i_t_admin"; expected one of: it_admin, member"#
    );
    let number = serde_json::from_value::<Ability>(json!(0)).unwrap_err();
    assert!(number.to_string().ends_with("the name of an ability"));
}

#[test]
fn every_kind_of_enum_can_be_a_key_or_a_value() {
    #[derive(Clone, Copy, Debug, PartialEq, Roles)]
    #[gate(serde)]
    enum Derived {
        APIUser,
    }

    let value = HashMap::from([(
        Ability::ResetQuota,
        (Permission::OpenDashboard, Derived::APIUser),
    )]);
    let text = serde_json::to_string(&value).unwrap();
    assert_eq!(text, r#"{"reset-quota":["dash","api_user"]}"#);
    assert_eq!(serde_json::from_str::<HashMap<_, _>>(&text).unwrap(), value);
}

#[tokio::test]
async fn a_row_from_before_a_rename_is_read_through_the_alias() {
    let mut connection = SqliteConnection::connect("sqlite::memory:").await.unwrap();
    let query = sqlx::query_as("SELECT 'user', ?").bind(Role::ITAdmin);
    let row: (Role, String) = query.fetch_one(&mut connection).await.unwrap();
    assert_eq!(row, (Role::Member, "it_admin".into()));
}
