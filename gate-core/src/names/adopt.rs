//! Compares a `use roles` list with the enum it adopts, in a constant: the macro cannot see that enum.

use core::marker::PhantomData;

use super::Roles;
use super::variant::{Effect, Mark, Variant};

/// The variants of `R` if it is an enum of roles: an inherent item comes before a trait's, where its bound holds.
#[derive(Debug)]
pub struct Adopted<R>(PhantomData<R>);

impl<R: Roles> Adopted<R> {
    pub const VARIANTS: Option<&'static [Variant]> = Some(R::__VARIANTS);
    pub const CHECKED: usize = R::__CHECKED;
}

pub trait NotRoles {
    const VARIANTS: Option<&'static [Variant]> = None;
    const CHECKED: usize = 0;
}

impl<R> NotRoles for Adopted<R> {}

/// The text of a compile error, built without allocation. Parts that do not fit are left out.
#[derive(Debug)]
pub struct Complaint {
    bytes: [u8; 512],
    length: usize,
}

impl Complaint {
    pub(crate) const fn of(mut parts: &[&str]) -> Option<Self> {
        let mut complaint = Self {
            bytes: [0; 512],
            length: 0,
        };
        while let [part, rest @ ..] = parts {
            if let Some((_, free)) = complaint.bytes.split_at_mut_checked(complaint.length)
                && let Some((space, _)) = free.split_at_mut_checked(part.len())
            {
                space.copy_from_slice(part.as_bytes());
                complaint.length += part.len();
            }
            parts = rest;
        }
        Some(complaint)
    }

    pub const fn text(&self) -> &str {
        match core::str::from_utf8(self.bytes.split_at(self.length).0) {
            Ok(text) => text,
            Err(_) => "the list does not match the enum",
        }
    }
}

pub(crate) const fn same(a: &str, b: &str) -> bool {
    let (mut a, mut b) = (a.as_bytes(), b.as_bytes());
    while let ([x, a_rest @ ..], [y, b_rest @ ..]) = (a, b) {
        if *x != *y {
            return false;
        }
        (a, b) = (a_rest, b_rest);
    }
    a.is_empty() && b.is_empty()
}

/// A name in a list, with its marks. The effect is there only if a policy reads it.
type Listed<'a> = (&'a str, Mark, Option<Effect>);

const fn is_listed(ident: &str, mut listed: &[Listed<'_>]) -> bool {
    while let [(first, ..), rest @ ..] = listed {
        if same(first, ident) {
            return true;
        }
        listed = rest;
    }
    false
}

/// The first difference between the enum called `name` and the list.
pub const fn compare_adopted(
    name: &str,
    actual: Option<&[Variant]>,
    mut listed: &[Listed<'_>],
) -> Option<Complaint> {
    let Some(mut actual) = actual else {
        return None;
    };
    while let [variant, actual_rest @ ..] = actual {
        let ident = variant.ident;
        let (mark, effect, listed_rest) = match listed {
            [(first, mark, effect), rest @ ..] if same(first, ident) => (*mark, *effect, rest),
            [(first, ..), ..] if is_listed(ident, listed) => {
                return Complaint::of(&[
                    "in `",
                    name,
                    "`, `",
                    ident,
                    "` comes before `",
                    first,
                    "`; list them in that order",
                ]);
            }
            _ => {
                return Complaint::of(&[
                    "`",
                    name,
                    "` also has `",
                    ident,
                    "`; add it to this list",
                ]);
            }
        };
        if mark as u8 != variant.mark as u8 {
            let advice = match variant.mark {
                Mark::Plain => {
                    "` has no `#[gate(..)]` mark where it is declared; remove the mark here"
                }
                Mark::Harmless => "` is declared `#[gate(harmless)]`; repeat that mark here",
                Mark::Confers => "` is declared `#[gate(confers)]`; repeat that mark here",
                Mark::Takeover => "` is declared `#[gate(takeover)]`; repeat that mark here",
            };
            return Complaint::of(&["`", name, "::", ident, advice]);
        }
        if let Some(effect) = effect
            && effect as u8 != variant.effect as u8
        {
            let advice = match variant.effect {
                Effect::Unsaid => {
                    "` is neither `plain` nor `removes` where it is declared; put the mark there too"
                }
                Effect::Plain => "` is declared `#[gate(plain)]`; repeat that mark here",
                Effect::Removes => "` is declared `#[gate(removes)]`; repeat that mark here",
            };
            return Complaint::of(&["`", name, "::", ident, advice]);
        }
        (actual, listed) = (actual_rest, listed_rest);
    }
    match listed {
        [(extra, ..), ..] => Complaint::of(&[
            "`",
            name,
            "` has no `",
            extra,
            "`; remove it from this list",
        ]),
        [] => None,
    }
}
