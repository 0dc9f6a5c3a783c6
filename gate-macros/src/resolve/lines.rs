//! The entries of a rule's block, each as one line of the model.

use proc_macro2::Span;

use super::Origin;
use super::rules::Resolver;
use crate::errors::advice;
use crate::model::{Context, Form, Kind, Line, Policy, Targets, Users, Verdict};
use crate::syntax::{Entry, Noun, Rule, Word};

/// What a rule's head says about all its entries.
pub(super) struct Block<'a> {
    pub(super) rule: &'a Rule,
    pub(super) form: Form,
    /// `None` after an error.
    pub(super) actors: Option<Users>,
    pub(super) any_role: bool,
    pub(super) condition: Option<usize>,
    pub(super) reads_target: Option<Span>,
}

const SKIPPED: &str = "a condition that reads `target` is skipped when there is no target user";

impl<'a> Resolver<'a, '_> {
    pub(super) fn block(&mut self, block: &Block<'a>) {
        let rule = block.rule;
        let Some(entries) = &rule.entries else {
            if let Some(target) = block.reads_target {
                return self.errors.at(
                    target,
                    format_args!(
                        "{SKIPPED}; name its abilities, as in `forbid * {{ Ban: * }} if ..`"
                    ),
                );
            }
            let (mut line, origin) = self.start(block, rule.spans);
            line.actions =
                (0..self.out.model.resource() + usize::from(block.form == Form::Forbid)).collect();
            line.targets = Targets::of(self.out.model.everyone());
            return self.finish(block, line, origin);
        };
        if entries.is_empty()
            && rule.complete
            && matches!(block.form, Form::Forbid | Form::Never | Form::Can)
        {
            self.errors.over(
                rule.spans,
                "an empty block covers nothing; name abilities in it, or remove it to cover everything",
            );
            self.lose(block.form, None);
        }
        for entry in entries {
            let (mut line, mut origin) = self.start(block, entry.spans);
            line.allowed = line.allowed.and(entry.allowed);
            let actions = self.actions(block, entry, &mut line);
            let values = match block.form {
                Form::Context(_) | Form::SelfOverride => self.verdict(entry, &mut line, actions),
                _ => self.targets(block.form, entry, &mut line, &mut origin),
            };
            if actions && values {
                self.finish(block, line, origin);
            } else {
                let guess = |word: &Word| self.names.guess_action(word, self.errors);
                self.lose(block.form, entry.actions.iter().map(guess).collect());
            }
        }
    }

    fn start(&self, block: &Block<'a>, spans: (Span, Span)) -> (Line, Origin<'a>) {
        let line = Line {
            form: block.form,
            verdict: if block.form == Form::Grant {
                Verdict::Allow
            } else {
                Verdict::Deny
            },
            actors: block.actors.unwrap_or(Users::NONE),
            any_role: block.any_role,
            actions: Vec::new(),
            any_action: false,
            targets: Targets::default(),
            named_targets: Vec::new(),
            conditional: block.rule.condition.is_some(),
            allowed: self.out.syntax.allowed.and(block.rule.allowed),
        };
        (
            line,
            Origin {
                spans,
                named_targets: Vec::new(),
                condition: block.condition,
                message: block.rule.message.as_ref(),
            },
        )
    }

    fn finish(&mut self, block: &Block<'a>, line: Line, origin: Origin<'a>) {
        if block.actors.is_none() {
            return self.lose(block.form, Some(line.actions));
        }
        self.out.model.lines.push(line);
        self.out.origins.push(origin);
    }

    /// Fills in the line's actions, and says whether all of them fit.
    fn actions(&mut self, block: &Block<'a>, entry: &'a Entry, line: &mut Line) -> bool {
        let has_verdict = matches!(block.form, Form::Context(_) | Form::SelfOverride);
        let takes_both = block.form == Form::Context(Context::SuperuserToOthers);
        let mut fit = true;
        for word in &entry.actions {
            if let Some(action) = self
                .names
                .find(Noun::Abilities, word)
                .or_else(|| self.names.find(Noun::Permissions, word))
            {
                line.actions.push(action);
                if let Some(problem) = misfit(&self.out.model, block, entry, action) {
                    // The rest of the list has the same cause.
                    self.errors.at(word.span, problem);
                    return false;
                }
                continue;
            }
            let problem: String = match word.text.as_str() {
                "_" if has_verdict && entry.actions.len() > 1 => {
                    "`_` is less specific than a name; give it a line of its own".into()
                }
                "_" if !has_verdict && entry.values.is_empty() => {
                    "`_` is every ability, so it needs targets: `_: *`".into()
                }
                "_" if block.reads_target.is_some() => {
                    format!("{SKIPPED}; name the abilities instead of `_`")
                }
                "_" => {
                    line.any_action = true;
                    line.actions = self
                        .out
                        .model
                        .actions_where(|kind| takes_both || kind != Kind::Permission);
                    continue;
                }
                "*" => "write `_` for every ability; `*` is every role".into(),
                text if entry.values.is_empty()
                    && (self.names.is(Noun::Roles, word) || RANKS.contains(&text)) =>
                {
                    format!("join targets with `|`, not `,`: `Ability: .. | {text}`")
                }
                _ => {
                    let bare = entry.values.is_empty() && !has_verdict;
                    let nouns: &[Noun] = match (bare, takes_both) {
                        (true, _) => &[Noun::Permissions],
                        (false, true) => &[Noun::Abilities, Noun::Permissions],
                        (false, false) => &[Noun::Abilities],
                    };
                    self.names.unknown(word, nouns, &[], self.errors);
                    fit = false;
                    continue;
                }
            };
            self.errors.at(word.span, problem);
            return false;
        }
        if line.actions.len() > 1 {
            line.actions.sort_unstable();
            line.actions.dedup();
        }
        fit
    }

    fn verdict(&mut self, entry: &Entry, line: &mut Line, actions_fit: bool) -> bool {
        let words = Verdict::ALL.map(Verdict::word);
        let word = match entry.values.as_slice() {
            [word] => word,
            [] if !actions_fit => return false,
            _ => {
                self.errors.over(
                    entry.spans,
                    "expected one verdict: `: allow`, `: deny` or `: pass`",
                );
                return false;
            }
        };
        let text: &str = &word.text;
        if let Some(verdict) = Verdict::ALL
            .into_iter()
            .find(|verdict| verdict.word() == text)
        {
            line.verdict = verdict;
            return true;
        }
        let problem = match text {
            "true" | "yes" => format!("write `allow` instead of `{text}`"),
            "false" | "no" | "forbid" => format!("write `deny` instead of `{text}`"),
            "null" | "None" => format!("write `pass` instead of `{text}`"),
            _ => format!("unknown verdict `{text}`; {}", advice(text, &words)),
        };
        self.errors.at(word.span, problem);
        false
    }

    fn targets(
        &mut self,
        form: Form,
        entry: &'a Entry,
        line: &mut Line,
        origin: &mut Origin<'a>,
    ) -> bool {
        let (policy, targets) = (&self.out.model, &mut line.targets);
        if entry.values.is_empty() {
            targets.users = Users::one(policy.nobody());
        }
        let grant = form == Form::Grant;
        let mut fit = true;
        for word in &entry.values {
            if let Some(role) = self.names.find(Noun::Roles, word) {
                targets.users = targets.users.or(policy.users(role..role + 1));
                line.named_targets.push(role);
                origin.named_targets.push(word.span);
                continue;
            }
            match word.text.as_str() {
                "*" => {
                    targets.users = targets.users.or(if grant {
                        policy.with_a_role()
                    } else {
                        policy.everyone()
                    })
                }
                "below" => targets.below = true,
                "equal" => targets.equal = true,
                "above" => targets.above = true,
                "self" if !grant => targets.own = true,
                "superuser" if !grant => targets.users = targets.users.or(policy.superusers),
                text => {
                    let is_permission = |action: &Word| self.names.is(Noun::Permissions, action);
                    match wrong_target(
                        text,
                        grant,
                        entry
                            .actions
                            .first()
                            .map_or("Ability", |action| &action.text),
                    ) {
                        // `Permission: true` has its error on the permission.
                        _ if entry.actions.iter().any(is_permission) => {}
                        Some(problem) => self.errors.at(word.span, problem),
                        None => self.names.unknown(
                            word,
                            &[Noun::Roles],
                            &RANKS[..if grant { 3 } else { 5 }],
                            self.errors,
                        ),
                    }
                    fit = false;
                }
            }
        }
        fit
    }
}

