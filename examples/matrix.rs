//! Every answer of a policy, as a table and as a listing.

use gate_core::prelude_v2::*;

policy! {
    pub roles Role { Owner, Admin, Member }
    pub abilities Ability { View, Ban }
    pub permissions Permission { OpenDashboard }

    #[gate(strict = 2)]
    pub policy Staff {
        Admin { View: *, Ban: below, OpenDashboard }
        * -> self { View: allow }
        superuser: Owner;
        superuser -> self { View: allow }
        others -> superuser { View: pass }
    }
}

fn main() {
    let matrix = Staff.matrix();
    print!("{matrix}\n{}", matrix.listing());
}
