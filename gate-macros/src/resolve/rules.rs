//! A policy's statements: who is a superuser, and the head and condition of each rule.

use super::conditions::Site;
use super::enums::Enums;
use super::lookup::Lookup;
use super::resolved::Resolved;
use super::resolver::{Block, Resolver};
use crate::errors::{Errors, nearest};
use crate::model::{
    Action, CHANGES_WARRANT, ConditionId, Context, Form, Formula, Gaps, Policy, ROLE_CHANGE_WARRANT,
};
use crate::place::line_of;
use crate::syntax::{Condition, Head, Noun, Piece, PolicyDecl, Rule, Word};

pub(crate) fn policy<'a>(
    syntax: &'a PolicyDecl,
    enums: &Enums<'a>,
    errors: &mut Errors,
) -> Resolved<'a> {
    let certain = syntax.complete
        && enums.usable
        && enums.complete
        && enums.all.iter().all(|declared| declared.sound);
    let variants = |noun: Noun| enums.variants(noun).iter().filter(|_| enums.usable);
    let roles = variants(Noun::Roles).map(|role| role.ident.clone());
    let actions = variants(Noun::Abilities).chain(variants(Noun::Permissions));
    let actions = actions.map(|action| Action {
        name: action.ident.clone(),
        kind: action.kind,
        harmless: action.harmless,
        removes: action.removes,
        plain: action.plain,
        allowed: action.syntax.allowed,
    });
    let mut out = Resolved {
        syntax,
        model: Policy::new(roles.collect(), actions.collect()),
        origins: Vec::new(),
        parts: Vec::new(),
        counts: Vec::new(),
        names: Vec::new(),
        actions: variants(Noun::Abilities)
            .chain(variants(Noun::Permissions))
            .map(|action| &action.syntax.ident)
            .collect(),
        adopts_abilities: enums
            .of(Noun::Abilities)
            .is_some_and(|declared| declared.syntax.adopted.is_some()),
        superuser: None,
        flagged: None,
        optional: None,
        withs: Vec::new(),
        mentions: Default::default(),
        gaps: Gaps {
            everything: !certain,
            ..Gaps::default()
        },
        whole: certain,
    };
    (out.model.strict, out.model.allowed) = (syntax.attrs.span("strict").is_some(), syntax.allowed);
    out.model.level_2 = syntax.level_2;
    if let Some(table) = &syntax.table {
        out.model = out.model.into_table(table.fields.owner.is_some());
    }
    if !enums.usable {
        return out;
    }
    refuse_warrant_clash(&out, enums, errors);
    refuse_plain_removal(syntax, enums, errors);
    let mut resolver = Resolver {
        lookup: Lookup::new(enums),
        out,
        errors,
    };
    if let Some(pairs) = &syntax.changes {
        resolver.changes(pairs);
    }
    if resolver.lets() {
        let (superusers, others): (Vec<&Rule>, Vec<&Rule>) = syntax
            .rules
            .iter()
            .partition(|rule| matches!(rule.head, Head::Superuser));
        superusers
            .into_iter()
            .for_each(|rule| resolver.superuser(rule));
        others.into_iter().for_each(|rule| resolver.rule(rule));
    } else {
        resolver.out.gaps.everything = true;
    }
    Resolved {
        mentions: resolver.lookup.mentions,
        whole: resolver.out.whole && !resolver.out.gaps.everything,
        ..resolver.out
    }
}

fn refuse_warrant_clash(policy: &Resolved<'_>, enums: &Enums<'_>, errors: &mut Errors) {
    let Some(module) = &policy.syntax.warrants else {
        return;
    };
    let actions = enums
        .variants(Noun::Abilities)
        .iter()
        .chain(enums.variants(Noun::Permissions));
    for action in actions {
        let what = match action.ident.as_str() {
            ROLE_CHANGE_WARRANT if policy.model.role_change().is_some() => "a role change",
            CHANGES_WARRANT if policy.syntax.changes.is_some() => "a list of changes",
            _ => continue,
        };
        errors.at(
            action.syntax.ident.span(),
            format_args!(
                "`{module}::{}` is the warrant for {what}; give this another name",
                action.ident
            ),
        );
    }
}

