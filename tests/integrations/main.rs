//! The optional features of gate-core.

mod grant_files;
mod sql;
mod web;
