//! Finds the plain grants of a role and an action: those without a condition, on other targets than `self`.

/// The grants of one role and action are a run of entries, in the order in which they are written.
pub struct GrantIndex {
    /// By role, then action: four bytes that number the first entry of the run, from 1. A 0 is no run.
    pub cells: &'static [u8],
    /// A byte for each entry, after one for "no run".
    pub flags: &'static [u8],
    /// A plane of ranks for each entry, likewise.
    pub targets: &'static [u8],
}

/// Another entry follows in the run.
pub(super) const CONTINUES: u8 = 1;
/// The grant says `except self`.
pub(super) const SPARES_SELF: u8 = 2;

#[derive(Clone, Copy)]
pub(super) struct Entry(u32);

impl Entry {
    #[inline(always)]
    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

impl GrantIndex {
    #[inline(always)]
    pub(super) fn first(&self, cell: usize) -> Entry {
        let bytes = self.cells.as_chunks().0.get(cell);
        Entry(bytes.map_or(0, |bytes| u32::from_le_bytes(*bytes)))
    }

    #[inline(always)]
    fn has_flag(&self, entry: Entry, flag: u8) -> bool {
        self.flags
            .get(entry.index())
            .is_some_and(|flags| flags & flag != 0)
    }

    #[inline(always)]
    pub(super) fn next(&self, entry: Entry) -> Option<Entry> {
        self.has_flag(entry, CONTINUES)
            .then_some(Entry(entry.0 + 1))
    }

    #[inline]
    pub(super) fn spares_self(&self, entry: Entry) -> bool {
        self.has_flag(entry, SPARES_SELF)
    }

    #[inline]
    pub(super) fn targets(&self, entry: Entry, plane_bytes: usize) -> &'static [u8] {
        let start = entry.index() * plane_bytes;
        self.targets
            .get(start..start + plane_bytes)
            .unwrap_or_default()
    }
}
