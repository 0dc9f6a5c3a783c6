//! What the random suite cannot show: query plans, particular types, stored names, and each crate's own ways.

mod column_names;
mod diesel_queries;
mod enum_scopes;
mod hygiene;
mod indexes;
mod long_conditions;
mod own_row;
mod resource_columns;
mod role_arrays;
mod sea_orm_queries;
mod storage_classes;
mod stored_names;
mod stored_sets;
mod text_types;

type Outcome = Result<(), Box<dyn std::error::Error>>;
