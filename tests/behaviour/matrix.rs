//! The matrix as text. `conformance` checks that the Markdown equals the rustdoc.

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
