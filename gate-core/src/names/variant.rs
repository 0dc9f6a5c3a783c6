//! What the macros know about one role, ability or permission.

/// What an action is, by its name or its `#[gate(..)]` mark.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    Plain,
    Harmless,
    Confers,
    Takeover,
}

/// The kinds that only a policy with `keep`, `changes` or `strict = 2` reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effect {
    Unsaid,
    Plain,
    Removes,
}

#[derive(Debug, PartialEq, Eq)]
pub struct Variant {
    pub ident: &'static str,
    pub name: &'static str,
    pub aliases: &'static [&'static str],
    pub mark: Mark,
    pub effect: Effect,
}

impl Variant {
    #[inline]
    pub(crate) fn spellings(&self) -> impl Iterator<Item = &'static str> + use<> {
        core::iter::once(self.name).chain(self.aliases.iter().copied())
    }
}
