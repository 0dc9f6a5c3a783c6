//! When a grant applies, given that an `optional` line and a `with` block test a permission first.
//!
//! # What it computes
//!
//! The function of a grant: its written condition, and the test that its form adds.
//!
//! # Words
//!
//! - A user *holds* the permissions in their own set. An `optional` line tests that, and a view says what it is.
//! - A user *has* a permission if the rules allow it to them. `with` tests that, so its test is the whole function of
//!   the question on that permission. That question has no `with` in it, so nothing rests on itself.
//!
//! # An example
//!
//! ```text
//! Admin { Billing } if open;
//! optional Admin | Member { Billing }
//! * with Billing { Ban: Guest }
//! ```
//!
//! Write `h` for "the Admin holds `Billing`". The Admin may ban when `open or h`. A Member whom the Admin invites can
//! be given what the Admin has at that moment. `open` can be true, so that is `Billing` whatever `h` is, and the Member
//! may ban when `TRUE`. Without the first line, both may ban when `h`.
//!
//! # Why no set is listed
//!
//! Whether a user has a permission depends on whether they hold that one, and on no other. So "they have it under some
//! values of the parts" is `TRUE`, `h` or `FALSE`, and two tries tell which: one holding nothing, and one holding
//! everything. Each permission thus adds one variable, and a diagram speaks of all sets at once.
//!
//! Only grants test a permission, so holding more never allows less. That is why a proof of "never" need only look at
//! a user who holds everything, and a proof of "can" at one who holds nothing.

use super::diagram::Node;
use super::finding::Tried;
use super::logic::Logic;
use super::view::{Forbids, Holds, View};
use crate::model::{ActionId, RuleId, Shorthand, UserKind};

impl Logic<'_> {
    /// When a rule that covers a question of `actor` on `action` applies to it.
    pub(super) fn applies(
        &mut self,
        rule: RuleId,
        actor: UserKind,
        action: ActionId,
        view: View,
    ) -> Tried<Node> {
        let written = self.condition(rule, true, view)?;
        let test = match self.answers.policy[rule].shorthand {
            Some(Shorthand::Optional) => self.holds(action, view.holds)?,
            Some(Shorthand::With(permission)) => {
                self.permitted(actor, permission, view.of_with(permission))?
            }
            Some(Shorthand::Harmful | Shorthand::Keep) | None => return Ok(written),
        };
        self.and(test, written)
    }

    /// The held sets with which a rule can apply to an ability of `actor`. One without `with` is taken to apply.
    pub(super) fn sets_for(
        &mut self,
        rule: Option<RuleId>,
        actor: UserKind,
        action: ActionId,
    ) -> Tried<Node> {
        let with = rule.and_then(|rule| self.answers.policy[rule].with());
        let Some((rule, permission)) = rule.zip(with) else {
            return Ok(Node::TRUE);
        };
        self.sets_where(permission, &|logic, holds| {
            let view = View::USER.assuming(holds, Forbids::All);
            logic.applies(rule, actor, action, view)
        })
    }

    fn holds(&mut self, permission: ActionId, holds: Holds) -> Tried<Node> {
        match holds {
            Holds::Everything => Ok(Node::TRUE),
            Holds::Nothing => Ok(Node::FALSE),
            Holds::AnySet => Ok(self.held(permission)),
            Holds::EverHadBy(giver) => self.sets_where(permission, &|logic, holds| {
                let view = View::ROLE.assuming(holds, Forbids::All);
                logic.permitted(giver, permission, view)
            }),
            Holds::NowHadBy(giver) => self.permitted(
                giver,
                permission,
                View::ROLE.assuming(Holds::AnySet, Forbids::All),
            ),
        }
    }

    /// The held sets with which a function that tests only `permission` can be true.
    fn sets_where(
        &mut self,
        permission: ActionId,
        function: &dyn Fn(&mut Self, Holds) -> Tried<Node>,
    ) -> Tried<Node> {
        Ok(if function(self, Holds::Nothing)? != Node::FALSE {
            Node::TRUE
        } else if function(self, Holds::Everything)? != Node::FALSE {
            self.held(permission)
        } else {
            Node::FALSE
        })
    }

    fn permitted(&mut self, actor: UserKind, permission: ActionId, view: View) -> Tried<Node> {
        let view = View {
            permission: Some(permission),
            ..view
        };
        // A permission is asked on nobody, so it has one case at most.
        let cases = self.cases(actor, permission);
        let case = cases.first();
        case.map_or(Ok(Node::FALSE), |case| self.allowed(case, view))
    }
}
