//! A scope that is a PostgreSQL enum, with either `rs_type` of SeaORM.

use gate_backends::Database;
use gate_core::prelude::*;
use gate_core::sea_query_1::Columns;
use gate_core::sql::Dialect;

use crate::Outcome;

policy! {
    #[gate(sea_orm)]
    pub roles Role { Admin, Member }
    abilities Ability { Ban }
    policy Staff { Admin { Ban: below } }
}

macro_rules! lists_one_region {
    ($module:ident, $rs_type:literal, $($column:expr),*) => {
        mod $module {
            use sea_orm::entity::prelude::*;

            use super::*;

            #[derive(Clone, Debug, PartialEq, Eq, EnumIter, DeriveActiveEnum)]
            #[sea_orm(rs_type = $rs_type, db_type = "Enum", enum_name = "region")]
            pub enum Region {
                #[sea_orm(string_value = "north")]
                North,
                #[sea_orm(string_value = "south")]
                South,
            }

            #[derive(Clone, Debug, PartialEq, DeriveEntityModel, PrimaryRole)]
            #[sea_orm(table_name = "regional")]
            pub struct Model {
                #[sea_orm(primary_key)]
                id: i64,
                role: Role,
                #[gate(scope)]
                region: Option<Region>,
            }

            #[derive(Clone, Copy, Debug, EnumIter, DeriveRelation)]
            pub enum Relation {}

            impl ActiveModelBehavior for ActiveModel {}

            #[tokio::test]
            async fn lists_one_region() -> Outcome {
                let mut options = sea_orm::ConnectOptions::new(Database::new(Dialect::Postgres, "").url());
                options.max_connections(1);
                let db = &sea_orm::Database::connect(options).await?;
                let setup = "CREATE TYPE pg_temp.region AS ENUM ('north', 'south');
                    CREATE TEMPORARY TABLE regional (id BIGINT, role TEXT, region region);
                    INSERT INTO regional VALUES (2, 'member', 'north'), (3, 'member', 'south'), (4, 'member', NULL)";
                db.execute_unprepared(setup).await?;
                for column in [$($column),*] {
                    let columns = Columns::<Model>::new(Column::Id.into_expr(), Column::Role.into_expr());
                    let columns = columns.scope(column).role_names();
                    for (region, expected) in [(Some(Region::North), 2), (None, 4)] {
                        let actor = Model { id: 1, role: Role::Admin, region };
                        let bannable = columns.filter(&Staff.filter(&actor, Ability::Ban), Dialect::Postgres)?;
                        let rows = Entity::find().filter(bannable).all(db).await?;
                        assert_eq!(Vec::from_iter(rows.iter().map(|row| row.id)), [expected]);
                    }
                }
                Ok(())
            }
        }
    };
}

lists_one_region!(
    as_string,
    "String",
    Column::Region.select_as(Column::Region.into_expr())
);
lists_one_region!(
    as_enum,
    "Enum",
    Column::Region.select_as(Column::Region.into_expr()),
    Column::Region.into_expr()
);
