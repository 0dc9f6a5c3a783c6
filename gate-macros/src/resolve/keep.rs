//! A `keep` line, as the conditional forbids that it is on a single question.
//!
//! ```text
//! keep one Owner by facts.owners;
//!
//! forbid * { Remove | ChangeRoleFrom: Owner } if facts.owners <= 1;
//! forbid * { Invite | ChangeRoleTo: Owner } if facts.owners >= 1;
//! ```

use proc_macro2::TokenStream;
use quote::quote;

use super::conditions::Site;
use super::resolved::Rust;
use super::resolver::{Block, Resolver};
use crate::model::{
    ActionId, ActionKind, Allowed, Check, Form, Formula, Keep, Kinds, Part, Reads, RuleId,
    Selector, Shorthand, TargetWords,
};
use crate::syntax::{Condition, Piece, Rule, plain, variables};

impl<'a> Resolver<'a, '_> {
    pub(super) fn keep(&mut self, statement: &'a Rule, one: bool) {
        let (roles, count) = (self.kept_roles(statement), self.count(statement));
        let holder = statement
            .condition
            .as_ref()
            .map(|condition| self.holder(condition, one));
        let (Some(roles), Some((count, text))) = (roles, count) else {
            return self.lose(Form::Forbid, None);
        };
        let (policy, number) = (&self.out.model, self.out.counts.len());
        let mut lowering = policy.actions_where(|action| action.removes);
        lowering.extend(policy.change_role_from);
        let raising = policy.actions_where(|action| action.kind == ActionKind::Confers);
        let keep = Keep {
            roles,
            one,
            rule: RuleId(policy.rules.len()),
            holder: self.all_of([holder.clone(), None]),
        };
        // With nothing that removes, it still binds a save that ends the `if`, or a second holder.
        let has_other_use = one || holder.is_some();
        let last = self.count_part(number, format!("{text} <= 1"), quote!(__count <= 1));
        self.forbid_kept(
            statement,
            roles,
            lowering,
            [Some(last), holder],
            has_other_use,
        );
        if one {
            let taken = self.count_part(number, format!("{text} >= 1"), quote!(__count >= 1));
            self.forbid_kept(statement, roles, raising, [Some(taken), None], true);
        }
        self.out.counts.push(count);
        self.out.model.keeps.push(keep);
    }

    fn kept_roles(&mut self, statement: &'a Rule) -> Option<Kinds> {
        let mut words = statement.sources.all();
        if let Some(word) =
            words.find(|word| matches!(word.text.as_str(), "superuser" | "flagged" | "others"))
        {
            self.errors.at(
                word.span,
                format_args!(
                    "`keep` counts those who have a role; name the roles instead of `{}`",
                    word.text
                ),
            );
            return None;
        }
        self.actors(statement, Form::Grant)
    }

    /// The count, and its text as an operand.
    fn count(&mut self, statement: &Rule) -> Option<(Rust, String)> {
        let piece = Piece::whole(statement.count.as_ref()?.tokens.clone());
        let mut read = variables(piece.tokens()).into_iter();
        let foreign = read.find(|ident| {
            matches!(plain(ident).as_str(), "actor" | "target") || self.name(ident).is_some()
        });
        if let Some(ident) = foreign {
            self.errors.at(ident.span(), format_args!("the count of a `keep` reads only `facts`, not `{ident}`; put the number in the policy's facts"));
            return None;
        }
        let (part, rust) = self
            .rust(&piece, Site::Forbid)
            .map_err(|fault| self.report(fault))
            .ok()?;
        Some((
            rust,
            if part.is_operand {
                part.text
            } else {
                format!("({})", part.text)
            },
        ))
    }

    fn holder(&mut self, condition: &Condition, one: bool) -> Formula {
        let formula = self.formula(Some(condition), Site::Grant);
        let reads = self.out.model.conditions.reads(&formula);
        let problem = if one {
            "`keep one` takes no `if`: a second holder could then wait, uncounted, until it is true; remove the `if` or the `one`"
        } else if reads.actor || reads.action {
            "the `if` of a `keep` says who counts as a holder, so it reads only `target` and `facts`\n\
             help: to limit who may act, write a `forbid`"
        } else {
            return formula;
        };
        self.errors.at(condition.keyword, problem);
        self.lose_condition();
        formula
    }

    fn count_part(&mut self, keep: usize, text: String, tokens: TokenStream) -> Formula {
        let part = Part {
            text,
            is_operand: false,
            reads: Reads::default(),
        };
        self.push(
            part,
            Some(Rust {
                tokens,
                count: Some(keep),
                ..Rust::default()
            }),
        )
    }

    fn forbid_kept(
        &mut self,
        statement: &'a Rule,
        roles: Kinds,
        mut actions: Vec<ActionId>,
        condition: [Option<Formula>; 2],
        may_cover_nothing: bool,
    ) {
        let block = Block {
            rule: statement,
            form: Form::Forbid,
            actors: Some(self.out.model.everyone()),
            shorthand: Some(Shorthand::Keep),
            condition: self.all_of(condition),
            reads_target: None,
        };
        let (mut rule, origin) = self.start(&block, None);
        actions.sort_unstable();
        actions.dedup();
        (rule.actions, rule.targets) = (actions, Selector::of(TargetWords::of(roles)));
        if may_cover_nothing && !roles.is_empty() {
            rule.allowed = rule.allowed.and(Allowed::only(Check::Unreachable));
        }
        self.finish(&block, rule, origin);
    }
}
