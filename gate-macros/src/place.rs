//! Where a token stands in the user's source.

use proc_macro2::Span;

/// The line, from 1. Outside the compiler only tests know it.
pub(crate) fn line_of(span: Span) -> usize {
    #[cfg(test)]
    let outside = || -> usize { span.start().line };
    #[cfg(not(test))]
    let outside = || -> usize { 0 };
    if proc_macro::is_available() {
        span.unwrap().line()
    } else {
        outside()
    }
}

pub(crate) fn file_of(span: Span) -> String {
    if proc_macro::is_available() {
        span.unwrap().file()
    } else {
        String::from("policy.rs")
    }
}
