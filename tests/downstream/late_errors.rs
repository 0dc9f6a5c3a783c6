//! Errors that the UI tests cannot show: those of `cargo build`, and those of inputs too large to keep.

use super::program::errors_of;

fn assert_one(errors: &str, text: &str) {
    assert!(
        errors.contains(text) && errors.contains("due to 1 previous error"),
        "{errors}"
    );
}

#[test]
fn a_strict_policy_without_for_checks_each_user_type_that_it_meets() {
    for (case, text, check) in [
        (
            include_str!("../ui/strict_constants/flag_forgotten.rs"),
            "`Staff` does not say `flagged`",
            "flag",
        ),
        (
            include_str!("../ui/strict_constants/scope_unmarked.rs"),
            "`tenant_id` looks like a tenant",
            "scope",
        ),
    ] {
        let unbound = case.replace("Staff for User", "Staff");
        assert_one(&errors_of("unbound", "build", &unbound), text);

        let accepted = unbound.replace("gate(strict)", &format!("gate(strict, allow({check}))"));
        for program in [accepted, unbound.replace("#[gate(strict)]", "")] {
            let log = errors_of("unbound", "build", &program);
            assert!(log.contains("Finished"), "{log}");
        }
    }
}

#[test]
fn level_2_checks_every_user_type_with_and_without_for() {
    for (case, bound, text, checks) in [
        (
            include_str!("../ui/strict_constants/permissions_ignored.rs"),
            " for User",
            "`Staff` has no `optional` line",
            "permissions",
        ),
        (
            include_str!("../ui/strict_constants/user_with_an_unmarked_id.rs"),
            " for Box<User>",
            "whether `id` or `account_id` identifies the user",
            "user",
        ),
        (
            include_str!("../ui/strict_constants/user_without_a_scope.rs"),
            " for User",
            "whether `company` or `avatar_uuid` is its tenant",
            "user, scope",
        ),
    ] {
        let unbound = case.replace(bound, "");
        assert_one(&errors_of("level_2", "build", &unbound), text);

        let as_target = case.replace(bound, " for Plain -> std::rc::Rc<User>");
        let (items, _) = as_target.split_once("fn main").unwrap();
        let plain = "#[derive(PrimaryRole)] pub struct Plain { id: u64, role: Role } fn main() {}";
        assert_one(
            &errors_of("level_2", "check", &format!("{items}{plain}")),
            text,
        );

        let accepted = unbound.replace("(strict = 2)", &format!("(strict = 2, allow({checks}))"));
        let log = errors_of("level_2", "build", &accepted);
        assert!(log.contains("Finished"), "{log}");
    }
}

#[test]
fn level_2_keeps_the_scope_check_where_user_is_allowed() {
    let case = include_str!("../ui/strict_constants/user_without_a_scope.rs");
    let program = case.replace("(strict = 2)", "(strict = 2, allow(user))");
    assert_one(
        &errors_of("allow_user", "check", &program),
        "`company` looks like a tenant",
    );
}

#[test]
fn a_flag_and_a_tenant_are_found_behind_every_pointer() {
    let flag = include_str!("../ui/strict_constants/flag_forgotten.rs");
    let scope = include_str!("../ui/strict_constants/scope_unmarked.rs");
    for (case, text) in [
        (flag, "does not say `flagged`"),
        (scope, "looks like a tenant"),
    ] {
        let (items, _) = case.split_once("fn main").unwrap();
        for pointer in [
            "std::sync::Arc<User>",
            "std::rc::Rc<Box<User>>",
            "Box<&'static User>",
        ] {
            let items = items.replace("for User", &format!("for {pointer}"));
            assert_one(
                &errors_of("pointers", "check", &format!("{items} fn main() {{}}")),
                text,
            );
        }
    }
}

#[test]
fn at_level_2_a_role_is_no_draft_even_if_the_policy_ignores_held_permissions() {
    let program = include_str!("../ui/warrants/role_for_a_scoped_draft.rs")
        .replace("strict = 2,", "strict = 2, allow(permissions),")
        .replace(
            "#[gate(scope)] org: u32",
            "#[gate(permissions)] extra: SetOf<Extra>",
        )
        .replace("org: 1", "extra: SetOf::new()")
        + "policy! { pub permissions Extra { Reports } }";
    assert_one(
        &errors_of("held_draft", "build", &program),
        "since a role holds no permissions",
    );
}

#[test]
fn far_past_a_limit_there_is_one_error() {
    let many: String = (0..20_000).map(|n| format!("V{n},\n")).collect();
    for (roles, abilities, text) in [
        ("A", &*many, "too many abilities"),
        (&*many, "A", "too many roles"),
    ] {
        let program = format!(
            "gate_core::policy! {{ pub roles R {{ {roles} }} pub abilities B {{ {abilities} }} pub policy P {{}} }} fn main() {{}}"
        );
        assert_one(&errors_of("oversized", "check", &program), text);
    }
}
