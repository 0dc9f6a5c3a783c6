//! Refuses a `&str` as a refusal code, where it would silently stand in for the message.
//!
//! A macro cannot see a constant's type, so method resolution tells: an inherent method comes before a trait's.

#![allow(missing_debug_implementations, reason = "no user can name these types")]

pub struct Candidate<'a, T>(pub &'a T);

pub struct Text;

impl Candidate<'_, &str> {
    pub fn gate_class(self) -> Text {
        Text
    }
}

pub trait NotText: Sized {
    fn gate_class(self) {}
}

impl<T> NotText for Candidate<'_, T> {}

#[diagnostic::on_unimplemented(
    message = "a refusal code cannot be a `&str`",
    label = "this is text",
    note = "write a message in quotes, as in `=> \"text\"`, or a code and then a message: `=> Refusal::Code, \"text\"`"
)]
pub trait IsCode {}

#[diagnostic::do_not_recommend]
impl IsCode for () {}

pub fn accept_code(_: impl IsCode) {}
