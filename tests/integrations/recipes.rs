//! Faults that no policy can prevent, and that a guide in `docs/how-to` does. Each test shows the fault without the
//! guide's way, and its absence with it.

use gate_core::Reason;
use gate_core::prelude_v2::*;
use gate_core::sqlx_0_9::{Columns, Conditions};
use sqlx::{Connection, QueryBuilder, SqliteConnection};

type Outcome<T = ()> = Result<T, Box<dyn std::error::Error>>;

policy! {
    #[derive(sqlx::Type)]
    #[repr(i32)]
    roles Role { Owner = 30, Admin = 20, Member = 10 }
    abilities Ability { View, #[gate(harmless)] ViewEmail, Invite, Remove }

    #[gate(strict = 2)]
    policy Team for Member {
        let direct = target.direct;
        * { View: *, ViewEmail: self }
        Owner | Admin { ViewEmail | Invite | Remove: below }
        forbid * { Remove: * } if !direct;
    }
}

#[derive(Clone, Copy, PrimaryRole, sqlx::FromRow)]
struct Member {
    #[gate(id)]
    account: i64,
    #[gate(scope)]
    org: i64,
    role: Role,
    direct: bool,
}

const fn member(account: i64, org: i64, role: Role) -> Member {
    Member {
        account,
        org,
        role,
        direct: true,
    }
}

fn columns() -> Columns<Member, gate_core::sql::Scoped> {
    let numbers = Role::ALL.iter().map(|&role| (role as i64, role));
    Columns::new("account", "role")
        .scope("org")
        .role_integers(numbers)
}

async fn database(schema: &'static str, rows: &'static str) -> Outcome<SqliteConnection> {
    let mut db = SqliteConnection::connect("sqlite::memory:").await?;
    run(&mut db, schema).await?;
    run(&mut db, rows).await?;
    Ok(db)
}

async fn run(db: &mut SqliteConnection, sql: &'static str) -> Outcome {
    sqlx::raw_sql(sql).execute(db).await?;
    Ok(())
}

mod invitations {
    use super::*;

    /// Owner 1 has invited account 2 twice, and account 3 once, each time as an admin.
    async fn invited() -> Outcome<SqliteConnection> {
        let schema = "CREATE TABLE members (account INTEGER, org INTEGER, role INTEGER, PRIMARY KEY (account, org));
            CREATE TABLE invitations (token TEXT, invitee INTEGER, inviter INTEGER, org INTEGER, role INTEGER)";
        let rows = "INSERT INTO members VALUES (1, 100, 30);
            INSERT INTO invitations VALUES ('first', 2, 1, 100, 20), ('spare', 2, 1, 100, 20), ('late', 3, 1, 100, 20)";
        database(schema, rows).await
    }

    async fn role_of(db: &mut SqliteConnection, account: i64) -> Outcome<Option<Role>> {
        let query = sqlx::query_scalar("SELECT role FROM members WHERE account = ?");
        Ok(query.bind(account).fetch_optional(db).await?)
    }

    async fn accept(db: &mut SqliteConnection, token: &str, account: i64) -> Outcome {
        let spend = sqlx::query_as(
            "DELETE FROM invitations WHERE token = ? AND invitee = ? RETURNING inviter, org, role",
        );
        let mut spent: Vec<(i64, i64, Role)> =
            spend.bind(token).bind(account).fetch_all(&mut *db).await?;
        let (inviter, org, role) = spent.pop().ok_or("no such invitation")?;
        let today = role_of(db, inviter).await?.ok_or("the inviter has left")?;
        Team.authorize(
            &member(inviter, org, today),
            Ability::Invite,
            &member(account, org, role),
        )?;
        let insert = sqlx::query("INSERT INTO members VALUES (?, ?, ?)");
        insert
            .bind(account)
            .bind(org)
            .bind(role)
            .execute(db)
            .await?;
        Ok(())
    }

    async fn refusal(db: &mut SqliteConnection, token: &str, account: i64) -> String {
        accept(db, token, account).await.unwrap_err().to_string()
    }

    #[tokio::test]
    async fn a_demoted_user_is_no_admin_again() -> Outcome {
        let db = &mut invited().await?;
        accept(db, "first", 2).await?;
        assert_eq!(role_of(db, 2).await?, Some(Role::Admin));
        run(db, "UPDATE members SET role = 10 WHERE account = 2").await?;

        assert_eq!(refusal(db, "first", 2).await, "no such invitation");
        assert!(refusal(db, "spare", 2).await.contains("UNIQUE"));
        assert_eq!(role_of(db, 2).await?, Some(Role::Member));

        // Both were spent, so neither lets them back in after a removal.
        run(db, "DELETE FROM members WHERE account = 2").await?;
        for token in ["first", "spare"] {
            assert_eq!(refusal(db, token, 2).await, "no such invitation");
        }

        // The fault: the policy allows the offer, so an upsert would have gone through.
        assert!(Team.allows(
            &member(1, 100, Role::Owner),
            Ability::Invite,
            &member(2, 100, Role::Admin)
        ));
        Ok(())
    }

    #[tokio::test]
    async fn the_inviter_is_asked_again() -> Outcome {
        let db = &mut invited().await?;
        assert_eq!(refusal(db, "late", 2).await, "no such invitation");
        run(db, "UPDATE members SET role = 20").await?;
        assert!(
            refusal(db, "late", 3)
                .await
                .starts_with("Admin may not Invite Admin")
        );
        run(db, "DELETE FROM members").await?;
        assert_eq!(refusal(db, "first", 2).await, "the inviter has left");
        assert_eq!([role_of(db, 2).await?, role_of(db, 3).await?], [None, None]);
        Ok(())
    }
}

mod subgroups {
    use super::*;

    /// 300 is inside 200, which is inside 100. 900 stands alone. Owner 1 of 100 joined 300 as a member.
    async fn tree() -> Outcome<SqliteConnection> {
        let rows = "INSERT INTO orgs VALUES (100, NULL), (200, 100), (300, 200), (900, NULL);
            INSERT INTO memberships VALUES
                (1, 100, 30), (2, 100, 20), (3, 100, 10), (1, 300, 10), (4, 300, 20), (5, 300, 10), (6, 900, 10)";
        // The view under test is the guide's own.
        let page = include_str!("../../docs/how-to/organisations.md");
        let (_, schema) = page.split_once("const SCHEMA: &str = \"").unwrap();
        database(schema.split_once('"').unwrap().0, rows).await
    }

    async fn everyone(db: &mut SqliteConnection) -> Outcome<Vec<Member>> {
        Ok(sqlx::query_as("SELECT * FROM members")
            .fetch_all(db)
            .await?)
    }

    /// The `(account, org)` of each row that `actor` may remove.
    async fn removable(db: &mut SqliteConnection, actor: &Member) -> Outcome<Vec<(i64, i64)>> {
        let conditions =
            Conditions::new().define(Team::CONDITIONS.direct, |query| query.push("direct"));
        let mut query = QueryBuilder::new("SELECT account, org FROM members WHERE ");
        columns().push_filter_with(
            &mut query,
            &Team.filter(actor, Ability::Remove),
            &conditions,
        )?;
        Ok(query.build_query_as().fetch_all(db).await?)
    }

    #[tokio::test]
    async fn a_parents_admin_reaches_its_children() -> Outcome {
        let db = &mut tree().await?;
        let rows = everyone(db).await?;
        let find = |account, org| {
            rows.iter()
                .find(|row| (row.account, row.org) == (account, org))
        };
        let reason = |actor, target| Team.decide(actor, Ability::Remove, target).reason();

        // The fault: with the stored rows, the parent's admin is a stranger, and its owner a mere member.
        let (stored_admin, stored_owner) =
            (member(2, 100, Role::Admin), member(1, 300, Role::Member));
        assert_eq!(
            reason(&stored_admin, find(5, 300).unwrap()),
            Reason::OtherScope
        );
        assert_eq!(
            reason(find(4, 300).unwrap(), &stored_owner),
            Reason::Granted
        );

        for admin in [find(2, 300).unwrap(), find(4, 300).unwrap()] {
            let reasons = [5, 1, 3].map(|account| reason(admin, find(account, 300).unwrap()));
            assert_eq!(
                reasons,
                [Reason::Granted, Reason::NoGrant, Reason::Forbidden]
            );
            assert_eq!(removable(db, admin).await?, [(5, 300)]);
        }
        // No role flows upwards or sideways.
        assert!(find(4, 200).is_none() && find(4, 100).is_none() && find(2, 900).is_none());
        Ok(())
    }

    #[tokio::test]
    async fn every_list_equals_the_check() -> Outcome {
        let db = &mut tree().await?;
        let (rows, mut listed) = (everyone(db).await?, 0);
        for actor in &rows {
            let (filter, keys) = (
                Team.filter(actor, Ability::Remove),
                removable(db, actor).await?,
            );
            listed += gate_core::sql::compare(&filter, &rows, |row| (row.account, row.org), keys)?;
        }
        assert_eq!(listed, 7);
        Ok(())
    }
}

mod guarded_column {
    use super::*;

    const ADMIN: Member = member(2, 100, Role::Admin);
    const MEMBER: Member = member(3, 100, Role::Member);

    /// The accounts that match `pattern`, in order of address, if the address is blanked outside the filter of `guard`.
    async fn search(
        owner_email: &str,
        actor: &Member,
        guard: Ability,
        pattern: &str,
    ) -> Outcome<Vec<i64>> {
        let schema = "CREATE TABLE users (account INTEGER, org INTEGER, role INTEGER, email TEXT)";
        let rows = "INSERT INTO users VALUES (1, 100, 30, NULL), (2, 100, 20, 'l@x'), (3, 100, 10, 'm@x'), (4, 900, 10, 'n@x')";
        let mut db = database(schema, rows).await?;
        let update = sqlx::query("UPDATE users SET email = ? WHERE account = 1");
        update.bind(owner_email).execute(&mut db).await?;

        let mut query = QueryBuilder::new("SELECT account FROM (SELECT account, CASE WHEN ");
        columns().push_filter(&mut query, &Team.filter(actor, guard))?;
        query.push(" THEN email END AS email FROM users WHERE ");
        columns().push_filter(&mut query, &Team.filter(actor, Ability::View))?;
        query
            .push(") visible WHERE COALESCE(email, '') LIKE ")
            .push_bind(pattern);
        Ok(query
            .push(" ORDER BY email, account")
            .build_query_scalar()
            .fetch_all(&mut db)
            .await?)
    }

    #[tokio::test]
    async fn no_search_or_sort_depends_on_a_hidden_address() -> Outcome {
        for actor in [&ADMIN, &MEMBER] {
            // The first is a search, and the second only sorts.
            for pattern in ["a%", "%"] {
                // The fault: under the row's filter alone, the answer tells one address from the other.
                for (guard, leaks) in [(Ability::View, true), (Ability::ViewEmail, false)] {
                    let early = search("a@x", actor, guard, pattern).await?;
                    let late = search("z@x", actor, guard, pattern).await?;
                    assert_eq!(early != late, leaks, "{guard} {pattern}");
                }
            }
        }
        Ok(())
    }

    #[tokio::test]
    async fn an_address_that_may_be_seen_is_found() -> Outcome {
        assert_eq!(
            search("a@x", &ADMIN, Ability::ViewEmail, "%@x").await?,
            [2, 3]
        );
        assert_eq!(
            search("a@x", &MEMBER, Ability::ViewEmail, "%@x").await?,
            [3]
        );
        Ok(())
    }
}
