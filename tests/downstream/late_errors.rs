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
