//! The optional features of gate-core.

mod grant_files;
mod recipes;
mod sql;
mod sql_arrays;
mod sql_binary_json;
mod sql_conditions;
mod sql_databases;
mod sql_held_and_kept;
mod sql_outline;
mod sql_resources;
mod stored_names;
mod stored_sets;
mod web;
