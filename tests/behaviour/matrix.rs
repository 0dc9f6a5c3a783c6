//! The matrix as text and as data. `conformance` checks that the Markdown equals the rustdoc.

use gate_core::matrix::{Cell, Heading};
use gate_core::prelude::*;

policy! {
    roles Role { Owner, Admin, Member }
    abilities Ability { View, Ban, ChangeRoleTo }
    permissions Permission { Dashboard }
    policy Staff(bool) {
        Admin { View: *, Ban | ChangeRoleTo: below, Dashboard }
        * -> self { View: allow }
        superuser: Owner | flagged;
        others -> superuser { View: pass }
        forbid Admin { Ban: * } if *facts;
    }
}

#[test]
fn text_marks_self_superusers_and_conditions() {
    let expected = "\
Ability       Actor       Owner (su)  Admin   Member  (flagged)  (self)  (no role)
View          Owner (su)  -           yes     yes     -          -       yes
View          Admin       yes         yes     yes     varies     yes     -
View          Member      -           -       -       -          yes     -
View          (flagged)   -           yes     yes     -          -       yes
Ban           Owner (su)  -           yes     yes     -          -       yes
Ban           Admin       -           -       if      -          -       -
Ban           Member      -           -       -       -          -       -
Ban           (flagged)   -           varies  varies  -          -       varies
ChangeRoleTo  Owner (su)  -           yes     yes     n/a        n/a     n/a
ChangeRoleTo  Admin       -           -       yes     n/a        n/a     n/a
ChangeRoleTo  Member      -           -       -       n/a        n/a     n/a
ChangeRoleTo  (flagged)   -           yes     yes     n/a        n/a     n/a

Permission  Owner (su)  Admin  Member  (flagged)
Dashboard   yes         yes    -       yes

(su): a superuser by role
(flagged): a superuser by flag, with any role or none
if: allowed unless a conditional forbid fires
varies: depends on the flagged user's role
n/a: the ability has no such target
";
    assert_eq!(Staff(&true).matrix().to_string(), expected);
    assert_eq!(Staff(&false).matrix(), Staff(&true).matrix());
}

#[test]
fn data_has_the_rows_and_columns_of_the_text() {
    use Cell::{Allowed, AllowedIf, Denied, NotApplicable, Varies};

    let matrix = Staff(&true).matrix();
    let (abilities, permissions) = (matrix.abilities(), matrix.permissions());
    let (admin, member) = (Heading::Role("Admin"), Heading::Role("Member"));
    let actors = [Heading::Superuser("Owner"), admin, member, Heading::Flagged];
    assert_eq!(permissions.columns(), actors);
    assert_eq!(
        abilities.columns(),
        [&actors[..], &[Heading::Oneself, Heading::NoRole]].concat()
    );

    let rows: Vec<_> = abilities
        .rows()
        .iter()
        .map(|row| (row.action(), row.actor()))
        .collect();
    let expected =
        ["View", "Ban", "ChangeRoleTo"].map(|action| actors.map(|actor| (action, Some(actor))));
    assert_eq!(rows, expected.concat());
    let cells = |row: usize| abilities.rows()[row].cells();
    assert_eq!(
        cells(1),
        [Allowed, Allowed, Allowed, Varies, Allowed, Denied]
    );
    assert_eq!(cells(5)[2], AllowedIf("!* facts".into()));
    assert_eq!(cells(9)[3..], [NotApplicable, NotApplicable, NotApplicable]);

    let [dashboard] = permissions.rows() else {
        panic!("{matrix:?}")
    };
    assert_eq!((dashboard.action(), dashboard.actor()), ("Dashboard", None));
    assert_eq!(dashboard.cells(), [Allowed, Allowed, Denied, Allowed]);
    assert_eq!(matrix.requirements(), []);
}

#[test]
fn the_text_repeats_a_requirement_and_the_cells_do_not() {
    policy! {
        roles Role { Admin }
        abilities Ability { Ban }
        policy Locked(u8) {
            let open = *facts == 1;
            Admin { Ban: equal except self }
            Admin { Ban: self } if open;
            forbid if !open;
        }
    }
    let matrix = Locked(&0).matrix();
    assert!(
        matrix
            .to_string()
            .ends_with("Ban      Admin  if open  if open  -\n"),
        "{matrix}"
    );
    let cells = matrix.abilities().rows()[0]
        .cells()
        .iter()
        .map(Cell::to_string);
    assert!(cells.eq(["yes", "if open", "-"]));
    let [requirement] = matrix.requirements() else {
        panic!("{matrix:?}")
    };
    assert_eq!(
        (requirement.condition(), requirement.spares()),
        ("open", &[][..])
    );
}
