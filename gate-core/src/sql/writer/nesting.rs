//! `AND` and `OR`, nested no deeper than a database can parse.
//!
//! SQLite's parser holds about 30 levels of parentheses, and a chain of 1,000 operators. A plan that could come near
//! either is written as a list of cases: `a AND (b OR (c AND d))` is "not `a`: no; `b`: yes; not `c`: no; `d`: yes; else
//! no". The list goes on into the largest item, so only an item of at most half the size nests, and 10,000 tests nest
//! 13 deep.

use super::Writer;
use crate::sql::plan::Plan;

/// Two more than a plan has without conditions.
const MOST_LEVELS: usize = 10;
const MOST_ITEMS: usize = 64;

impl Writer<'_> {
    /// `plan` is the `All` or `Any` of `items`.
    #[inline]
    pub(super) fn joined(&mut self, plan: &Plan, items: &[Plan], wanted: bool) {
        // The outermost level has the test of the scope, which must stay where an index can serve it.
        let is_shallow = self.level == 0 || self.level + plan.levels() <= MOST_LEVELS;
        self.level += 1;
        if is_shallow && items.len() <= MOST_ITEMS {
            let operator = if is_and(plan, wanted) {
                " AND "
            } else {
                " OR "
            };
            self.separated(items, operator, |writer, item| writer.plan(item, wanted));
        } else {
            self.sql("CASE");
            self.cases(plan, wanted);
            self.sql(" ELSE 0 END <> 0");
        }
        self.level -= 1;
    }

    #[inline]
    fn cases(&mut self, plan: &Plan, wanted: bool) {
        let items = match plan {
            Plan::Not(inner) => return self.cases(inner, !wanted),
            Plan::All(items) | Plan::Any(items) => items,
            _ => return self.case(plan, wanted, false),
        };
        let largest = items
            .iter()
            .enumerate()
            .max_by_key(|(_, item)| item.size(0));
        let Some((last, largest)) = largest else {
            return;
        };
        for (_, item) in items.iter().enumerate().filter(|(index, _)| *index != last) {
            self.case(item, wanted, is_and(plan, wanted));
        }
        self.cases(largest, wanted);
    }

    /// An item that `is_needed` settles the answer by failing, and any other by holding.
    #[inline]
    fn case(&mut self, item: &Plan, wanted: bool, is_needed: bool) {
        self.sql(" WHEN ");
        self.plan(item, wanted);
        self.sql(if is_needed {
            " IS NOT TRUE THEN 0"
        } else {
            " THEN 1"
        });
    }
}

#[inline]
fn is_and(plan: &Plan, wanted: bool) -> bool {
    matches!(plan, Plan::All(_)) == wanted
}