/// `#[gate(plain)] Ban`, where it matters that `Ban` removes.
fn refuse_plain_removal(policy: &PolicyDecl, enums: &Enums<'_>, errors: &mut Errors) {
    for ability in enums.variants(Noun::Abilities) {
        let (attrs, name) = (&ability.syntax.attrs, &ability.ident);
        let by_name = ability.removes && attrs.span("removes").is_none();
        if let Some(mark) = attrs
            .span("plain")
            .filter(|_| by_name && ability.plain && policy.reads_removal())
        {
            errors.at(mark, format_args!("`{name}` removes by its name, so it is not `plain`; remove the mark, or use another name"));
        }
    }
}

impl<'a> Resolver<'a, '_> {
    fn superuser(&mut self, rule: &'a Rule) {
        if self.refuse_in_table(rule) {
            return;
        }
        if let Some(first) = self.out.superuser {
            let line = line_of(first.spans.0);
            self.errors.over(
                rule.spans,
                format_args!("line {line} already says who is a superuser; join the two with `|`"),
            );
        }
        if let Some(except) = rule.sources.keyword {
            self.errors.at(
                except,
                "`superuser:` takes no `except`; list the roles that are superusers",
            );
            self.out.gaps.everything = true;
        }
        self.out.superuser.get_or_insert(rule);
        self.out.model.allowed_to_superusers = self.out.syntax.allowed.and(rule.allowed);
        let mut roles = self.out.model.superusers;
        for word in &rule.sources.words {
            if word.text == "flagged" {
                (self.out.flagged, self.out.model.flagged) = (Some(word.span), true);
            } else if let Some(rank) = self.lookup.role(word) {
                roles = roles.or(self.out.model.with_rank(rank));
            } else if rule.sources.keyword.is_none() {
                self.lookup
                    .unknown(word, &[Noun::Roles], &["flagged"], self.errors);
                self.out.gaps.everything = true;
            }
        }
        self.out.model.superusers = roles.or(self.out.model.everyone().with_flag(true));
    }

    fn rule(&mut self, rule: &'a Rule) {
        if self.refuse_in_table(rule) {
            return;
        }
        let form = match &rule.head {
            Head::Grant | Head::Optional => Some(Form::Grant),
            Head::Arrow(to) => self.arrow(rule, to),
            Head::Keep { one } => return self.keep(rule, *one),
            Head::Forbid if self.says_harmful(rule) => return self.forbid_harmful(rule),
            Head::Forbid => Some(Form::Forbid),
            Head::Never => Some(Form::Never),
            Head::Can => Some(Form::Can),
            Head::Superuser => None,
        };
        let Some(form) = form.filter(|&form| !self.refuse_except(rule, form)) else {
            self.out.gaps.everything = true;
            return;
        };
        if !rule.complete {
            self.lose(form, None);
        }
        let mut block = Block {
            rule,
            form,
            actors: self.actors(rule, form),
            shorthand: None,
            condition: None,
            reads_target: None,
        };
        let test = self.permission_test(&mut block);
        let written = rule
            .condition
            .as_ref()
            .and_then(|condition| self.condition(condition, &mut block));
        block.condition = self.all_of([test, written]);
        self.block(&block);
    }

    pub(super) fn condition(
        &mut self,
        condition: &Condition,
        block: &mut Block<'a>,
    ) -> Option<Formula> {
        let site = match block.form {
            Form::Grant => Site::Grant,
            Form::Forbid => Site::Forbid,
            Form::Never | Form::Can => Site::Assertion,
            Form::Context(_) | Form::SelfOverride => {
                self.refuse_condition(block.rule, block.form, condition);
                return None;
            }
        };
        let formula = self.formula(Some(condition), site);
        // A table always has its target.
        if site != Site::Assertion
            && !self.is_table()
            && self.out.model.conditions.reads_target(&formula)
        {
            block.reads_target = self.target_in(condition);
        }
        Some(formula)
    }

    /// The condition that both formulas hold, unless there is neither.
    pub(super) fn all_of(&mut self, both: [Option<Formula>; 2]) -> Option<ConditionId> {
        let formulas = &mut self.out.model.conditions.formulas;
        formulas.push(match both {
            [Some(first), Some(second)] => Formula::All(vec![first, second]),
            [first, second] => first.or(second)?,
        });
        Some(ConditionId(formulas.len() - 1))
    }

    /// Self overrides and contexts take no `if`. The error gives the `forbid` that does the same.
    fn refuse_condition(&mut self, rule: &Rule, form: Form, condition: &Condition) {
        let joined = |words: &[Word]| {
            words
                .iter()
                .map(|word| word.text.as_str())
                .collect::<Vec<&str>>()
                .join(" | ")
        };
        let (actors, targets): (&str, &str) = match form {
            Form::Context(Context::SuperuserToSelf) => ("superuser", "self"),
            Form::Context(Context::SuperuserToSuperuser) => ("superuser", "superuser except self"),
            Form::Context(Context::SuperuserToOthers) => ("superuser", "* except superuser"),
            Form::Context(Context::OthersToSuperuser) => ("* except superuser", "superuser"),
            Form::SelfOverride | Form::Grant | Form::Forbid | Form::Never | Form::Can => {
                (&joined(&rule.sources.words), "self")
            }
        };
        let entry = rule.entries.iter().flatten().next();
        let actions = entry.map_or("Ability".into(), |entry| joined(&entry.actions.words));
        let denies = entry.is_some_and(|entry| joined(&entry.values.words) == "deny");
        let piece = Piece::whole(condition.tokens.clone());
        let (text, line) = (
            piece.tokens(),
            format!("forbid {actors} {{ {actions}: {targets} }}"),
        );
        let help = match (denies, piece.is_operand()) {
            (true, _) => format!("replace this line with `{line} if {text};`"),
            (false, true) => {
                format!("keep this line without the `if`, and add `{line} if !{text};`")
            }
            (false, false) => {
                format!("keep this line without the `if`, and add `{line} if !({text});`")
            }
        };
        let (what, other) = match (form == Form::SelfOverride, denies) {
            (true, false) => (
                "a self override",
                format!("\nhelp: or make it a grant: `{actors} {{ {actions}: self }} if {text};`"),
            ),
            (true, true) => ("a self override", String::new()),
            (false, _) => ("a superuser context", String::new()),
        };
        if condition.finished {
            self.errors.at(
                condition.keyword,
                format_args!("{what} takes no `if`\nhelp: {help}{other}"),
            );
        }
        self.lose_condition();
        self.lose(form, None);
    }

    fn refuse_except(&mut self, rule: &Rule, form: Form) -> bool {
        let in_entries = rule
            .entries
            .iter()
            .flatten()
            .flat_map(|entry| [entry.actions.keyword, entry.values.keyword]);
        let keyword = [rule.sources.keyword]
            .into_iter()
            .chain(in_entries)
            .flatten()
            .next();
        let Some(keyword) = keyword.filter(|_| form.has_verdicts()) else {
            return false;
        };
        self.errors.at(
            keyword,
            "a line with `->` takes no `except`; give the exception a more specific line, which wins over this one",
        );
        true
    }

    fn arrow(&mut self, rule: &Rule, to: &Word) -> Option<Form> {
        const SIDES: [&str; 3] = ["self", "superuser", "others"];
        let from: &str = if let [only] = rule.sources.words.as_slice() {
            &only.text
        } else {
            ""
        };
        if let Some(context) = Context::ALL
            .into_iter()
            .find(|context| context.sides() == (from, &to.text))
        {
            return Some(Form::Context(context));
        }
        let is_side = |word: &Word| SIDES.contains(&word.text.as_str());
        if to.text == "self" && !rule.sources.words.iter().any(is_side) {
            return Some(Form::SelfOverride);
        }
        let slip = rule
            .sources
            .words
            .iter()
            .chain([to])
            .filter(|word| !is_side(word) && !self.lookup.is(Noun::Roles, word));
        match slip
            .filter_map(|word| Some((word, nearest(&word.text, SIDES)?)))
            .next()
        {
            Some((word, side)) => self.errors.at(
                word.span,
                format_args!("unknown word `{}`; did you mean `{side}`?", word.text),
            ),
            None if self.lookup.is(Noun::Roles, to) => {
                self.errors.over(
                    rule.spans,
                    format_args!(
                        "a role is a target inside a grant: `{{ Ability: {} }}`",
                        to.text
                    ),
                );
            }
            None => self.errors.over(
                rule.spans,
                "there is no such context; write `Role -> self`, `* -> self`, `superuser -> self`, \
                 `superuser -> superuser`, `superuser -> others` or `others -> superuser`",
            ),
        }
        None
    }
}
