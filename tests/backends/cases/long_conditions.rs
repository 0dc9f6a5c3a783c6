//! However deep or wide the names of a policy are, a database parses its SQL, or the call says that it is too long.

use gate_backends::Database;
use gate_core::prelude::*;
use gate_core::sql::{Columns, Dialect, Error, compare};
use gate_core::sqlx_0_9::{Conditions, SqlError};
use sqlx::{Connection, QueryBuilder};

use crate::Outcome;

policy! {
    roles Role { Owner, Admin, Member }
    abilities Ability { Deep, Negated }
    policy Nested for User {
        let odd = target.id % 2 == 1;
        let third = target.id % 3 == 0;
        let small = target.id < 5;
        let n0 = target.id > 10;
        let n1 = n0 || third && small;
        let n2 = !(third || !n1);
        let n3 = small || n2;
        let n4 = odd && n3;
        let n5 = n4 || small;
        let n6 = !(third || !n5);
        let n7 = small || n6;
        let n8 = odd && n7;
        let n9 = n8 || third && small;
        let n10 = !(third || !n9);
        let n11 = small || n10;
        let n12 = odd && n11;
        let n13 = n12 || small;
        let n14 = !(third || !n13);
        let n15 = small || n14;
        let n16 = odd && n15;
        let n17 = n16 || third && small;
        let n18 = !(third || !n17);
        let n19 = small || n18;
        let n20 = odd && n19;
        let n21 = n20 || small;
        let n22 = !(third || !n21);
        let n23 = small || n22;
        let n24 = odd && n23;
        let n25 = n24 || third && small;
        let n26 = !(third || !n25);
        let n27 = small || n26;
        let n28 = odd && n27;
        let n29 = n28 || small;
        let n30 = !(third || !n29);
        let n31 = small || n30;
        let n32 = odd && n31;
        let n33 = n32 || third && small;
        let n34 = !(third || !n33);
        let n35 = small || n34;
        let n36 = odd && n35;
        let n37 = n36 || small;
        let n38 = !(third || !n37);
        let n39 = small || n38;
        let n40 = odd && n39;
        let n41 = n40 || third && small;
        let n42 = !(third || !n41);
        let n43 = small || n42;
        let n44 = odd && n43;
        let n45 = n44 || small;
        let n46 = !(third || !n45);
        let n47 = small || n46;
        superuser: Owner | flagged;
        Admin { Deep: below | self } if n47;
        forbid * { Negated: * except self } if n47;
    }
}

policy! {
    use roles Role { Owner, Admin, Member };
    abilities Deed { Wide, Endless }
    policy Doubled for User {
        let odd = target.id % 2 == 1;
        let small = target.id < 5;
        let d1 = odd && small;
        let d2 = d1 && d1;
        let d3 = d2 && d2;
        let d4 = d3 && d3;
        let d5 = d4 && d4;
        let d6 = d5 && d5;
        let d7 = d6 && d6;
        let d8 = d7 && d7;
        let d9 = d8 && d8;
        let d10 = d9 && d9;
        let d11 = d10 && d10;
        let d12 = d11 && d11;
        let d13 = d12 && d12;
        let d14 = d13 && d13;
        Admin { Wide: below } if d11;
        Admin { Endless: below } if d14;
    }
}

#[derive(PrimaryRole)]
struct User {
    id: i64,
    #[gate(role, highest, default = Role::Member)]
    roles: Vec<Role>,
    #[gate(superuser)]
    root: bool,
}

fn user(id: i64, role: Role) -> User {
    let (roles, root) = (vec![role], false);
    User { id, roles, root }
}

macro_rules! parses {
    ($name:ident, $dialect:expr, $db:ty, $roles:literal) => {
        #[tokio::test]
        async fn $name() -> Outcome {
            let database = Database::new($dialect, "long");
            let mut connection =
                <$db as sqlx::Database>::Connection::connect(&database.url()).await?;
            let create = "CREATE TEMPORARY TABLE many (id BIGINT)";
            sqlx::raw_sql(create).execute(&mut connection).await?;
            let mut insert = QueryBuilder::<$db>::new("INSERT INTO many ");
            insert.push_values(1..30_i64, |mut row, id| _ = row.push_bind(id));
            insert.build().execute(&mut connection).await?;

            let everyone: Vec<_> = (1..30).map(|id| user(id, Role::Member)).collect();
            let columns = Columns::<User>::new("id", $roles)
                .superuser("id < 0")
                .role_array();
            let (admin, owner) = (user(0, Role::Admin), user(0, Role::Owner));
            macro_rules! allowed {
                ($filter:expr, $conditions:expr) => {{
                    let mut query = QueryBuilder::<$db>::new("SELECT id FROM many WHERE ");
                    match columns.push_filter_with(&mut query, &$filter, &$conditions) {
                        Ok(()) => {
                            let listed: Vec<i64> = query
                                .build_query_scalar()
                                .fetch_all(&mut connection)
                                .await?;
                            Ok(compare(&$filter, &everyone, |user| user.id, listed)?)
                        }
                        Err(error) => Err(error),
                    }
                }};
            }

            let conditions = Conditions::<_, $db>::new()
                .define(Nested::CONDITIONS.odd, |query| query.push("id % 2 = 1"))
                .define(Nested::CONDITIONS.third, |query| query.push("id % 3 = 0"))
                .define(Nested::CONDITIONS.small, |query| query.push("id < 5"))
                .define(Nested::CONDITIONS.n0, |query| query.push("id > 10"));
            let granted = allowed!(Nested.filter(&admin, Ability::Deep), conditions)?;
            let unforbidden = allowed!(Nested.filter(&owner, Ability::Negated), conditions)?;
            assert_eq!((granted, unforbidden), (11, 18));

            let conditions = Conditions::<_, $db>::new()
                .define(Doubled::CONDITIONS.odd, |query| query.push("id % 2 = 1"))
                .define(Doubled::CONDITIONS.small, |query| query.push("id < 5"));
            assert_eq!(allowed!(Doubled.filter(&admin, Deed::Wide), conditions)?, 2);
            let endless = allowed!(Doubled.filter(&admin, Deed::Endless), conditions);
            assert!(matches!(endless, Err(SqlError::Plan(Error::TooLong))));
            Ok(())
        }
    };
}

parses!(sqlite, Dialect::Sqlite, sqlx::Sqlite, r#"'["member"]'"#);
parses!(
    postgres,
    Dialect::Postgres,
    sqlx::Postgres,
    "ARRAY['member']"
);
parses!(mysql, Dialect::MySql, sqlx::MySql, r#"'["member"]'"#);
