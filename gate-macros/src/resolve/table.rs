//! The rules of a table of resources: its targets, and what to write for each line that belongs in a policy.

use proc_macro2::Ident;
use quote::ToTokens;

use super::resolved::With;
use super::resolver::{Block, Resolver};
use crate::errors::nearest;
use crate::model::{Form, Formula, Part, PartId, Reads, Rule, TargetWords};
use crate::syntax::{self, Entry, Head, Noun, Word, plain};

const TARGETS: &str = "`*`, `own` or `* except own`";

impl<'a> Resolver<'a, '_> {
    pub(super) fn is_table(&self) -> bool {
        self.out.syntax.table.is_some()
    }

    /// Whether this is a table, and the statement has no place in one.
    pub(super) fn refuse_in_table(&mut self, rule: &syntax::Rule) -> bool {
        if !self.is_table() {
            return false;
        }
        let problem = match &rule.head {
            Head::Superuser => {
                "a table asks its policy who is a superuser; put this line in the policy"
            }
            Head::Optional => {
                "users hold the policy's permissions, so this line belongs in the policy\n\
                 help: here, open abilities to those who have one: `* with Permission { Ability: * }`"
            }
            Head::Keep { .. } => {
                "`keep` counts the users of a role, so this line belongs in the policy"
            }
            Head::Arrow(to) if to.text == "self" || to.text == "own" => {
                "a table has no lines with `->`; for a user's own resources, write a grant such as `Member { Edit: own }`, \
                 or `forbid Member { Edit: own };`"
            }
            Head::Arrow(_) => {
                "a table has no lines with `->`; the `_` of `superuser -> others` in the policy answers for superusers\n\
                 help: to keep them from something here, write `forbid superuser { Delete: * };`"
            }
            Head::Grant | Head::Forbid | Head::Never | Head::Can => {
                return self.refuse_table_actors(rule);
            }
        };
        self.errors.over(rule.spans, problem);
        self.out.gaps.everything = true;
        true
    }

    fn refuse_table_actors(&mut self, rule: &syntax::Rule) -> bool {
        let problem = |word: &Word| match (word.text.as_str(), matches!(rule.head, Head::Grant)) {
            ("superuser" | "flagged" | "others", true) => Some(
                "a table grants by role; superusers are allowed by the `_` of `superuser -> others` in the policy",
            ),
            ("flagged", false) => Some(
                "write `superuser` instead of `flagged`: in a table, that is whoever the policy says",
            ),
            _ if self.says_harmful(rule) && self.lookup.is(Noun::Permissions, word) => Some(
                "a table's `forbid harmful` covers only its own abilities; remove this permission",
            ),
            _ => None,
        };
        let mut words = rule.sources.all();
        let Some((word, problem)) = words.find_map(|word| Some((word, problem(word)?))) else {
            return false;
        };
        self.errors.at(word.span, problem);
        self.out.gaps.everything = true;
        true
    }

    /// The test of a `with` block. Only the compiler can tell whether the wrapped policy has that permission.
    pub(super) fn with_in_table(
        &mut self,
        block: &mut Block<'a>,
        word: &'a Word,
    ) -> Option<Formula> {
        let Some(permission) = word
            .ident
            .as_ref()
            .filter(|ident| syn::parse2::<Ident>(ident.to_token_stream()).is_ok())
        else {
            self.errors.at(
                word.span,
                "expected one of the policy's permissions after `with`",
            );
            block.actors = None;
            return None;
        };
        let earlier = self
            .out
            .withs
            .iter()
            .find(|with| plain(with.permission) == word.text);
        let (part, is_first) = earlier.map_or((PartId(self.out.parts.len()), true), |with| {
            (with.part, false)
        });
        if is_first {
            let has = Part {
                text: format!("has {}", word.text),
                is_operand: true,
                reads: Reads {
                    actor: true,
                    ..Reads::default()
                },
            };
            self.push(has, None);
        }
        self.out.withs.push(With {
            statement: block.rule,
            permission,
            part,
            is_first,
        });
        Some(Formula::Part(part))
    }

    /// Whether this is a table, and the entry names a permission or has no targets.
    pub(super) fn refuse_table_entry(&mut self, form: Form, entry: &Entry) -> bool {
        let bare = entry.values.words.is_empty();
        let is_permission = |word: &&Word| self.lookup.is(Noun::Permissions, word);
        let permission = entry.actions.all().find(is_permission);
        let Some(word) = permission
            .or(entry.actions.words.first().filter(|_| bare))
            .filter(|_| self.is_table())
        else {
            return false;
        };
        let name = &word.text;
        let is_ability = name == "_" || self.lookup.is(Noun::Abilities, word);
        let problem = match (permission, form) {
            (None, _) if is_ability => {
                format!("`{name}` needs a target, which is {TARGETS}, as in `{name}: *`")
            }
            (None, _) if name == "own" || name == "*" => {
                format!("a target follows its abilities: `Edit: {name}`")
            }
            (_, Form::Grant) => format!(
                "a table grants only its abilities, each on a target; grant the permission `{name}` in the policy\n\
                 help: to open abilities to those who have it, write `* with {name} {{ Ability: * }}`"
            ),
            (_, Form::Forbid | Form::Never | Form::Can | Form::Context(_) | Form::SelfOverride) => {
                format!(
                    "a table has only its abilities, each on a target; a rule on the permission `{name}` belongs in the policy"
                )
            }
        };
        self.errors.at(word.span, problem);
        self.lose(form, None);
        true
    }

    /// Fills in the rule's targets, and says whether all of them fit.
    pub(super) fn table_targets(&mut self, entry: &'a Entry, rule: &mut Rule) -> bool {
        let list = &entry.values;
        let Some(named) = self.resources(&list.words) else {
            return false;
        };
        let Some(except) = self.resources(&list.except) else {
            return false;
        };
        (rule.targets.named, rule.targets.except) = (named, list.keyword.map(|_| except));
        true
    }

    /// A list has one error, since the same misunderstanding runs through it.
    fn resources(&mut self, words: &[Word]) -> Option<TargetWords> {
        let mut targets = TargetWords::NONE;
        for word in words {
            match word.text.as_str() {
                "*" => targets.kinds = self.out.model.everyone(),
                "own" if self.out.model.subject.has_own() => targets.own = true,
                "own" => {
                    self.refuse_own(word);
                    return None;
                }
                _ => {
                    self.errors.at(word.span, self.misfit_target(word));
                    return None;
                }
            }
        }
        Some(targets)
    }

    /// One missing line is one mistake, however many rules miss it. A line that could not be read may be that one.
    fn refuse_own(&mut self, word: &Word) {
        if !std::mem::replace(&mut self.out.gaps.everything, true) {
            self.errors.at(
                word.span,
                "`own` needs to know who owns a resource; add a line such as `owner: target.author;`",
            );
        }
    }

    fn misfit_target(&self, word: &Word) -> String {
        match word.text.as_str() {
            "self" => {
                "write `own` instead of `self`: the resources whose `owner:` is the actor".into()
            }
            "others" => "write `* except own` instead of `others`".into(),
            text @ ("_" | "all" | "any") => {
                format!("write `*` for every resource, instead of `{text}`")
            }
            text @ ("below" | "equal" | "above") => format!(
                "a resource has no rank, so none is `{text}`; write {TARGETS}\n\
                 help: to compare with its owner's role, load that with the resource and read it in an `if`"
            ),
            text @ ("superuser" | "flagged") => {
                format!("a resource is no user, so `{text}` describes none; write {TARGETS}")
            }
            text if self.lookup.is(Noun::Roles, word) => {
                format!("`{text}` is a role, and a resource has none; write {TARGETS}")
            }
            text if nearest(text, ["own", "owner", "mine"]).is_some() => {
                format!("write `own` instead of `{text}`")
            }
            text => format!(
                "unknown target `{text}`; write {TARGETS}\n\
                 help: to narrow a rule further, put a condition after its block: `Member {{ View: * }} if target.shared;`"
            ),
        }
    }
}