/// The targets that are words; the last two are not for grants.
const RANKS: [&str; 5] = ["below", "equal", "above", "self", "superuser"];

fn wrong_target(text: &str, grant: bool, action: &str) -> Option<String> {
    Some(match text {
        "self" => {
            format!(
                "a grant's targets are roles; for the actor themself, write `* -> self {{ {action}: allow }}`"
            )
        }
        "superuser" => format!(
            "a grant's targets are roles; to reach superusers, write `others -> superuser {{ {action}: pass }}`"
        ),
        "_" | "all" | "any" => format!("write `*` for every role, instead of `{text}`"),
        "deny" | "false" if grant => {
            format!(
                "a grant only allows; leave `{action}` out, or write `forbid Role {{ {action}: * }};`"
            )
        }
        "allow" | "deny" | "pass" | "true" | "false" => {
            format!("expected targets instead of `{text}`, such as `*`, `below` or a role")
        }
        _ => return None,
    })
}

/// Why a known ability or permission cannot stand in this entry.
fn misfit(policy: &Policy, block: &Block<'_>, entry: &Entry, action: usize) -> Option<String> {
    let name: &str = &policy.actions[action].name;
    let has_verdict = matches!(block.form, Form::Context(_) | Form::SelfOverride);
    let on_self = || -> bool {
        matches!(
            block.form,
            Form::SelfOverride | Form::Context(Context::SuperuserToSelf)
        ) || (block.form != Form::Grant && entry.values.iter().any(|word| word.text == "self"))
    };
    Some(match policy.kind(action) {
        Kind::Permission if block.form == Form::Context(Context::SuperuserToOthers) => return None,
        Kind::Permission if has_verdict => {
            format!(
                "`{name}` is a permission and has no target; only `superuser -> others` gives it a verdict"
            )
        }
        Kind::Permission if !entry.values.is_empty() => {
            format!("`{name}` is a permission and has no target; write just `{name}`")
        }
        Kind::Permission if block.reads_target.is_some() => {
            format!("{SKIPPED}, and the permission `{name}` never has one")
        }
        Kind::Permission => return None,
        _ if !has_verdict && entry.values.is_empty() => {
            format!(
                "the ability `{name}` needs targets, as in `{name}: below`; to share them, write `{name} | Other: ..`"
            )
        }
        Kind::Confers if on_self() => {
            format!(
                "`{name}` hands out a role, so its target is never self; for changing one's own role, name `ChangeRoleFrom`"
            )
        }
        Kind::Confers if block.reads_target.is_some() && name != "ChangeRoleTo" => {
            format!(
                "{SKIPPED}, and `{name}` can be asked of a role alone; read `actor` or `facts` instead"
            )
        }
        _ => return None,
    })
}
