//! Whether a question could be allowed, whatever the parts that read `target` say.

use crate::engine::truth::Evaluate;

/// With more parts than this behind one answer, it is taken to be possible.
const MOST_PARTS: usize = 12;

/// Answers for the parts that read `target`, chosen as they are asked for. The other parts run as usual.
pub(crate) struct Supposed<'a, E> {
    parts: &'a mut E,
    choices: [(usize, bool); MOST_PARTS],
    chosen: usize,
    overflowed: bool,
}

impl<E: Evaluate> Evaluate for Supposed<'_, E> {
    fn part(&mut self, part: usize) -> bool {
        self.parts.part(part)
    }

    fn held(&mut self) -> bool {
        self.parts.held()
    }

    fn has(&mut self, permission: usize) -> bool {
        self.parts.has(permission)
    }

    fn target_part(&mut self, part: usize) -> Option<bool> {
        let mut earlier = self.choices.iter().take(self.chosen);
        if let Some(&(_, value)) = earlier.find(|(other, _)| *other == part) {
            return Some(value);
        }
        match self.choices.get_mut(self.chosen) {
            Some(choice) => (*choice, self.chosen) = ((part, false), self.chosen + 1),
            None => self.overflowed = true,
        }
        Some(false)
    }
}

/// Whether `allows` holds for some choice. Only the parts that it asks for are varied, the last one first.
pub(crate) fn for_some_target<E>(
    parts: &mut E,
    mut allows: impl FnMut(&mut Supposed<'_, E>) -> bool,
) -> bool {
    let mut supposed = Supposed {
        parts,
        choices: [(0, false); MOST_PARTS],
        chosen: 0,
        overflowed: false,
    };
    while !allows(&mut supposed) && !supposed.overflowed {
        let choices = supposed
            .choices
            .iter_mut()
            .take(supposed.chosen)
            .enumerate();
        let Some((index, (_, value))) = choices.rev().find(|(_, (_, value))| !value) else {
            return false;
        };
        (*value, supposed.chosen) = (true, index + 1);
    }
    true
}
