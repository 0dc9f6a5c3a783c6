//! The abilities and permissions of an entry.

use super::held;
use super::resolver::{Block, Resolver};
use super::users::TARGET_WORDS;
use crate::model::{ActionId, ActionKind, Context, Form, Policy, Rule};
use crate::syntax::{Entry, Noun, Word};

pub(super) const SKIPPED: &str =
    "a `forbid` that reads `target` is skipped when there is no target user";
pub(super) const OR_GRANT: &str =
    "or put the opposite condition on the grant, which then fails closed: `Role { .. } if ..;`";

/// What became of one word of the list.
enum Outcome {
    Fits,
    Unknown,
    /// The rest of the list has the same cause.
    Refused,
}

impl<'a> Resolver<'a, '_> {
    /// Fills in the rule's actions, and says whether all of them fit.
    pub(super) fn actions(&mut self, block: &Block<'a>, entry: &'a Entry, rule: &mut Rule) -> bool {
        let (mut fit, mut except) = (true, Vec::new());
        for (index, word) in entry.actions.all().enumerate() {
            let named = index < entry.actions.words.len();
            let actions = if named {
                &mut rule.actions
            } else {
                &mut except
            };
            match self.action(block, entry, word, named, actions) {
                Outcome::Fits => rule.any_action |= named && word.text == "_",
                Outcome::Unknown => fit = false,
                Outcome::Refused => return false,
            }
        }
        if rule.actions.len() > 1 || !except.is_empty() {
            except.sort_unstable();
            rule.actions
                .retain(|action| except.binary_search(action).is_err());
            rule.actions.sort_unstable();
            rule.actions.dedup();
        }
        fit
    }

    fn action(
        &mut self,
        block: &Block<'a>,
        entry: &Entry,
        word: &'a Word,
        named: bool,
        actions: &mut Vec<ActionId>,
    ) -> Outcome {
        let (has_verdict, bare) = (block.form.has_verdicts(), entry.values.words.is_empty());
        let takes_both = block.form == Form::Context(Context::SuperuserToOthers);
        let action = self.lookup.action(word);
        if (action.is_some() || word.text == "_")
            && let Some(problem) = held::misfit(&self.out.model, block, action)
        {
            self.errors.at(word.span, problem);
            return Outcome::Refused;
        }
        let problem = match (action, word.text.as_str()) {
            (Some(action), _) => {
                actions.push(action);
                let misfit = if named { misfit } else { misfit_after_except };
                let Some(problem) = misfit(&self.out.model, block, entry, action) else {
                    return Outcome::Fits;
                };
                problem
            }
            (None, "_") if has_verdict && entry.actions.words.len() > 1 => {
                "`_` is less specific than a name; give it a line of its own".into()
            }
            (None, "_") if !has_verdict && bare => {
                "`_` is every ability, so it needs targets: `_: *`".into()
            }
            (None, "_") if block.form == Form::Forbid && block.reads_target.is_some() => {
                format!("{SKIPPED}\nhelp: name the abilities instead of `_`, {OR_GRANT}")
            }
            (None, "_") => {
                *actions = self
                    .out
                    .model
                    .actions_where(|action| takes_both || action.kind != ActionKind::Permission);
                return Outcome::Fits;
            }
            (None, "*") => "write `_` for every ability; `*` is every role".into(),
            (None, text)
                if bare && (self.lookup.is(Noun::Roles, word) || TARGET_WORDS.contains(&text)) =>
            {
                format!("join targets with `|`, not `,`: `Ability: .. | {text}`")
            }
            _ => {
                let nouns: &[Noun] = match (bare && !has_verdict, takes_both) {
                    (true, _) => &[Noun::Permissions],
                    (false, true) => &[Noun::Abilities, Noun::Permissions],
                    (false, false) => &[Noun::Abilities],
                };
                self.lookup.unknown(word, nouns, &[], self.errors);
                return Outcome::Unknown;
            }
        };
        self.errors.at(word.span, problem);
        Outcome::Refused
    }
}

/// Why a known ability or permission cannot stand in this entry.
fn misfit(policy: &Policy, block: &Block<'_>, entry: &Entry, action: ActionId) -> Option<String> {
    let (name, has_verdict, bare) = (
        &policy[action].name,
        block.form.has_verdicts(),
        entry.values.words.is_empty(),
    );
    let on_self = || {
        let by_form = match block.form {
            Form::SelfOverride => true,
            Form::Context(context) => context == Context::SuperuserToSelf,
            Form::Grant | Form::Forbid | Form::Never | Form::Can => false,
        };
        by_form || entry.values.words.iter().any(|word| word.text == "self")
    };
    let skipped = block.form == Form::Forbid && block.reads_target.is_some();
    Some(match policy[action].kind {
        ActionKind::Permission if block.form == Form::Context(Context::SuperuserToOthers) => {
            return None;
        }
        ActionKind::Permission if has_verdict => {
            format!(
                "`{name}` is a permission and has no target; only `superuser -> others` gives it a verdict"
            )
        }
        ActionKind::Permission if !bare => {
            format!("`{name}` is a permission and has no target; write just `{name}`")
        }
        ActionKind::Permission if block.reads_target.is_some() => {
            format!(
                "the condition reads `target`, which the permission `{name}` never has; give `{name}` a rule of its own"
            )
        }
        ActionKind::Permission => return None,
        ActionKind::Plain | ActionKind::Confers | ActionKind::Takeover if !has_verdict && bare => {
            format!(
                "the ability `{name}` needs targets, as in `{name}: below`; to share them, write `{name} | Other: ..`"
            )
        }
        ActionKind::Confers if on_self() => format!(
            "`{name}` hands out a role, so its target is never self; for changing one's own role, name `ChangeRoleFrom`"
        ),
        ActionKind::Confers if skipped && Some(action) != policy.change_role_to => {
            format!(
                "{SKIPPED}, and `{name}` can be asked of a role alone\nhelp: read `actor` or `facts` instead, {OR_GRANT}"
            )
        }
        ActionKind::Plain | ActionKind::Confers | ActionKind::Takeover => return None,
    })
}

/// Why one after `except` takes nothing away.
fn misfit_after_except(
    policy: &Policy,
    _: &Block<'_>,
    entry: &Entry,
    action: ActionId,
) -> Option<String> {
    let name = &policy[action].name;
    match (
        policy[action].kind == ActionKind::Permission,
        entry.values.words.is_empty(),
    ) {
        (true, false) => Some(format!(
            "`{name}` is a permission, and this is a list of abilities; remove it"
        )),
        (false, true) => Some(format!(
            "`{name}` is an ability, and this is a list of permissions; remove it"
        )),
        _ => None,
    }
}
